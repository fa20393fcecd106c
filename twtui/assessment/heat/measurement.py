"""The thermal models applied to a brief's cases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from twtui.assessment.heat import error, response, wall
from twtui.assessment.heat.bounds import tip_bounds
from twtui.assessment.heat.typical import SLOWER_FILM, lacks_thermal_data, typical_fluid
from twtui.intake.process.states import ROOM_TEMPERATURE
from twtui.methods.core.analysis import Criterion, Findings, at_most
from twtui.methods.core.arrays import Array, Wells, stacked
from twtui.model.brief import Brief, Case, FluidState
from twtui.model.glossary import CHECKS
from twtui.model.notes import Note, note
from twtui.model.result import error_of
from twtui.reference.records.cells import KELVIN, interpolate
from twtui.reference.records.general import Material

FULL_MODEL_ABOVE = KELVIN + 120
_PIECE, _USUAL_TIP = 2000, 0.019


@dataclass(frozen=True)
class Heat:
    """What the thermal models need of each case. The film is that of the tag's lowest velocity.

    `wall` is the pipe's as given or insulated, and `bare_wall` is NaN where it would be the same.
    `full` is 1 where the full model is wanted. The `typical` values stand in for what the fluid
    lacks, in the response time only.
    """

    given: Array
    reynolds_per_metre: Array
    prandtl: Array
    fluid_conductivity: Array
    typical_reynolds_per_metre: Array
    typical_prandtl: Array
    typical_conductivity: Array
    conductivity: Array
    heat_capacity: Array
    fluid: Array
    ambient: Array
    wall: Array
    bare_wall: Array
    recovery: Array
    emissivity: Array
    full: Array
    stem: Array
    sensor_conductivity: Array
    gap_conductivity: Array
    gap_capacity: Array
    max_error: Array
    max_time_constant: Array

    @classmethod
    def of(cls, cases: Sequence[tuple[Brief, Case, Material]]) -> Self:
        """The cases as arrays, one value for each."""
        briefs = {id(brief): brief for brief, _, _ in cases}  # a tag may have thousands of cases
        slowest = {key: lowest_velocity(brief) for key, brief in briefs.items()}
        return cls(**stacked([_heat(*case, slowest[id(case[0])]) for case in cases]))

    def coefficient(self, D: Array) -> Array:
        """The film [W/(m²·K)] on diameter D: the user's, else Churchill and Bernstein's, or NaN."""
        Nu = error.churchill_bernstein(self.reynolds_per_metre * D, self.prandtl)
        return np.where(np.isnan(self.given), Nu * self.fluid_conductivity / D, self.given)

    def estimates(self, wells: Wells, nominal: float = np.nan) -> dict[str, Array]:
        """The fin estimate and the response. `nominal` stands in for a film that is not known."""
        U, h = (
            np.nan_to_num(self.coefficient(D), nan=nominal)
            for D in (error.fin_diameter(wells), wells.B)
        )
        if np.isnan(h).any():
            Nu = error.churchill_bernstein(
                self.typical_reynolds_per_metre * wells.B, self.typical_prandtl
            )
            h = np.where(np.isnan(h), Nu * self.typical_conductivity / wells.B, h)
        metal = self.conductivity, self.heat_capacity
        sensor = self.stem, self.sensor_conductivity, self.gap_conductivity, self.gap_capacity
        return {
            "heat_transfer_coefficient": U,
            "temperature_error": error.fin_error(wells, U, metal[0], self.fluid - self.ambient),
            "time_constant": response.metal_time_constant(wells, U, metal[1]),
            "pipe_wall_temperature": self.wall,
            **response.response_parts(wells, h, *metal, *sensor),
        }

    def findings(self, wells: Wells) -> Findings:
        """Every value, and the check of each target that can be worked out."""
        values = self.estimates(wells)
        U, own = values["heat_transfer_coefficient"], values["time_constant"]
        conducting = self._tip(wells, self.fluid, self.wall, 0 * self.emissivity)
        radiating = self._tip(wells, self.fluid, self.wall, self.emissivity)
        tip = self._tip(wells, self._adiabatic, self.wall, self.emissivity)
        radiation = 4 * self.emissivity * error.STEFAN_BOLTZMANN * tip**3
        values |= {
            "conduction_error": self.fluid - conducting,
            "radiation_error": conducting - radiating,
            "velocity_error": radiating - tip + 0 * self.recovery,
            "full_error": self.fluid - tip,
            "bare_pipe_error": self._bare_error(wells),
            "full_time_constant": own * U / (U + radiation),
        }
        return Findings(values, self._checks(values, values["full_error"]))

    def targets(self, wells: Wells) -> dict[str, Criterion]:
        """The checks alone, which are quicker than all the findings."""
        full = np.full(1, np.nan)
        if np.isfinite(self.max_error).any():
            full = self.fluid - self._tip(wells, self._adiabatic, self.wall, self.emissivity)
        return self._checks(self.estimates(wells), full)

    def meets_targets(self, wells: Wells) -> Array:
        """Whether each well passes its `targets`. On many wells this is far quicker."""
        full = np.full(1, np.nan)
        if np.isfinite(self.max_error).any():
            full = self._deciding_error(wells, self.wall)
        return Findings(checks=self._checks(self.estimates(wells), full)).holds

    def holds_bare(self, wells: Wells) -> Array:
        """Whether each well would meet the error's target on a pipe with no insulation."""
        missed = self._deciding_error(wells, self.bare_wall) > self.max_error
        return ~missed | np.isnan(self.bare_wall)

    def error_bounds(self, wells: Wells) -> tuple[Array, Array]:
        """The least and the most that each well's error in `targets` can be [K]."""
        least, most = self._full_error_bounds(wells, self.wall)
        fin = np.abs(self.estimates(wells)["temperature_error"])
        return np.where(np.isnan(least), fin, least), np.where(np.isnan(most), fin, most)

    def _deciding_error(self, wells: Wells, pipe: Array) -> Array:
        """The size of the full model's error, or a bound on the same side of the target."""
        least, most = self._full_error_bounds(wells, pipe)
        unsettled = (least <= self.max_error) & (self.max_error < most)
        tip = self._tip(wells, self._adiabatic, pipe, self.emissivity, unsettled)
        return np.where(unsettled, np.abs(self.fluid - tip), least)

    def _full_error_bounds(self, wells: Wells, pipe: Array) -> tuple[Array, Array]:
        """The least and the most size of the full model's error [K]; NaN where it does not run."""
        if not self.full.any():
            return np.full(len(wells), np.nan), np.full(len(wells), np.nan)
        h, pipe = self._film_and_wall(wells, pipe)
        with np.errstate(all="ignore"):
            low, high = tip_bounds(
                wells, h, self.conductivity, self._adiabatic, pipe, self.emissivity
            )
        one, other = self.fluid - high, self.fluid - low
        # A well that has no bounds may have any error.
        least = np.nan_to_num(np.maximum(np.maximum(one, -other), 0), nan=0)
        most = np.nan_to_num(np.maximum(-one, other), nan=np.inf)
        runs = self._runs_full(wells, h)
        return np.where(runs, least, np.nan), np.where(runs, most, np.nan)

    def _checks(self, values: dict[str, Array], full: Array) -> dict[str, Criterion]:
        shown = np.abs(np.where(np.isnan(full), values["temperature_error"], full))
        pairs = {
            "temperature_error": (shown, self.max_error),
            "time_constant": (values["response_time"], self.max_time_constant),
        }
        return {n: at_most(v, limit, np.isfinite(v + limit)) for n, (v, limit) in pairs.items()}

    @property
    def _adiabatic(self) -> Array:
        return self.fluid + np.nan_to_num(self.recovery)

    def _bare_error(self, wells: Wells) -> Array:
        tip = self._tip(wells, self._adiabatic, self.bare_wall, self.emissivity)
        return np.where(np.isnan(self.bare_wall), np.nan, self.fluid - tip)

    def _film_and_wall(self, wells: Wells, pipe: Array) -> tuple[Array, Array]:
        """What the full model takes for those. An unknown wall is ambient."""
        h = self.coefficient(error.fin_diameter(wells))
        return h, np.where(np.isnan(pipe), self.ambient, pipe)

    def _runs_full(self, wells: Wells, h: Array) -> Array:
        return (self.full > 0) & np.isfinite(h * self.conductivity) & (wells.L > wells.L0)

    def _tip(
        self, wells: Wells, adiabatic: Array, pipe: Array, emissivity: Array, wanted: Array = True
    ) -> Array:
        """The tip's temperature where it is `wanted` and the full model runs, else NaN."""
        tip = np.full(len(wells), np.nan)
        if not (self.full.any() and np.any(wanted)):
            return tip
        h, pipe = self._film_and_wall(wells, pipe)
        columns = np.broadcast_arrays(h, self.conductivity, adiabatic, pipe, emissivity)
        rows = np.flatnonzero(self._runs_full(wells, h) & wanted)
        for piece in (rows[start : start + _PIECE] for start in range(0, len(rows), _PIECE)):
            tip[piece] = error.tip_temperature(wells.take(piece), *(c[piece] for c in columns))
        return tip


