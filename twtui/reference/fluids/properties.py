"""A listed fluid's properties at a temperature and pressure, never from outside its range."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace

from twtui.model.brief import FluidState
from twtui.model.errors import InputError
from twtui.reference.fluids import transport
from twtui.reference.fluids.coolprop import NoProperties, ask
from twtui.reference.fluids.mixtures import MixtureState, is_mixture, mixture_state
from twtui.reference.records.cells import KELVIN, interpolate
from twtui.reference.records.general import Fluid
from twtui.units.display import Display
from twtui.units.kinds import ATMOSPHERE

GAS_CONSTANT = transport.GAS_CONSTANT
STANDARD_TEMPERATURE = 288.15
# A composition is used up to this [K]. Past its components' ranges, it is nearly an ideal gas.
_HOTTEST_MIXTURE = 1500 + KELVIN
# The pressures [Pa] at which a mixture is tried for a liquid at 15 °C.
_LIQUEFYING = (ATMOSPHERE, 20e5, 100e5)


@dataclass(frozen=True, slots=True)
class Saturated:
    """A point on the saturation line. The pressure is gauge."""

    state: FluidState
    temperature: float
    pressure: float


def fluid_state(fluid: Fluid, temperature: float, pressure: float, show: Display) -> FluidState:
    """The state at a temperature [K] and gauge pressure [Pa], whatever the name implies."""
    if is_mixture(fluid):
        return mixture_at(fluid, temperature, pressure, show).state
    with _within_range(fluid, temperature, pressure, show) as held:
        if not fluid.model:
            return _from_table(fluid, held)
        return _from_coolprop(fluid, held, pressure + ATMOSPHERE)


def mixture_at(fluid: Fluid, temperature: float, pressure: float, show: Display) -> MixtureState:
    """A mixture's phases at a temperature [K] and gauge pressure [Pa]."""
    with _within_range(fluid, temperature, pressure, show) as held:
        return mixture_state(fluid, held, pressure + ATMOSPHERE)


@contextmanager
def _within_range(
    fluid: Fluid, temperature: float, pressure: float, show: Display
) -> Iterator[float]:
    """Gives the temperature to use, and raises InputError where the fluid has no properties."""
    low, high = temperature_range(fluid)
    if not low - 0.011 <= temperature <= high + 1e-6:  # water's range starts at 0.01 °C
        raise InputError(
            f"{show(temperature, 'temperature')} is outside the range of {fluid.called}, "
            f"{show(low, 'temperature')} to {show(high, 'temperature')}. "
            "Correct it, or give the density.",
            "temperature",
        )
    highest = ask("limits", fluid.model)["max_pressure"] if fluid.model else None
    if highest and pressure + ATMOSPHERE > highest:
        raise InputError(
            f"{show(pressure, 'pressure')} is above the range of {fluid.called}, which ends at "
            f"{show(highest - ATMOSPHERE, 'pressure')}. Correct it, or give the density.",
            "pressure",
        )
    try:
        yield min(max(temperature, low), high)
    except NoProperties as error:
        raise InputError(
            f"{fluid.called} has no properties at {show(temperature, 'temperature')} and "
            f"{show(pressure, 'pressure')}; it may boil or freeze there (CoolProp: {error}). "
            "Correct them, or give the density.",
            "pressure",
        ) from None


def temperature_range(fluid: Fluid) -> tuple[float, float]:
    """The lowest and highest temperature [K] at which the fluid has properties."""
    low, high = (
        None if t is None else t + KELVIN for t in (fluid.min_temperature, fluid.max_temperature)
    )
    if not fluid.model:
        return low or fluid.density[0][0] + KELVIN, high or fluid.density[-1][0] + KELVIN
    try:
        limits = ask("limits", fluid.model)
    except NoProperties as error:
        raise InputError(
            f"CoolProp does not know {fluid.model}, which the tables give for {fluid.name} "
            f"({error}).",
            "fluid",
        ) from None
    hottest = _HOTTEST_MIXTURE if "&" in fluid.model else limits["max_temperature"]
    return max(limits["min_temperature"], low or 0), min(hottest, high or 1e9)


def is_above_critical_pressure(fluid: Fluid, pressure: float) -> bool:
    """Whether a pure fluid can boil at no temperature under this gauge pressure [Pa]."""
    critical = ask("limits", fluid.model)["critical_pressure"] if fluid.model else None
    return bool(critical and pressure + ATMOSPHERE >= critical)


def has_estimated_viscosity(fluid: Fluid) -> bool:
    """Whether it is a pure fluid for which CoolProp has no viscosity."""
    critical = critical_temperature(fluid)
    return bool(critical and not ask("thin_gases", critical, fluid.model)["gases"][0]["viscosity"])


def critical_temperature(fluid: Fluid) -> float | None:
    """The temperature [K] above which a pure fluid has no liquid; None for any other fluid."""
    return ask("limits", fluid.model)["critical_temperature"] if fluid.model else None


