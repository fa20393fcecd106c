"""The fluid in one set of conditions: the tables' readings, with any given properties on top."""

import math
from dataclasses import dataclass, replace

from twtui.intake.context import Context
from twtui.intake.process import gravities
from twtui.intake.process.mixtures import mixture_readings
from twtui.intake.process.phases import (
    ROUNDING,
    FluidReading,
    FluidReadings,
    at_least,
    both_phases,
    means_vapour,
    phase_readings,
)
from twtui.intake.values import LEAST_QUALITY, SUPERCRITICAL, TWO_PHASE, Values, si
from twtui.model.brief import FluidState
from twtui.model.errors import InputError
from twtui.model.notes import Note, note, phrase, plain
from twtui.model.text import quoted
from twtui.reference.fluids import properties as fluids
from twtui.reference.fluids.mixtures import is_mixture
from twtui.reference.names import FluidName, near_fluids
from twtui.reference.records.general import Fluid
from twtui.units.parse import Quantity

ROOM_TEMPERATURE = 293.15
GAS_BELOW = 100.0
LIGHTEST_LIQUID, DENSEST_GAS = 30.0, 700.0
# A density of hydrogen that was rounded for a data sheet may lie this far under the true one.
_HYDROGEN_ROUNDING = 0.95


@dataclass(frozen=True, slots=True)
class UsedReading:
    """One reading of the fluid as it is used, and the `table`'s own state there, if it has one.

    Its density is `derived` if it came from a gravity or a molecular weight.
    """

    reading: FluidReading
    table: FluidState | None
    derived: gravities.Derived | None = None


@dataclass(frozen=True, slots=True)
class LineFluid:
    """What flows: its `name` as results give it, its `record` if listed, and its readings."""

    name: str | None
    record: Fluid | None
    taken: list[UsedReading]
    notes: list[Note]
    doubt: Note | None = None


def line_fluid(values: Values, context: Context) -> LineFluid:
    """The fluid that one operating point's values describe. Raises InputError."""
    density: float | None = si(values, "density")
    name: FluidName = values.get("fluid") or FluidName("", None)
    phase = _phase(name, values)
    # The phases in which a gravity or a molecular weight gives the density, if no table does.
    derivable = gravities.phases_derived(values, name, phase) if density is None else ()
    _refuse_two_phases(name, values)
    notes: list[Note] = []
    if not name.record and (density or derivable):
        notes += _label_notes(name)
    elif not name.record:
        _refuse_unlisted(name, values, context)
        stand_in = "water" if phase == "liquid" else "air"
        notes.append(note("assumed_fluid", fluid=stand_in))
        name = context.reference.fluid_name(stand_in)
    record = name.record
    stated, assumptions = _stated(name, phase, values)
    notes += assumptions
    found = None
    try:
        found = _listed(name, phase, stated, values, context) if record else None
    except InputError as error:
        if not (density or derivable) or error.field == "quality":
            raise
        notes.append(note("beyond_tables", fluid=name.label))
        phase = phase or ("liquid" if record and record.phase == "liquid" else None)
    if found:
        notes += found.notes
    if density is not None:
        noted = [_with_density(density, phase, stated, found)]
    elif found and record:
        noted = [_listed_or_derived(record, each, values) for each in found.readings]
    else:
        noted = _unlisted(derivable, stated, values)
    taken = [reading for reading, _ in noted]
    notes += [each for _, own in noted for each in own]
    if viscosity := values.get("viscosity"):
        taken = [_with_viscosity(each, viscosity) for each in taken]
    elif record and taken[0].reading.state.viscosity and fluids.has_estimated_viscosity(record):
        notes.append(note("estimated_viscosity", fluid=record.name))
    doubt = found.doubt if found and density is None else None
    return LineFluid(record.name if record else name.label or None, record, taken, notes, doubt)


def _with_viscosity(taken: UsedReading, given: Quantity) -> UsedReading:
    """The reading with a given viscosity, which may be a kinematic one."""
    state = taken.reading.state
    dynamic = given.value * state.density if given.unit.basis == "kinematic" else given.value
    return replace(taken, reading=replace(taken.reading, state=replace(state, viscosity=dynamic)))


def _phase(name: FluidName, values: Values) -> str | None:
    """The phase that the phase itself, a vapour fraction or the fluid's name states."""
    given = values.get("phase") if values.get("phase") != SUPERCRITICAL else None
    by_fraction = {0.0: "liquid", 1.0: "gas"}.get(values.get("quality", math.nan))
    if given and by_fraction and given != by_fraction:
        raise InputError(
            f"a vapour fraction of {values['quality']:g} is a {by_fraction}, but the phase is "
            f"{given}. Change one of them.",
            "quality",
        )
    hint = name.phase if name.record or name.phase == "liquid" else None  # gas oil is no gas
    return given or by_fraction or hint


