"""A listed fluid's properties at a temperature and pressure, never from outside its range."""

from twtui.model.brief import FluidState, Note
from twtui.model.errors import InputError
from twtui.reference.cells import KELVIN, interpolate
from twtui.reference.coolprop import NoProperties, ask
from twtui.reference.records import Fluid
from twtui.units.display import Display
from twtui.units.kinds import ATMOSPHERE

SATURATION_BAND = 2.0
GAS_CONSTANT = 8.314462618


def fluid_state(
    fluid: Fluid, temperature: float, pressure: float, phase: str | None, show: Display
) -> tuple[FluidState, list[Note]]:
    """The state at a temperature [K] and gauge pressure [Pa]. `phase` is the user's, if given."""
    low, high = temperature_range(fluid)
    if not low - 0.011 <= temperature <= high + 1e-6:  # water's range starts at 0.01 °C
        raise InputError(
            f"{show(temperature, 'temperature')} is outside the range of {fluid.name}, "
            f"{show(low, 'temperature')} to {show(high, 'temperature')}. "
            "Correct it, or give the density.",
            "temperature",
        )
    temperature = min(max(temperature, low), high)
    if not fluid.coolprop:
        return _from_table(fluid, temperature), []
    highest = ask("limits", fluid.coolprop)["max_pressure"]
    if highest and pressure + ATMOSPHERE > highest:
        raise InputError(
            f"{show(pressure, 'pressure')} is above the range of {fluid.name}, which ends at "
            f"{show(highest - ATMOSPHERE, 'pressure')}. Correct it, or give the density.",
            "pressure",
        )
    try:
        return _from_coolprop(fluid, temperature, pressure + ATMOSPHERE, phase, show)
    except NoProperties as error:
        raise InputError(
            f"{fluid.name} has no properties at {show(temperature, 'temperature')} and "
            f"{show(pressure, 'pressure')}; it may boil or freeze there (CoolProp: {error}). "
            "Correct them, or give the density.",
            "pressure",
        ) from None


def temperature_range(fluid: Fluid) -> tuple[float, float]:
    """The lowest and highest temperature [K] at which the fluid has properties."""
    low, high = (
        None if t is None else t + KELVIN for t in (fluid.min_temperature, fluid.max_temperature)
    )
    if not fluid.coolprop:
        return low or fluid.density[0][0] + KELVIN, high or fluid.density[-1][0] + KELVIN
    try:
        limits = ask("limits", fluid.coolprop)
    except NoProperties as error:
        raise InputError(
            f"CoolProp does not know {fluid.coolprop}, which the tables give for {fluid.name} "
            f"({error}).",
            "fluid",
        ) from None
    return max(limits["min_temperature"], low or 0), min(limits["max_temperature"], high or 1e9)


def normal_density(fluid: Fluid, temperature: float) -> float | None:
    """Density at one atmosphere: the real gas's, or the ideal gas's if it would be liquid."""
    limits = ask("limits", fluid.coolprop) if fluid.coolprop else {}
    if not limits.get("molar_mass"):
        return None
    ideal: float = ATMOSPHERE * limits["molar_mass"] / (GAS_CONSTANT * temperature)
    try:
        real: float = ask("properties", fluid.coolprop, temperature, ATMOSPHERE)["density"]
    except NoProperties:
        return ideal
    return real if real < 2 * ideal else ideal


def _from_table(fluid: Fluid, temperature: float) -> FluidState:
    density = interpolate(fluid.density, temperature, hold=True)
    viscosity = interpolate(fluid.viscosity, temperature)
    assert density and fluid.phase
    return FluidState(
        density,
        fluid.phase,
        viscosity and viscosity / 1000,
        interpolate(fluid.conductivity, temperature, hold=True),
        interpolate(fluid.specific_heat, temperature, hold=True),
    )


def _from_coolprop(
    fluid: Fluid, temperature: float, absolute: float, phase: str | None, show: Display
) -> tuple[FluidState, list[Note]]:
    name, limits = fluid.coolprop, ask("limits", fluid.coolprop)
    where = f"At {show(temperature, 'temperature')} and {show(absolute - ATMOSPHERE, 'pressure')}"
    boiling = ask("boiling_point", name, absolute)["temperature"]
    boils = f" It boils at {show(boiling, 'temperature')}." if boiling else ""
    if boiling and abs(temperature - boiling) <= SATURATION_BAND:
        if phase is None:
            raise InputError(
                f"{where}, {fluid.name} is within {SATURATION_BAND:g} K of saturation.{boils} "
                "Give the phase: gas or liquid.",
                "phase",
            )
        saturated = ask("saturated", name, absolute, float(phase == "gas"))
        text = (
            f"{where}, {fluid.name} is taken as saturated {phase}. Two-phase flow is not covered."
        )
        return FluidState(phase=phase, **saturated), [Note("warning", text)]

    properties = ask("properties", name, temperature, absolute)
    if limits["critical_density"]:
        actual = "gas" if properties["density"] < limits["critical_density"] else "liquid"
    else:
        actual = "liquid" if "::" in name else "gas"
    notes = []
    if (
        phase == "liquid"
        and actual == "gas"
        and temperature < (limits["critical_temperature"] or 0)
    ):
        properties = ask("boiling_liquid", name, temperature)
        text = f"{where}, {fluid.name} is a gas, but the phase says liquid.{boils}"
        notes.append(Note("concern", text + " The liquid, the worse case, is used.", "phase", True))
        actual = "liquid"
    elif phase is None and fluid.phase not in (None, actual):
        text = f"{where}, {fluid.name} is a {actual}, and is calculated as one.{boils}"
        notes.append(Note("concern", text, "pressure"))
    return FluidState(phase=actual, **properties), notes
