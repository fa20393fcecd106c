"""The operating cases of a tag: the fluid's state and velocity in each, and what was assumed."""

import math
from dataclasses import replace
from typing import Any

from twtui.intake.context import Context
from twtui.model.brief import Case, FluidState, Note
from twtui.model.errors import InputError
from twtui.model.well import Installation
from twtui.reference.fluids import fluid_state, normal_density
from twtui.reference.records import Fluid
from twtui.units.parse import Quantity

ROOM_TEMPERATURE = 293.15
GAS_BELOW = 100.0
_NORMAL_TEMPERATURES = {"normal": 273.15, "standard": 288.15, "us_standard": 288.7056}
_FLUID_FIELDS = ("fluid", "density", "viscosity", "phase")
_PLAIN_FIELDS = (
    "modulus",
    "metal_density",
    "allowable_stress",
    "environment_factor",
    "heat_transfer_coefficient",
    "wall_temperature",
)

Values = dict[str, Any]


def si(values: Values, name: str) -> Any:
    """A field's value with any unit stripped, or None if it is Unknown."""
    value = values.get(name)
    return value.value if isinstance(value, Quantity) else value


def read_case(
    name: str, own: Values, first: Values | None, installation: Installation, context: Context
) -> tuple[Case, list[Note]]:
    """One case from its row's values. The `first` row's fill a later one's gaps."""
    values, notes = (own, []) if first is None else _inherit(own, first)
    show = context.show
    temperature, pressure = si(values, "temperature"), si(values, "pressure")
    if temperature is None:
        given = si(values, "design_temperature") or math.inf, si(values, "min_temperature") or 0
        temperature = max(min(ROOM_TEMPERATURE, given[0]), given[1])
        notes.append(_assumed("temperature", f"Temperature: {show(temperature, 'temperature')}."))
    if pressure is None:
        pressure = min(si(values, "design_pressure") or 0.0, 0.0)
        notes.append(_assumed("pressure", "Pressure: atmospheric."))
    fluid = values.get("fluid")
    if fluid is None and "density" not in values:
        stand_in = "water" if values.get("phase") == "liquid" else "air"
        fluid = context.reference.fluid(stand_in)
        notes.append(_assumed("fluid", f"Fluid: {stand_in}."))
    state = _state(fluid, values, temperature, pressure, context, notes)
    velocity = _velocity(fluid, state, values, installation, context, notes)
    case = Case(
        name=name,
        fluid=fluid.name if fluid else None,
        state=state,
        temperature=temperature,
        design_temperature=_design_value("design_temperature", temperature, values, own, context),
        min_temperature=_design_value("min_temperature", temperature, values, own, context),
        pressure=pressure,
        design_pressure=_design_value("design_pressure", pressure, values, own, context),
        velocity=velocity,
        **{name: si(values, name) for name in _PLAIN_FIELDS},
    )
    return case, notes


def _assumed(field: str, text: str) -> Note:
    return Note("assumption", text, field, review=True)


def _inherit(own: Values, first: Values) -> tuple[Values, list[Note]]:
    """A later case takes the first one's line conditions, and says so where that is a guess."""
    names = ["design_temperature", "min_temperature", "design_pressure", "metal_density"]
    names += ["environment_factor", "temperature", "pressure"]
    guessed: list[str] = [
        name for name in ("temperature", "pressure") if name not in own and name in first
    ]
    if "fluid" not in own and "density" not in own:
        names += _FLUID_FIELDS
        guessed += ["fluid"] if "fluid" in first or "density" in first else []
    elif "fluid" not in own and first.get("phase") == "liquid":
        names.append("phase")
    # A value given for the metal holds only as far as the temperature that it was given for.
    operating = si(own, "temperature") or 0
    if operating <= (si(first, "temperature") or 0):
        names.append("modulus")
    hottest = max(operating, si(own, "design_temperature") or 0)
    if hottest <= (si(first, "design_temperature") or si(first, "temperature") or 0):
        names.append("allowable_stress")
    notes = [_assumed(name, f"{name.capitalize()}: as in the first case.") for name in guessed]
    return {name: first[name] for name in names if name in first} | own, notes