def _listed_or_derived(
    fluid: Fluid, listed: FluidReading, values: Values
) -> tuple[UsedReading, list[Note]]:
    """The table's reading, unless a gravity or a molecular weight says otherwise; and notes."""
    own = gravities.beyond_table(values, fluid, listed)
    derived = gravities.derived_density(own, listed.state.phase, listed)
    if derived is None:
        return UsedReading(listed, listed.state), []
    origin = note("density_from", density=derived.density, source=derived.source)
    only = FluidReadings([listed])
    taken, notes = _with_density(derived.density, listed.state.phase, listed, only)
    reading = replace(taken.reading, name=listed.name)
    return UsedReading(reading, listed.state, derived), [origin, *notes]


def _unlisted(
    phases: tuple[str, ...], stated: FluidReading, values: Values
) -> list[tuple[UsedReading, list[Note]]]:
    """A reading in each of the phases, at the density that is derived for it, with its notes."""
    found = []
    for phase in phases:
        derived = gravities.derived_density(values, phase, stated)
        assert derived is not None
        source = derived.source
        if len(phases) > 1:
            source = phrase(f"{{source}}, if it is a {phase}", source=source)
        origin = note("density_from", density=derived.density, source=source)
        taken, notes = _with_density(derived.density, phase, stated, None)
        reading = replace(taken.reading, name=f"as {phase}")
        found.append((UsedReading(reading, None, derived), [origin, *notes]))
    return found


def _refuse_two_phases(name: FluidName, values: Values) -> None:
    """Raise InputError for a flow of two phases, unless it is steam that is only a little wet."""
    quality = values.get("quality", 1.0)
    wet_steam = name.record and quality >= LEAST_QUALITY and _can_be_wet(name.record)
    if 0 < quality < 1 and not wet_steam:
        raise InputError(TWO_PHASE, "quality")
    if name.two_phase and "quality" not in values:
        raise InputError(f"{quoted(name.label)} is two phases. {TWO_PHASE}", "fluid")


def _label_notes(name: FluidName) -> list[Note]:
    """The note that a name which is not listed is only a label, since the density is known."""
    if name.fault:
        return [note("composition_unused", cause=name.fault)]
    return [note("fluid_label", fluid=name.label)] if name.label else []


def _refuse_unlisted(name: FluidName, values: Values, context: Context) -> None:
    """Raise InputError if a fluid that is not listed, and has no density, is named at all."""
    if name.fault:
        raise InputError(f"{name.fault} With a density, the text is only a label.", "fluid")
    if name.label:
        near = near_fluids(name, context.reference.all(Fluid).values())
        raise InputError(
            f"{quoted(name.label)} is not a fluid in the reference tables.{near} "
            f"Give its density, and the name is then only a label.{_for_weight(values)}",
            "fluid",
        )


def _for_weight(values: Values) -> str:
    """A sentence on why a given molecular weight did not give the density; nothing with none."""
    if "molecular_weight" not in values:
        return ""
    if values.get("phase") == SUPERCRITICAL:
        return " In this phase, a molecular weight needs the compressibility."
    return " A molecular weight gives it only if the phase is gas."


def _can_be_wet(fluid: Fluid) -> bool:
    return fluid.coolprop == "Water"


def _stated(name: FluidName, phase: str | None, values: Values) -> tuple[FluidReading, list[Note]]:
    """A reading of the temperature and pressure alone, and a note on each that is a stand-in.

    A stand-in never puts a fluid into the wrong phase.
    """
    temperature, pressure, fluid = si(values, "temperature"), si(values, "pressure"), name.record
    notes = []
    saturated = name.saturated or name.both_phases or 0 < values.get("quality", 1) < 1
    if fluid and saturated and (temperature is None) != (pressure is None):
        point = (
            fluids.saturated_at_temperature(fluid, temperature, "gas")
            if pressure is None
            else fluids.saturated_at_pressure(fluid, pressure, "gas")
        )
        if point is None:
            given = "temperature" if pressure is None else "pressure"
            raise InputError(
                f"{fluid.name} is not saturated at this {given}: it does not boil.", given
            )
        temperature, pressure = point.temperature, point.pressure
        notes.append(
            note("saturated", fluid=fluid.name, temperature=temperature, pressure=pressure)
        )
    if pressure is None:
        pressure, said = _assumed_pressure(name, phase, temperature, values)
        notes.append(said)
    if temperature is None:
        temperature = _assumed_temperature(fluid, phase, pressure, values)
        notes.append(note("assumed_temperature", temperature=temperature))
    return FluidReading("", FluidState(0.0, ""), temperature, pressure), notes


def _assumed_pressure(
    name: FluidName, phase: str | None, temperature: float | None, values: Values
) -> tuple[float, Note]:
    """The stand-in for an Unknown pressure [Pa gauge], and the note that says so."""
    fluid = name.record
    pressure = min(si(values, "design_pressure") or 0.0, 0.0)
    pressure = 0.0 if "design_pressure" in values and pressure < -0.99e5 else pressure
    point = (
        fluids.saturated_at_temperature(fluid, temperature, "gas")
        if fluid and temperature
        else None
    )
    vapour = bool(fluid and (phase == "gas" or means_vapour(fluid)))
    liquid = not vapour and "liquid" in (phase, fluid and fluid.phase)
    if point and (liquid if point.pressure > pressure else vapour):
        return point.pressure, note("assumed_saturation", fluid=name.label, pressure=point.pressure)
    return pressure, note("assumed_pressure")