def lowest_velocity(brief: Brief) -> float | None:
    """The velocity of the slowest case [m/s], or None if no case has one."""
    return min((case.velocity for case in brief.cases if case.velocity is not None), default=None)


def measurement_notes(brief: Brief, case: Case, values: dict[str, float | None]) -> Iterator[Note]:
    """The notes on the measurement: assumptions, a model's limits and unchecked targets."""
    reached = {"temperature_error": error_of(values), "time_constant": values["response_time"]}
    for name, target in zip(reached, (brief.max_error, brief.max_time_constant), strict=True):
        if target and reached[name] is None:
            yield note("target_unchecked", what=CHECKS[name].label.lower())
    yield from _typical_notes(brief, case, values)
    if values.get("response_no_contact"):
        yield note("loose_sensor", fitted=response.FITTED_CLEARANCE)
    if values["response_time"] and _is_still(brief, case):
        yield note("still_fluid")
    if values["response_time"] and brief.given.gap_filling == "paste":
        yield note("paste")
    if values.get("full_error") is None or case.given.wall_temperature is not None:
        return
    if values.get("pipe_wall_temperature") is None:
        yield note("assumed_cold_wall")
        return
    if not brief.installation.pipe_bore:
        yield note("assumed_pipe")
    thickness, bare = _insulation(brief, case), values.get("bare_pipe_error")
    if thickness and not wall.WOOL_RANGE[0] <= case.temperature <= wall.WOOL_RANGE[1]:
        yield note("beyond_wool", low=wall.WOOL_RANGE[0], high=wall.WOOL_RANGE[1])
    if thickness and brief.given.insulation is None:
        yield note("assumed_insulation", thickness=thickness)
        if bare and brief.max_error and abs(bare) > brief.max_error >= abs(error_of(values) or 0):
            yield note("bare_pipe", error=abs(bare), target=brief.max_error)


