"""The four states of a corroding well, by docs/equations.md."""

import numpy as np
import pytest

from twtui.methods.core.arrays import Wells
from twtui.methods.core.profile import metal_volume, slices
from twtui.model.well import Well


def states(**sizes):
    well = {"root_diameter": 0.025, "tip_diameter": 0.019, "bore": 0.007, "length": 0.2}
    well |= {"shape": "tapered", "material": "316", "tip_thickness": 0.005}
    well |= {"construction": "solid", "mounting": "flanged", "weld": None, "connection": None}
    return Wells.of([Well(**well | sizes)]).states()


def test_the_root_the_tip_or_both_corrode_and_the_end_always_does():
    found = [np.ravel([each.A, each.B, each.t]) * 1000 for each in states(corrosion_allowance=1e-3)]
    wanted = [(25, 19, 5), (24, 19, 4), (25, 18, 4), (23, 17, 4)]
    assert np.array(found) == pytest.approx(np.array(wanted))


def test_a_profile_corrodes_in_proportion_along_its_length():
    profile = ((0, 0.025), (0.05, 0.020), (0.2, 0.019))
    found = [
        [D * 1000 for _, D in w.profile] for w in states(corrosion_allowance=1e-3, profile=profile)
    ]
    wanted = [(25, 20, 19), (24, 19.25, 19), (25, 19.75, 18), (23, 18, 17)]
    assert np.array(found) == pytest.approx(np.array(wanted))


def test_a_wall_that_is_eaten_through_keeps_only_a_film():
    last = states(corrosion_allowance=0.01)[-1]
    assert np.ravel([last.A, last.B, last.t]) == pytest.approx([0.007, 0.007, 0], abs=1e-5)


def test_the_metal_is_a_cone_less_the_bore():
    cone = np.pi * 0.2 / 12 * (0.025**2 + 0.025 * 0.019 + 0.019**2)
    assert metal_volume(states()[0]) == pytest.approx(cone - np.pi / 4 * 0.007**2 * 0.195)


def test_each_corner_of_a_profile_ends_a_slice():
    profile = ((0, 0.025), (0.013, 0.02), (0.047, 0.024), (0.171, 0.021), (0.2, 0.019))
    cut = slices(states(profile=profile)[0], 6)
    assert {x for x, _ in profile[1:]} <= set(np.cumsum(cut.length).round(9))


def test_picking_corroded_wells_picks_them_as_made_too():
    corroded = states(corrosion_allowance=1e-3)[-1]
    assert corroded.take(np.array([0, 0])).as_made.A.tolist() == [0.025, 0.025]