def _assumed_temperature(
    fluid: Fluid | None, phase: str | None, pressure: float, values: Values
) -> float:
    """The stand-in for an Unknown temperature [K]."""
    temperature = min(ROOM_TEMPERATURE, si(values, "design_temperature") or math.inf)
    temperature = max(temperature, si(values, "min_temperature") or 0)
    if fluid and (phase == "gas" or means_vapour(fluid)):
        boiling = fluids.saturated_at_pressure(fluid, pressure, "gas")
        temperature = max(temperature, boiling.temperature if boiling else 0)
    return temperature


def _listed(
    name: FluidName, phase: str | None, stated: FluidReading, values: Values, context: Context
) -> FluidReadings:
    """The tables' readings of a listed fluid. Raises InputError."""
    fluid, quality = name.record, values.get("quality")
    assert fluid is not None
    wet = quality is not None and 0 < quality < 1
    if wet:
        phase = "gas"
    if is_mixture(fluid):
        return mixture_readings(fluid, phase, stated.temperature, stated.pressure, context.show)
    if name.both_phases and phase is None:
        return both_phases(fluid, stated.temperature, stated.pressure, context.show)
    found = phase_readings(fluid, phase, stated.temperature, stated.pressure, context.show)
    if name.saturated or wet:
        found = _as_saturated(fluid, phase or fluid.phase, stated, found)
    if wet:
        assert quality is not None
        found.readings = [_wet(fluid, each, quality) for each in found.readings]
        found.notes.append(note("wet_steam", density=found.readings[0].state.density))
    return found


def _as_saturated(
    fluid: Fluid, phase: str | None, stated: FluidReading, found: FluidReadings
) -> FluidReadings:
    """The readings of a fluid that is said to be saturated: in either phase, if it has none."""
    sides = {"": phase} if phase else {" liquid": "liquid", " vapour": "gas"}
    points = {
        f"as saturated{word}": point
        for word, side in sides.items()
        if (point := fluids.saturated_at_pressure(fluid, stated.pressure, side))
    }
    boiling = next((point.temperature for point in points.values()), math.inf)
    off = abs(boiling - stated.temperature)
    if phase and off < 1e-6:
        return FluidReadings([replace(stated, state=point.state) for point in points.values()])
    if off <= ROUNDING or found.notes:
        return found
    fact = phrase("it boils at {boiling:temperature}", boiling=boiling)
    said = note(
        "phase_conflict",
        fluid=fluid.name,
        temperature=stated.temperature,
        pressure=stated.pressure,
        stated="saturated",
        fact=fact if points else phrase("it does not boil there"),
        taken=plain("stated, and as saturated" if points else "stated"),
    )
    more = [at_least(name, point, stated) for name, point in points.items()]
    return FluidReadings(found.readings + more, [said], found.doubt)


def _wet(fluid: Fluid, vapour: FluidReading, quality: float) -> FluidReading:
    """The homogeneous mixture, ρ = 1/(x/ρg + (1 − x)/ρl), with the vapour's other properties."""
    liquid = fluids.saturated_at_pressure(fluid, vapour.pressure, "liquid")
    if liquid is None:
        raise InputError("steam cannot be wet above its critical pressure.", "quality")
    density = 1 / (quality / vapour.state.density + (1 - quality) / liquid.state.density)
    return replace(vapour, state=replace(vapour.state, density=density, phase="two-phase"))


def _with_density(
    density: float,
    phase: str | None,
    stated: FluidReading,
    found: FluidReadings | None,
) -> tuple[UsedReading, list[Note]]:
    """The reading at a given density, and notes. It is the table's nearest, unless all are far."""
    notes = []
    listed = min(
        found.readings if found else (),
        key=lambda each: abs(math.log(each.state.density / density)),
        default=None,
    )
    if listed and 0.5 < density / listed.state.density < 2:
        state = replace(listed.state, density=density)
    else:
        state = FluidState(density, phase or ("gas" if density < GAS_BELOW else "liquid"))
        if phase is None:
            notes.append(note("assumed_phase", phase=state.phase))
        elif not (density > LIGHTEST_LIQUID if phase == "liquid" else density < DENSEST_GAS):
            notes.append(note("implausible_density", phase=phase, density=density))
    reading = replace(listed or stated, name="", state=state)
    lightest = fluids.hydrogen_density(stated.temperature, stated.pressure)
    if state.phase == "gas" and density < _HYDROGEN_ROUNDING * lightest:
        notes.append(
            note(
                "lighter_than_hydrogen",
                density=density,
                temperature=stated.temperature,
                pressure=stated.pressure,
                hydrogen=lightest,
            )
        )
    return UsedReading(reading, listed.state if listed else None), notes
