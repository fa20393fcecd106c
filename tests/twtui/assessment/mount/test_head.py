"""The mass of the head, which rocks the nozzle on the pipe's wall."""

import math

import pytest

from tests.helpers import check, codes
from tests.twtui.assessment.mount.test_modes import parts
from twtui.assessment.mount.modes import mounted_modes
from twtui.assessment.mount.pipe_wall import DIRECTIONS, wall_stiffness

ON_A_NOZZLE = {
    "connection": "1.5in 300#", "nozzle_height": "150 mm", "pipe": "NPS 12 sch 40",
    "length": "300 mm", "velocity": "1 m/s", "temperature": "20 C", "head_offset": "150 mm",
}  # fmt: skip


def mounted(kilograms):
    """The lowest frequency across the pipe."""
    wells, service, support = parts(head_mass=f"{kilograms} kg", head_offset="0 mm")
    return mounted_modes(wells, service, [support], stiffenings=[1]).frequencies[0, 0, 0, 0]


def test_a_heavy_head_rocks_the_nozzle_as_a_mass_on_a_spring():
    """By Dunkerley, each kilogram adds 4π² c to 1/f², where c is the flexibility at the head.

    The head sits on the upper flange, at the height h. Then c is h²/K of the wall, and the bending
    of an NPS 1-1/2 schedule 80 nozzle up to the lower flange, at H.
    """
    flange = parts()[2].tf
    E, H, h, do, t = 195e9, 0.150 - flange, 0.150 + flange, 0.0483, 0.00508
    wall = h**2 / wall_stiffness(E, 0.3238, 0.01031, do, t, DIRECTIONS["lift"])
    nozzle = (h**3 - (h - H) ** 3) / (3 * E * math.pi / 64 * (do**4 - (do - 2 * t) ** 4))
    added = (mounted(20) ** -2 - mounted(10) ** -2) / (20 - 10)
    assert added == pytest.approx(4 * math.pi**2 * (wall + nozzle), rel=0.05)


def test_a_heavy_head_brings_the_mount_down_to_a_machines_frequency():
    shaken = ON_A_NOZZLE | {"excitation": "50 Hz"}
    assert check(**shaken, head_mass="1 kg")["verdict"] == "pass"
    assert codes(check(**shaken, head_mass="8 kg")) == {"excited"}
