"""A listed fluid's properties at a temperature and pressure, never from outside its range."""

from dataclasses import dataclass

from twtui.model.brief import FluidState
from twtui.model.errors import InputError
from twtui.reference.fluids.coolprop import NoProperties, ask
from twtui.reference.records.cells import KELVIN, interpolate
from twtui.reference.records.general import Fluid
from twtui.units.display import Display
from twtui.units.kinds import ATMOSPHERE

GAS_CONSTANT = 8.314462618
STANDARD_TEMPERATURE = 288.15


@dataclass(frozen=True, slots=True)
class Saturated:
    """A point on the saturation line. The pressure is gauge."""

    state: FluidState
    temperature: float
    pressure: float


def fluid_state(fluid: Fluid, temperature: float, pressure: float, show: Display) -> FluidState:
    """The state at a temperature [K] and gauge pressure [Pa], whatever the name implies."""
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
        return _from_table(fluid, temperature)
    highest = ask("limits", fluid.coolprop)["max_pressure"]
    if highest and pressure + ATMOSPHERE > highest:
        raise InputError(
            f"{show(pressure, 'pressure')} is above the range of {fluid.name}, which ends at "
            f"{show(highest - ATMOSPHERE, 'pressure')}. Correct it, or give the density.",
            "pressure",
        )
    try:
        return _from_coolprop(fluid, temperature, pressure + ATMOSPHERE)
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


def critical_temperature(fluid: Fluid) -> float | None:
    """Above this [K] a pure fluid has no liquid. Mixtures and table fluids have none."""
    return ask("limits", fluid.coolprop)["critical_temperature"] if fluid.coolprop else None


def saturated_at_pressure(fluid: Fluid, pressure: float, phase: str) -> Saturated | None:
    return _saturated("saturated_at_pressure", fluid, pressure + ATMOSPHERE, phase)


def saturated_at_temperature(fluid: Fluid, temperature: float, phase: str) -> Saturated | None:
    return _saturated("saturated_at_temperature", fluid, temperature, phase)


def _saturated(query: str, fluid: Fluid, value: float, phase: str) -> Saturated | None:
    try:
        if not critical_temperature(fluid):
            return None
        point = ask(query, fluid.coolprop, value, float(phase == "gas"))
    except NoProperties:
        return None
    state = FluidState(phase=phase, **point["properties"])
    return Saturated(state, point["temperature"], point["pressure"] - ATMOSPHERE)


def is_gas_at_standard(fluid: Fluid) -> bool:
    """Whether it is a gas at 15 °C and one atmosphere."""
    if not critical_temperature(fluid):
        return fluid.phase == "gas"
    boiling = saturated_at_pressure(fluid, 0.0, "gas")
    return boiling is None or boiling.temperature < STANDARD_TEMPERATURE


def standard_liquid_density(fluid: Fluid) -> float | None:
    """The liquid's density at 15 °C, or as near as its data go; none if it has no liquid there."""
    low, high = temperature_range(fluid)
    temperature = min(max(STANDARD_TEMPERATURE, low), high)
    if not critical_temperature(fluid):
        return fluid_state(fluid, temperature, 0.0, Display()).density
    boiling = saturated_at_temperature(fluid, temperature, "liquid")
    return boiling.state.density if boiling else None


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
    """In g/mol; none for a solution, an oil or a fluid that is only a table."""
    molar_mass = ask("limits", fluid.coolprop).get("molar_mass") if fluid.coolprop else None
    return 1000 * molar_mass if molar_mass else None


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


def _from_coolprop(fluid: Fluid, temperature: float, absolute: float) -> FluidState:
    name = fluid.coolprop
    try:
        properties = ask("properties", name, temperature, absolute)
    except NoProperties:
        # On the saturation line itself, temperature and pressure do not settle the state.
        boiling = saturated_at_pressure(fluid, absolute - ATMOSPHERE, "liquid")
        if boiling and abs(boiling.temperature - temperature) < 0.5:
            return boiling.state
        raise
    if critical := ask("limits", name)["critical_density"]:
        return FluidState(
            phase="gas" if properties["density"] < critical else "liquid", **properties
        )
    return FluidState(phase="liquid" if "::" in name else "gas", **properties)
