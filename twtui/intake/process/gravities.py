"""A fluid's density from its specific gravity, its API gravity or its molecular weight."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from twtui.intake.process.phases import FluidReading
from twtui.intake.values import SUPERCRITICAL, Values, si
from twtui.model.notes import Phrase, plain
from twtui.reference.fluid_words import phase_by_name
from twtui.reference.fluids import properties as fluids
from twtui.reference.names import FluidName
from twtui.reference.records.general import Fluid
from twtui.units.kinds import ATMOSPHERE, STANDARD_TEMPERATURES
from twtui.units.parse import Quantity, parse

GRAVITIES = ("specific_gravity", "api_gravity")
# What says which fluid it is, whatever its state.
COMPOSITION = (*GRAVITIES, "molecular_weight")
# The density of water at 15.6 °C [kg/m³], and the molecular weight of air.
WATER, AIR = 999.0, 28.96
# The share of its density that a liquid loses for each kelvin.
EXPANSION = 0.001
# Above this pressure [Pa], a gas may be as far from ideal as these compressibilities.
IDEAL_UP_TO, COMPRESSIBILITIES = 10e5, (0.7, 1.1)
# Two statements of a property that differ by no more than this share agree.
_AGREE = 0.02
# At standard conditions, anything denser than this [kg/m³] is a liquid.
_DENSEST_STANDARD_GAS = 30.0
# Whatever is thinner than the first [Pa·s] is a gas, and thicker than the second a liquid.
_THINNEST_LIQUID, _THICKEST_GAS = 3e-5, 1.5e-4


@dataclass(frozen=True, slots=True)
class Derived:
    """A density [kg/m³] and its source. Under its doubts it may lie from `least` to `most`.

    `gravity` is the specific gravity that a gas's density came from, if it did.
    """

    density: float
    source: Phrase
    least: float
    most: float
    gravity: float | None = None


def gas_density(weight: float, temperature: float, pressure: float, z: float = 1.0) -> float:
    """The density of a gas [kg/m³]: ρ = P M/(Z R T), with M in g/mol, T in K and P in Pa gauge.

    A mole of ideal gas fills 22.414 l at 0 °C and one atmosphere (CODATA):

    >>> round(gas_density(22.414, 273.15, 0), 4)
    1.0
    """
    return (pressure + ATMOSPHERE) * weight / 1000 / (z * fluids.GAS_CONSTANT * temperature)


def gravity_of_api(degrees: float) -> float:
    """The specific gravity of an oil: 141.5/(131.5 + °API), by definition.

    >>> gravity_of_api(10)
    1.0
    """
    return 141.5 / (131.5 + degrees)


def at_standard() -> Quantity:
    """The temperature at which a gravity may hold, where none is given."""
    return parse("15 °C", "temperature")


def doubted_compressibilities(pressure: float) -> tuple[float, ...]:
    """The compressibilities to try for a gas that was taken as ideal at this pressure."""
    return COMPRESSIBILITIES if pressure > IDEAL_UP_TO else ()


def as_gravity(values: Values) -> Values:
    """The values with a density at standard conditions as the gravity or weight that it is."""
    density = values.get("density")
    if not isinstance(density, Quantity) or density.unit.basis not in STANDARD_TEMPERATURES:
        return values
    standard = STANDARD_TEMPERATURES[density.unit.basis]
    rest = {name: value for name, value in values.items() if name != "density"}
    if density.value <= _DENSEST_STANDARD_GAS:
        return rest | {"molecular_weight": density.value / gas_density(1, standard, 0)}
    held_at = at_standard()._replace(value=standard)
    return rest | {"specific_gravity": density.value / WATER, "gravity_temperature": held_at}


def phases_derived(values: Values, name: FluidName, stated: str | None) -> tuple[str, ...]:
    """The phases that the fluid may be in, of those for which the values give a density."""
    if not values.keys() & COMPOSITION:
        return ()
    dense = values.get("phase") == SUPERCRITICAL
    phase = stated or (None if dense else _likely_phase(values, name))
    by_weight = "molecular_weight" in values or "specific_gravity" in values
    gives = {
        "gas": by_weight and (not dense or "compressibility" in values),
        "liquid": bool(values.keys() & GRAVITIES),
    }
    if phase:
        return (phase,) if gives[phase] else ()
    if gives["liquid"]:
        # A dense fluid is far from ideal, so one reading alone might not be the worse.
        return () if dense and not gives["gas"] else tuple(each for each in gives if gives[each])
    # A liquid has a molecular weight too, but seldom so high a compressibility.
    is_gas = dense or values.get("compressibility", 0) >= COMPRESSIBILITIES[0]
    return ("gas",) if gives["gas"] and is_gas else ()


def _likely_phase(values: Values, name: FluidName) -> str | None:
    """The phase by the fluid's record or name, else by its viscosity."""
    if name.record and name.record.phase:
        return name.record.phase
    if by_name := phase_by_name(name.label, si(values, "temperature")):
        return by_name
    viscosity = values.get("viscosity")
    if viscosity and not viscosity.unit.basis:
        if viscosity.value < _THINNEST_LIQUID:
            return "gas"
        if viscosity.value > _THICKEST_GAS:
            return "liquid"
    return None


