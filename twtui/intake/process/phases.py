"""The readings of a listed fluid's state: where name, phase and conditions disagree, several."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from twtui.model.brief import FluidState
from twtui.model.notes import Note, Phrase, note, phrase, plain
from twtui.reference.fluids import properties as fluids
from twtui.reference.fluids.properties import Saturated
from twtui.reference.records.general import Fluid
from twtui.units.display import Display

# This near its boiling point [K], a fluid on the wrong side of it is everyday rounding.
ROUNDING = 5.0
# This near [K], a fluid whose phase nothing states may as well be either.
UNDECIDED = 2.0
_OTHER = {"gas": "liquid", "liquid": "gas"}


@dataclass(frozen=True, slots=True)
class FluidReading:
    """One way to take the fluid. It is never cooler, nor at less pressure, than was stated."""

    name: str
    state: FluidState
    temperature: float
    pressure: float


@dataclass(slots=True)
class FluidReadings:
    """Every reading that is worked out. `doubt` suggests the other phase."""

    readings: list[FluidReading]
    notes: list[Note] = field(default_factory=list)
    doubt: Note | None = None


def means_vapour(fluid: Fluid) -> bool:
    """Whether the name, as steam, is that of a phase and not of a substance."""
    return fluid.phase == "gas" and not fluids.is_gas_at_standard(fluid)


def phase_readings(
    fluid: Fluid, phase: str | None, temperature: float, pressure: float, show: Display
) -> FluidReadings:
    """The states in which a listed pure fluid is worked out, with notes on any conflict.

    `phase` is the one that the user stated, if any.
    """
    state = fluids.fluid_state(fluid, temperature, pressure, show)
    actual = FluidReading(f"as {state.phase}", state, temperature, pressure)
    stated = set()
    if phase or fluid.phase == "liquid":
        stated.add(phase or "liquid")
    if means_vapour(fluid):
        stated.add("gas")
    critical = fluids.critical_temperature(fluid)
    if critical is None or temperature >= critical:
        return one_phase(fluid, actual, stated, phase, is_supercritical=critical is not None)
    is_near_critical = critical - temperature <= ROUNDING
    if is_near_critical and fluids.is_above_critical_pressure(fluid, pressure):
        return one_phase(fluid, actual, stated, phase, is_supercritical=True)
    point = fluids.saturated_at_pressure(fluid, pressure, "gas")
    boiling = critical if state.phase == "liquid" else -math.inf
    if point:
        boiling = point.temperature
    off, other = abs(temperature - boiling), _OTHER[state.phase]
    where: dict[str, Any] = {"fluid": fluid.name, "temperature": temperature, "pressure": pressure}
    if other in stated:
        readings = _saturated(fluid, other, actual)
        if (
            state.phase in stated
            or not point
            or (other == "liquid" and off > ROUNDING and not phase)
        ):
            readings.append(actual)
        taken = _taken(readings)
        if off <= ROUNDING:
            return FluidReadings(
                readings, [note("near_saturation", boiling=boiling, taken=taken, **where)]
            )
        fact = phrase("it boils at {boiling:temperature}", boiling=boiling) if point else _is(state)
        said = note("phase_conflict", stated=f"a {other}", fact=fact, taken=taken, **where)
        return FluidReadings(readings, [said])
    if not stated and off <= UNDECIDED:
        readings = [actual, *_saturated(fluid, other, actual)[-1:]]
        return FluidReadings(readings, [note("either_phase", boiling=boiling, **where)])
    found = FluidReadings([actual])
    if off <= UNDECIDED:
        found.notes.append(
            note("near_saturation", boiling=boiling, taken=_taken([actual]), **where)
        )
    elif not stated and (off <= ROUNDING or fluid.phase == other):
        found.doubt = note(
            "doubt_phase", fluid=fluid.name, phase=state.phase, other=other, boiling=boiling
        )
    return found


def both_phases(fluid: Fluid, temperature: float, pressure: float, show: Display) -> FluidReadings:
    """The readings of a line that carries the vapour at some times and the liquid at others."""
    each = [phase_readings(fluid, phase, temperature, pressure, show) for phase in _OTHER]
    readings = list(dict.fromkeys(reading for found in each for reading in found.readings))
    point = fluids.saturated_at_pressure(fluid, pressure, "gas")
    if point and abs(temperature - point.temperature) <= ROUNDING:
        where: dict[str, Any] = {"temperature": temperature, "pressure": pressure}
        said = note("either_phase", fluid=fluid.name, boiling=point.temperature, **where)
        return FluidReadings(readings, [said])
    return FluidReadings(readings, [said for found in each for said in found.notes])


def one_phase(
    fluid: Fluid,
    actual: FluidReading,
    stated: set[str],
    phase: str | None,
    *,
    is_supercritical: bool,
) -> FluidReadings:
    """The one reading of a fluid that has no other phase to take, with a note on any conflict.

    That is so above the critical point, or with no saturation line.
    """
    state = actual.state
    if _OTHER[state.phase] not in stated:
        return FluidReadings([actual])
    if is_supercritical and state.phase == "liquid":
        return FluidReadings([actual], [note("dense_gas", fluid=fluid.called)] if phase else [])
    taken = replace(actual, state=replace(state, phase="liquid")) if phase else actual
    said = note(
        "phase_conflict",
        fluid=fluid.called,
        temperature=actual.temperature,
        pressure=actual.pressure,
        stated=f"a {_OTHER[state.phase]}",
        fact=_is(state),
        taken=plain("that" + (", to the limits for a liquid" if phase else "")),
    )
    return FluidReadings([taken], [said])


def _saturated(fluid: Fluid, phase: str, actual: FluidReading) -> list[FluidReading]:
    """The liquid at that temperature; or the vapour at that pressure, and at that temperature."""
    points = {"temperature": fluids.saturated_at_temperature(fluid, actual.temperature, phase)}
    if phase == "gas":
        points = {"pressure": fluids.saturated_at_pressure(fluid, actual.pressure, phase)} | points
    return [
        at_least(f"vapour at that {held}" if phase == "gas" else "as liquid", point, actual)
        for held, point in points.items()
        if point
    ]


def at_least(name: str, point: Saturated, stated: FluidReading) -> FluidReading:
    """The saturated point as a reading that is no cooler, nor at less pressure, than stated."""
    temperature = max(point.temperature, stated.temperature)
    return FluidReading(name, point.state, temperature, max(point.pressure, stated.pressure))


def _is(state: FluidState) -> Phrase:
    return phrase(f"the tables give a {state.phase}")


def _taken(readings: list[FluidReading]) -> tuple[Phrase, ...]:
    return tuple(plain(each.name.removeprefix("as ")) for each in readings)