def _typical_notes(brief: Brief, case: Case, values: dict[str, float | None]) -> Iterator[Note]:
    """That the response rests on typical data, and whether its target does."""
    time, film = values["response_time"], values.get("response_film")
    if not (time and film and _needs_typical_data(case)):
        return
    yield note("typical_thermal_data", fluid=typical_fluid(case)[0])
    slowest = time + (SLOWER_FILM - 1) * film
    if brief.max_time_constant and time <= brief.max_time_constant < slowest:
        yield note("typical_target", time=slowest, target=brief.max_time_constant)


def _needs_typical_data(case: Case) -> bool:
    return lacks_thermal_data(case.state) and case.given.heat_transfer_coefficient is None


def _is_still(brief: Brief, case: Case) -> bool:
    """Whether the film is below the range of its correlation, on a well of the usual size."""
    state = typical_fluid(case)[1] if _needs_typical_data(case) else case.state
    prandtl = _prandtl(state)
    if case.given.heat_transfer_coefficient is not None or not (prandtl and state.viscosity):
        return False
    reynolds = (lowest_velocity(brief) or 0) * _USUAL_TIP * state.density / state.viscosity
    return reynolds * prandtl < error.LEAST_PECLET


def _prandtl(state: FluidState) -> float | None:
    if state.viscosity and state.conductivity and state.specific_heat:
        return state.viscosity * state.specific_heat / state.conductivity
    return None


