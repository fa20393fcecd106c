"""The quick bounds on the tip's temperature, against the full model that they stand in for."""

from dataclasses import replace

import numpy as np
import pytest

from twtui.assessment.heat.bounds import tip_bounds
from twtui.assessment.heat.error import tip_temperature
from twtui.assessment.heat.measurement import Heat
from twtui.design.search.grid import grids
from twtui.design.search.space import Space
from twtui.design.synthesis import design_brief
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.reference.catalogue import starter_reference

CONTEXT = Context(starter_reference())
AIR = {"tag": "A", "fluid": "air", "temperature": "600 degC", "pressure": "1 barg"}


def searched(count, **cells):
    """Some of the wells that a search would try, and the heat of their case."""
    brief = design_brief(Entry("design", (AIR | {"velocity": "10 m/s"} | cells,)), CONTEXT)
    material = CONTEXT.reference.alloy("316")
    wells = next(grids(Space(brief, material, CONTEXT))).wells
    some = np.random.default_rng(1).choice(len(wells), count)
    return wells.take(some), Heat.of([(brief, brief.cases[0], material)])


def test_the_full_model_lies_between_the_bounds():
    count, pick = 3000, np.random.default_rng(2).uniform
    wells, _ = searched(count)
    wells = replace(wells, L0=wells.L * pick(0, 0.95, count))
    film, metal = 10 ** pick(0.5, 4.5, count), pick(8, 400, count)
    fluid = pick(80, 1500, count)
    wall = 290 + (fluid - 290) * pick(0, 1, count)
    service = film, metal, fluid, wall, np.where(pick(0, 1, count) < 0.8, 0.85, 0)
    low, high = tip_bounds(wells, *service)
    tip = tip_temperature(wells, *service)
    assert ((low <= tip) & (tip <= high)).all()
    # Bounds that were far apart would hold too, but settle nothing.
    assert np.median((high - low) / np.abs(fluid - wall)) < 0.01


@pytest.mark.parametrize(
    "cells",
    [{}, {"temperature": "-150 degC", "thermal_model": "full"}, {"thermal_model": "fin"}],
)
def test_a_search_keeps_exactly_the_wells_that_pass_their_targets(cells):
    wells, heat = searched(400, max_error="1 K", **cells)
    errors = heat.targets(wells)["temperature_error"].value
    least, most = heat.error_bounds(wells)
    assert ((least <= errors) & (errors <= most)).all()
    for target in np.quantile(errors, (0, 0.5, 0.9), method="nearest"):
        met = replace(heat, max_error=np.array([target])).meets_targets(wells)
        assert (met == (errors <= target)).all()
