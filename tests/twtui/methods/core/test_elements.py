from math import pi

import numpy as np
import pytest

from twtui.methods.core.elements import POISSON, Beam, root_spring, shear_coefficient


def test_the_shear_coefficient_is_cowpers_for_a_hollow_circle():
    """Cowper (1966), for a bore of half the diameter."""
    wanted = 6 * (1 + POISSON) * 1.25**2 / ((7 + 6 * POISSON) * 1.25**2 + (20 + 12 * POISSON) / 4)
    assert shear_coefficient(0.02, 0.01) == pytest.approx(wanted)


def test_a_tube_shears_by_its_section():
    one = np.ones(1)
    beam = Beam.tube(0.1 * one, 0.02 * one, 0.01 * one, 200e9 * one, 8000 * one, one, elements=2)
    wanted = shear_coefficient(0.02, 0.01) * 200e9 / 2.6 * pi / 4 * (0.02**2 - 0.01**2)
    assert np.ravel(beam.GA)[0] == pytest.approx(wanted)


def test_a_thread_is_softer_by_the_ratio_of_the_standards_mounting_factors():
    welded, threaded = root_spring(200e9, 0.025, np.array([False, True]))
    assert threaded / welded == pytest.approx(0.61 / 0.9)


def stub(length, elements, spring=np.inf):
    one = np.ones(1)
    return Beam.tube(
        length * one, 0.02 * one, 0.01 * one, 200e9 * one, 8000 * one, spring * one, elements
    )


def test_an_element_that_turns_as_a_rigid_body_has_that_bodys_inertia():
    beam, turning = stub(0.03, 1), np.array([0, 1, 0.03, 1])
    wanted = beam.mass * 0.03**3 / 3 + beam.rotary * 0.03
    assert turning @ beam.mass_matrices()[..., 0, 0] @ turning == pytest.approx(wanted[0])


def test_the_modes_of_a_slender_tube_are_the_cantilevers():
    """Euler and Bernoulli's shapes, at the root, the middle and the tip."""
    for beta, found in zip((1.875104, 4.694091), stub(2.0, 20).modes(2, 3)[1], strict=True):
        z = beta * np.array([0, 0.5, 1])
        ratio = (np.cosh(beta) + np.cos(beta)) / (np.sinh(beta) + np.sin(beta))
        shape = np.cosh(z) - np.cos(z) - ratio * (np.sinh(z) - np.sin(z))
        assert found == pytest.approx(shape / shape[-1], abs=0.002)
