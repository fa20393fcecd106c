"""The thermal models applied to a brief's cases."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from twtui.assessment import thermal
from twtui.intake.states import ROOM_TEMPERATURE
from twtui.methods.core.analysis import Findings, at_most
from twtui.methods.core.arrays import Array, Wells
from twtui.model.brief import Brief, Case
from twtui.model.well import Well
from twtui.reference.cells import KELVIN, interpolate
from twtui.reference.records import Material

FULL_MODEL_ABOVE = KELVIN + 120


@dataclass(frozen=True)
class Heat:
    """What the fin estimate needs of each case. The flow is taken at the tag's lowest velocity."""

    given: Array
    reynolds_per_metre: Array
    prandtl: Array
    fluid_conductivity: Array
    conductivity: Array
    heat_capacity: Array
    difference: Array
    max_error: Array
    max_time_constant: Array

    @classmethod
    def of(cls, cases: Sequence[tuple[Brief, Case, Material]]) -> Self:
        return cls(*np.array([_heat(*case) for case in cases], dtype=float).T.copy())

    def coefficient(self, wells: Wells) -> Array:
        """U [W/(m²·K)]: the user's, else Churchill and Bernstein's, else NaN."""
        D = thermal.fin_diameter(wells)
        Nu = thermal.churchill_bernstein(self.reynolds_per_metre * D, self.prandtl)
        return np.where(np.isnan(self.given), Nu * self.fluid_conductivity / D, self.given)

    def findings(self, wells: Wells, U: Array | None = None) -> Findings:
        """Error and time constant, checked against any target for which they can be worked out."""
        U = self.coefficient(wells) if U is None else U
        error = thermal.fin_error(wells, U, self.conductivity, self.difference)
        lag = thermal.time_constant(wells, U, self.heat_capacity)
        values = {"heat_transfer_coefficient": U, "temperature_error": error, "time_constant": lag}
        targets = {"temperature_error": self.max_error, "time_constant": self.max_time_constant}
        checks = {
            name: at_most(np.abs(values[name]), target, np.isfinite(values[name] + target))
            for name, target in targets.items()
        }
        return Findings(values, checks)


def lowest_velocity(brief: Brief) -> float | None:
    return min((case.velocity for case in brief.cases if case.velocity is not None), default=None)


def _prandtl(case: Case) -> float | None:
    state = case.state
    if state.viscosity and state.conductivity and state.specific_heat:
        return state.viscosity * state.specific_heat / state.conductivity
    return None


def _heat(brief: Brief, case: Case, material: Material) -> tuple[float | None, ...]:
    state, velocity = case.state, lowest_velocity(brief)
    specific_heat = interpolate(material.specific_heat, case.temperature, hold=True)
    return (
        case.given.get("heat_transfer_coefficient"),
        velocity * state.density / state.viscosity
        if state.viscosity and velocity is not None
        else None,
        _prandtl(case),
        state.conductivity,
        interpolate(material.conductivity, case.temperature, hold=True),
        specific_heat and specific_heat * case.given.get("metal_density", material.density),
        case.temperature - (brief.ambient_temperature or ROOM_TEMPERATURE),
        brief.max_error,
        brief.max_time_constant,
    )


def full_model(
    brief: Brief, case: Case, well: Well, material: Material, fin: dict[str, float | None]
) -> dict[str, float | None]:
    """The full model's values, for a hot gas or on request; `fin` holds the fin estimate's."""
    gas, U, lag = case.state.phase == "gas", fin["heat_transfer_coefficient"], fin["time_constant"]
    wanted = brief.thermal_model or (
        "full" if gas and case.temperature > FULL_MODEL_ABOVE else "fin"
    )
    k = interpolate(material.conductivity, case.temperature, hold=True)
    if wanted != "full" or not U or not k or well.length <= well.shielded_length:
        return {}
    prandtl, velocity, specific_heat = (
        _prandtl(case),
        lowest_velocity(brief),
        case.state.specific_heat,
    )
    known = prandtl is not None and velocity is not None
    recovery = (
        prandtl ** (1 / 3) * velocity**2 / (2 * specific_heat)
        if prandtl and velocity and specific_heat
        else 0.0
    )
    wall = case.given.get("wall_temperature") or brief.ambient_temperature or ROOM_TEMPERATURE
    # A liquid absorbs radiation before it reaches the wall.
    emissivity = thermal.EMISSIVITY if gas else 0.0
    errors = thermal.full_errors(
        Wells.of([well]), U, k, case.temperature, wall, recovery, emissivity
    )
    return {
        "conduction_error": errors.conduction,
        "radiation_error": errors.radiation,
        "velocity_error": errors.velocity if known else None,
        "full_error": errors.total,
        "full_time_constant": lag and lag * U / (U + errors.radiation_coefficient),
    }