def _insulation(brief: Brief, case: Case) -> float:
    thickness = brief.given.insulation
    return wall.usual_insulation(case.temperature) if thickness is None else thickness


def _walls(
    brief: Brief, case: Case, ambient: float, slowest: float | None
) -> tuple[float | None, float | None]:
    """The wall's temperature, and that of the bare pipe if it differs."""
    state, site, prandtl = case.state, brief.installation, _prandtl(case.state)
    if given := case.given.wall_temperature:
        return given, None
    if not (prandtl and state.viscosity and state.conductivity):
        return None, None
    bore, thickness = site.pipe_bore or wall.USUAL_BORE, _insulation(brief, case)
    outside = bore + 2 * (site.pipe_wall or wall.USUAL_WALL)
    reynolds = (slowest or 0) * bore * state.density / state.viscosity
    pipe = case.temperature, ambient, wall.inside_nusselt(reynolds, prandtl) * state.conductivity
    bare = wall.wall_temperature(*pipe, outside, 0.0) if _is_full(brief, case) else None
    return wall.wall_temperature(*pipe, outside, thickness), bare if thickness else None


def _is_full(brief: Brief, case: Case) -> bool:
    hot_gas = case.state.phase == "gas" and case.temperature > FULL_MODEL_ABOVE
    return brief.thermal_model == "full" if brief.thermal_model else hot_gas


def _heat(
    brief: Brief, case: Case, material: Material, slowest: float | None
) -> dict[str, float | None]:
    state, prandtl = case.state, _prandtl(case.state)
    specific_heat = interpolate(material.specific_heat, case.temperature, hold=True)
    ambient = brief.ambient_temperature or ROOM_TEMPERATURE
    sensor = "grounded" if brief.given.junction == "grounded" else brief.sensor or ""
    heat: dict[str, float | None] = dict.fromkeys(each.name for each in fields(Heat))
    if state.viscosity and slowest is not None:
        heat["reynolds_per_metre"] = slowest * state.density / state.viscosity
    if slowest is not None and _needs_typical_data(case):
        _, typical = typical_fluid(case)
        assert typical.viscosity
        heat["typical_reynolds_per_metre"] = slowest * typical.density / typical.viscosity
        heat["typical_prandtl"] = _prandtl(typical)
        heat["typical_conductivity"] = typical.conductivity
    if prandtl and state.specific_heat and case.velocity is not None:
        heat["recovery"] = error.recovery_rise(prandtl, case.velocity, state.specific_heat)
    heat["wall"], heat["bare_wall"] = _walls(brief, case, ambient, slowest)
    heat["gap_conductivity"], heat["gap_capacity"] = (
        (response.PASTE_CONDUCTIVITY, response.PASTE_CAPACITY)
        if brief.given.gap_filling == "paste"
        else (response.air_conductivity(case.temperature), 0.0)
    )
    conductivities = response.SENSOR_CONDUCTIVITY
    return heat | {
        "given": case.given.heat_transfer_coefficient,
        "prandtl": prandtl,
        "fluid_conductivity": state.conductivity,
        "conductivity": interpolate(material.conductivity, case.temperature, hold=True),
        "heat_capacity": specific_heat
        and specific_heat * (case.given.metal_density or material.density),
        "fluid": case.temperature,
        "ambient": ambient,
        # A liquid absorbs radiation before it reaches the wall.
        "emissivity": error.EMISSIVITY if state.phase == "gas" else 0.0,
        "full": _is_full(brief, case),
        "stem": brief.sensor_diameter,
        "sensor_conductivity": conductivities.get(sensor, conductivities["rtd"]),
        "max_error": brief.max_error,
        "max_time_constant": brief.max_time_constant,
    }
