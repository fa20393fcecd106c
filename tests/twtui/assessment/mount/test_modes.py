import numpy as np
import pytest

from tests.helpers import WELL
from twtui.assessment.mount.modes import mounted_modes
from twtui.assessment.mount.support import support_of
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import existing_well
from twtui.methods.core.arrays import Service, Wells
from twtui.methods.registry import METHODS
from twtui.model.entry import Entry
from twtui.reference.catalogue import starter_reference

CONTEXT = Context(starter_reference())
ON_A_NOZZLE = WELL | {
    "length": "300 mm", "temperature": "20 C", "density": "1.2 kg/m3", "sensor_density": "0 kg/m3",
    "connection": "1.5in 300# RF", "nozzle_height": "150 mm", "pipe": "NPS 12 sch 40",
}  # fmt: skip


def parts(**changes):
    brief, well = existing_well(
        read_brief(Entry("check", (ON_A_NOZZLE | changes,)), CONTEXT), CONTEXT
    )
    service = Service.of([(brief, brief.cases[0], CONTEXT.reference.alloy("316"))])
    return Wells.of([well]), service, support_of(brief, well, CONTEXT.reference)[0]


def test_the_modes_that_were_calculated_separately():
    """docs/validation.md: lift 99.8 and 212.9 Hz, drag 117.9 and 213.3 Hz, with their shares."""
    wells, service, support = parts()
    modes = mounted_modes(wells, service, [support], stiffenings=[1])
    wanted = np.array([[99.8, 212.9], [117.9, 213.3]])
    assert modes.frequencies[0, :, 0, :2] == pytest.approx(wanted, rel=0.01)
    shares = np.array([[0.01, 1.01], [0.02, 1.0]])
    assert modes.shares[0, :, 0, :2] == pytest.approx(shares, abs=0.015)
    assert modes.shares.sum(axis=-1) == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("changes", [{}, {"step_length": "60 mm", "length": "200 mm"}])
def test_a_stiff_wall_and_nozzle_give_the_rigid_frequency(changes):
    wells, service, support = parts(**changes)
    rigid, errors = METHODS["beam"](wells, service).frequency, []
    for times in (1, 3, 10):
        stouter = support._replace(
            do=times * support.do, t=times * support.t, Do=times * support.Do
        )
        modes = mounted_modes(wells, service, [stouter], stiffenings=[times**6])
        errors.append(np.abs(modes.lowest / rigid - 1).max())
    assert errors[2] < 1e-4 < errors[0] and errors[2] < errors[1] < errors[0]