def _design_value(
    name: str, operating: float, values: Values, own: Values, context: Context
) -> float:
    given: float | None = si(values, name)
    if given is None:
        return operating
    lowest = name == "min_temperature"
    extreme = min(given, operating) if lowest else max(given, operating)
    if name in own and not math.isclose(extreme, given, rel_tol=1e-9):
        kind = name.split("_")[1]
        raise InputError(
            f"{context.show(given, kind)} is {'above' if lowest else 'below'} the operating "
            f"{kind}, {context.show(operating, kind)}. Are the two swapped?",
            name,
        )
    return extreme


def _state(
    fluid: Fluid | None,
    values: Values,
    temperature: float,
    pressure: float,
    context: Context,
    notes: list[Note],
) -> FluidState:
    density, phase, show = si(values, "density"), values.get("phase"), context.show
    state = None
    if fluid:
        try:
            state, remarks = fluid_state(fluid, temperature, pressure, phase, show)
        except InputError as error:
            if density is None or error.field == "phase":
                raise
            notes.append(
                Note(
                    "warning",
                    f"The tables do not cover {fluid.name} here, so only the "
                    "given density is used.",
                )
            )
            phase = phase or ("liquid" if fluid.phase == "liquid" else None)
        else:
            if density and not 0.5 < density / state.density < 2:
                text = (
                    f"The given density, {show(density, 'density')}, is far from that of "
                    f"{fluid.name} here, {show(state.density, 'density')}. The given one is used."
                )
                state, remarks = None, [Note("warning", text, "density", review=True)]
            notes += remarks
    if state is None:
        state = FluidState(density, phase or ("gas" if density < GAS_BELOW else "liquid"))
        if phase is None:
            notes.append(Note("assumption", f"Phase: {state.phase}, from the density.", "phase"))
        elif not (density > 30 if phase == "liquid" else density < 700):
            text = (
                f"A {phase} at {show(density, 'density')} is implausible. "
                "Check its unit and the phase."
            )
            notes.append(Note("concern", text, "density", review=True))
    elif phase and phase != state.phase:
        text = (
            f"The phase says {phase}, but the tables give a {state.phase} here. "
            "The limits for a liquid apply."
        )
        notes.append(Note("concern", text, "pressure"))
        state = replace(state, phase="liquid")
    if density:
        state = replace(state, density=density)
    if viscosity := values.get("viscosity"):
        kinematic = viscosity.unit.basis == "kinematic"
        state = replace(state, viscosity=viscosity.value * (state.density if kinematic else 1))
    return state


def _velocity(
    fluid: Fluid | None,
    state: FluidState,
    values: Values,
    installation: Installation,
    context: Context,
    notes: list[Note],
) -> float | None:
    show = context.show
    velocity: float | None = si(values, "velocity")
    flow: Quantity | None = values.get("flow_rate")
    if velocity is not None and flow:
        notes.append(Note("note", "Both velocity and flow rate are given; the velocity is used."))
    elif flow:
        if installation.pipe_bore is None:
            raise InputError(
                "a flow rate needs the pipe's size or bore. Give one, or give the velocity.",
                "flow_rate",
            )
        velocity = _volume_flow(flow, fluid, state) / (math.pi / 4 * installation.pipe_bore**2)
        notes.append(
            Note(
                "note",
                f"The flow rate gives {show(velocity, 'velocity')} in a bore of "
                f"{show.length(installation.pipe_bore)}.",
            )
        )
    if velocity is None:
        notes.append(_assumed("velocity", "Velocity: unknown, so the largest allowed is stated."))
    elif velocity > (usual := context.reference.rules.confirm_velocity):
        text = (
            f"{show(velocity, 'velocity')} is above {show(usual, 'velocity')}, which is "
            "unusual. Check the value and its unit."
        )
        notes.append(Note("concern", text, "velocity"))
    return velocity


def _volume_flow(flow: Quantity, fluid: Fluid | None, state: FluidState) -> float:
    basis = flow.unit.basis
    if basis not in _NORMAL_TEMPERATURES:
        return flow.value / state.density if basis == "mass" else flow.value
    density = normal_density(fluid, _NORMAL_TEMPERATURES[basis]) if fluid else None
    if density is None or (fluid and fluid.phase == state.phase == "liquid"):
        raise InputError(
            f"{flow.unit.symbol} needs a listed gas. Name one, or give a mass or volume flow.",
            "flow_rate",
        )
    return flow.value * density / state.density