def each_density(values: Values, phase: str, state: FluidReading) -> Iterator[Derived]:
    """What each gravity or weight gives in this phase and state, the most direct first."""
    gravity = values.get("specific_gravity")
    of_gravity = plain(f"a specific gravity of {gravity:.4g}" if gravity else "")
    if phase == "gas":
        if weight := values.get("molecular_weight"):
            yield _gas(weight, plain(f"a molecular weight of {weight:.4g}"), values, state)
        if gravity:
            yield _gas(gravity * AIR, of_gravity, values, state, gravity)
    elif phase == "liquid":
        if gravity:
            yield _liquid(gravity, of_gravity, values, state.temperature)
        if (degrees := values.get("api_gravity")) is not None:
            source = plain(f"an API gravity of {degrees:.4g}")
            yield _liquid(gravity_of_api(degrees), source, values, state.temperature)


def derived_density(values: Values, phase: str, state: FluidReading) -> Derived | None:
    """The density from the most direct gravity or weight, or None if there is none."""
    return next(each_density(values, phase, state), None)


def repeats(derived: Derived, density: float) -> bool:
    """Whether a gas's gravity is only this density over water's, as some simulators give it."""
    return bool(derived.gravity and math.isclose(derived.gravity * WATER, density, rel_tol=0.15))


def beyond_table(values: Values, fluid: Fluid, listed: FluidReading) -> Values:
    """The values without any gravity or weight that only repeats the listed fluid's own."""
    if not values.keys() & COMPOSITION:
        return values
    weight, in_line = fluids.molecular_weight(fluid), listed.state.density
    is_liquid = listed.state.phase == "liquid"
    as_liquid = [in_line, fluids.standard_liquid_density(fluid) if is_liquid else None]
    gravities = [each / WATER for each in as_liquid if each]
    # With a compressibility beside it, a gas's own weight says something new.
    weights = [weight] if weight and (is_liquid or "compressibility" not in values) else []
    known = {
        "molecular_weight": weights,
        "specific_gravity": gravities + [each / AIR for each in weights],
        "api_gravity": gravities,
    }

    def is_known(name: str) -> bool:
        given = gravity_of_api(values[name]) if name == "api_gravity" else values[name]
        return any(math.isclose(given, each, rel_tol=_AGREE) for each in known[name])

    return {n: value for n, value in values.items() if n not in known or not is_known(n)}


def molecular_weight(values: Values, phase: str) -> float | None:
    """The molecular weight [g/mol] as given, or from a gas's gravity; None with neither."""
    gravity = values.get("specific_gravity") if phase == "gas" else None
    weight: float | None = values.get("molecular_weight") or (gravity and gravity * AIR)
    return weight


def standard_density(values: Values, phase: str, standard: float) -> float | None:
    """What a standard volume holds [kg/m³]: of a gas at that temperature, of a liquid at 15 °C."""
    if phase == "gas":
        weight = molecular_weight(values, phase)
        return gas_density(weight, standard, 0) if weight else None
    gravity = values.get("specific_gravity")
    if gravity is None and "api_gravity" in values:
        gravity = gravity_of_api(values["api_gravity"])
    if phase != "liquid" or gravity is None:
        return None
    # A gravity with no temperature is taken as the line's, so the liquid is denser when cold.
    held_at = si(values, "gravity_temperature") or si(values, "temperature") or 0
    return float(WATER * gravity / min(_expanded(held_at - fluids.STANDARD_TEMPERATURE), 1))


def _gas(
    weight: float, source: Phrase, values: Values, state: FluidReading, gravity: float | None = None
) -> Derived:
    z = values.get("compressibility")
    density = gas_density(weight, state.temperature, state.pressure, z or 1.0)
    doubted = () if z else doubted_compressibilities(state.pressure)
    densities = [density, *(density / each for each in doubted)]
    return Derived(density, source, min(densities), max(densities), gravity)


def _liquid(gravity: float, source: Phrase, values: Values, temperature: float) -> Derived:
    density = WATER * gravity
    if held_at := si(values, "gravity_temperature"):
        density *= _expanded(temperature - held_at)
        return Derived(density, source, density, density)
    warmer = temperature - fluids.STANDARD_TEMPERATURE
    # 15 °C and 60 °F are the same standard.
    return Derived(density, source, density * _expanded(warmer) if warmer > 1 else density, density)


def _expanded(warmer: float) -> float:
    """The share of its density that a liquid keeps when it is this much warmer [K]."""
    # No liquid is lighter than at its critical point, where about a third is left.
    return max(1 - EXPANSION * warmer, 1 / 3)