def saturated_at_pressure(fluid: Fluid, pressure: float, phase: str) -> Saturated | None:
    """The fluid in this phase as it boils at a pressure [Pa gauge]; None if it does not."""
    return _saturated("saturated_at_pressure", fluid, pressure + ATMOSPHERE, phase)


def saturated_at_temperature(fluid: Fluid, temperature: float, phase: str) -> Saturated | None:
    """The fluid in this phase as it boils at a temperature [K]; None if it does not."""
    return _saturated("saturated_at_temperature", fluid, temperature, phase)


def _saturated(query: str, fluid: Fluid, value: float, phase: str) -> Saturated | None:
    try:
        if not critical_temperature(fluid):
            return None
        point = ask(query, fluid.model, value, 1.0 if phase == "gas" else 0.0)
    except NoProperties:
        return None
    state = _completed(fluid, FluidState(phase=phase, **point["properties"]), point["temperature"])
    return Saturated(state, point["temperature"], point["pressure"] - ATMOSPHERE)


def is_gas_at_standard(fluid: Fluid) -> bool:
    """Whether it is a gas at 15 °C and one atmosphere."""
    if is_mixture(fluid):
        with suppress(NoProperties):
            return mixture_state(fluid, STANDARD_TEMPERATURE, ATMOSPHERE).vapour > 0
    if not critical_temperature(fluid):
        return fluid.phase == "gas"
    boiling = saturated_at_pressure(fluid, 0.0, "gas")
    return boiling is None or boiling.temperature < STANDARD_TEMPERATURE


def standard_liquid_density(fluid: Fluid) -> float | None:
    """The liquid's density at 15 °C, or as near as its data go; none if it has no liquid there."""
    if is_mixture(fluid):
        return _liquefied_density(fluid)
    low, high = temperature_range(fluid)
    temperature = min(max(STANDARD_TEMPERATURE, low), high)
    if not critical_temperature(fluid):
        return fluid_state(fluid, temperature, 0.0, Display()).density
    boiling = saturated_at_temperature(fluid, temperature, "liquid")
    return boiling.state.density if boiling else None


def _liquefied_density(fluid: Fluid) -> float | None:
    for absolute in _LIQUEFYING:
        with suppress(NoProperties):
            found = mixture_state(fluid, STANDARD_TEMPERATURE, absolute)
            if found.is_supercritical:
                break
            if found.state.phase == "liquid":
                return found.state.density
    return None


def hydrogen_density(temperature: float, pressure: float) -> float:
    """The density of hydrogen [kg/m³], the lightest gas, by the Abel-Noble equation.

    ρ = P/(R T + b P), with R = 4124.5 J/(kg·K) and b = 7.69·10⁻³ m³/kg; P is absolute. It is
    within 2 % of CoolProp from −50 to 500 °C and up to 500 bar. CoolProp has 7.87 kg/m³ here:

    >>> round(hydrogen_density(293.15, 100e5), 1)
    7.9
    """
    absolute = pressure + ATMOSPHERE
    return absolute / (4124.5 * temperature + 7.69e-3 * absolute)


def molecular_weight(fluid: Fluid) -> float | None:
    """The molecular weight [g/mol]; None for a solution, an oil or a table fluid."""
    molar_mass = ask("limits", fluid.model).get("molar_mass") if fluid.model else None
    return 1000 * molar_mass if molar_mass else None


def normal_density(fluid: Fluid, temperature: float) -> float | None:
    """Density at one atmosphere: the real gas's, or the ideal gas's if it would be liquid."""
    limits = ask("limits", fluid.model) if fluid.model else {}
    if not limits.get("molar_mass"):
        return None
    ideal: float = ATMOSPHERE * limits["molar_mass"] / (GAS_CONSTANT * temperature)
    try:
        if is_mixture(fluid):
            state = mixture_state(fluid, temperature, ATMOSPHERE).state
            return state.density if state.phase == "gas" else ideal
        real: float = ask("properties", fluid.model, temperature, ATMOSPHERE)["density"]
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


def _from_coolprop(fluid: Fluid, temperature: float, absolute: float) -> FluidState:
    name = fluid.model
    try:
        properties = ask("properties", name, temperature, absolute)
    except NoProperties:
        # On the saturation line itself, temperature and pressure do not settle the state.
        boiling = saturated_at_pressure(fluid, absolute - ATMOSPHERE, "liquid")
        if boiling and abs(boiling.temperature - temperature) < 0.5:
            return boiling.state
        raise
    critical = ask("limits", name)["critical_density"]
    phase = "gas" if critical and properties["density"] < critical else "liquid"
    return _completed(fluid, FluidState(phase=phase, **properties), temperature)


def _completed(fluid: Fluid, state: FluidState, temperature: float) -> FluidState:
    """A pure fluid's state, with an estimate of the viscosity or conductivity that it lacks."""
    if (state.viscosity and state.conductivity) or not critical_temperature(fluid):
        return state
    estimated = transport.estimate({fluid.model: 1.0}, temperature, state.density)
    return replace(
        state,
        viscosity=state.viscosity or estimated.viscosity,
        conductivity=state.conductivity or estimated.conductivity,
    )
