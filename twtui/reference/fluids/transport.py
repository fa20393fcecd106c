"""Viscosity and conductivity where CoolProp has none: of mixtures, and of some pure fluids.

The correlations are the customary ones. docs/fluids.md has their errors against CoolProp's
pure fluids.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from twtui.reference.fluids.coolprop import ask
from twtui.units.kinds import ATMOSPHERE

GAS_CONSTANT = 8.314462618
# Below this share of its critical temperature, a liquid is no dense gas.
_COLD_LIQUID = 0.85
_DENSE_TERM = (0.1023, 0.023364, 0.058533, -0.040758, 0.0093324)
# The dense terms hold up to this multiple of the critical density.
_DENSEST = 3.0


@dataclass(frozen=True, slots=True)
class Substance:
    """A molar mass [kg/mol], a critical point [K, Pa, m³/mol] and an acentric factor."""

    molar_mass: float
    temperature: float
    pressure: float
    volume: float
    acentric: float

    @property
    def viscosity_scale(self) -> float:
        """The unit 1/ξ [Pa·s] in which the correlations give a viscosity.

        ξ = Tc^(1/6)/(√M Pc^(2/3)) [1/cP] in K, g/mol and atmospheres.
        """
        atmospheres = self.pressure / ATMOSPHERE
        scale = math.sqrt(1000 * self.molar_mass) * atmospheres ** (2 / 3)
        return float(scale / self.temperature ** (1 / 6) / 1000)


@dataclass(frozen=True, slots=True)
class Transport:
    """A viscosity [Pa·s] and a conductivity [W/(m·K)]."""

    viscosity: float
    conductivity: float


@cache
def substance(name: str) -> Substance:
    """The constants of one of CoolProp's pure fluids."""
    return Substance(**ask("constants", name))


def thin_gas_viscosity(fluid: Substance, temperature: float) -> float:
    """A gas's viscosity at low pressure [Pa·s], by Stiel and Thodos.

    μξ = 34·10⁻⁵ Tr^0.94 up to Tr = 1.5, and 17.78·10⁻⁵ (4.58 Tr − 1.67)^0.625 above. CoolProp has
    17.9 μPa·s for nitrogen at 300 K:

    >>> round(1e6 * thin_gas_viscosity(substance("Nitrogen"), 300))
    18
    """
    reduced = temperature / fluid.temperature
    if reduced <= 1.5:
        return float(34e-5 * reduced**0.94 * fluid.viscosity_scale)
    return float(17.78e-5 * (4.58 * reduced - 1.67) ** 0.625 * fluid.viscosity_scale)


def thin_gas_conductivity(viscosity: float, molar_mass: float, heat_capacity: float) -> float:
    """A gas's conductivity [W/(m·K)] by the modified Eucken rule: μ (1.32 Cv + 1.77 R)/M.

    `heat_capacity` is the ideal gas's Cp [J/(mol·K)]. CoolProp has 0.026 for nitrogen at 300 K:

    >>> round(thin_gas_conductivity(17.9e-6, 0.028013, 29.12), 3)
    0.027
    """
    return viscosity * (1.32 * (heat_capacity - GAS_CONSTANT) + 1.77 * GAS_CONSTANT) / molar_mass


def wilke_weights(
    shares: Sequence[float], viscosities: Sequence[float], masses: Sequence[float]
) -> list[float]:
    """The weight of each gas in a mixture's viscosity, by Wilke's rule: xi/Σ xj Φij.

    Φij = (1 + √(μi/μj) (Mj/Mi)^¼)²/√(8 (1 + Mi/Mj)). Gases that are alike weigh as their shares:

    >>> wilke_weights([0.25, 0.75], [1e-5, 1e-5], [28, 28])
    [0.25, 0.75]
    """
    gases = list(zip(shares, viscosities, masses, strict=True))
    return [
        xi
        / sum(
            xj * (1 + math.sqrt(ui / uj * math.sqrt(mj / mi))) ** 2 / math.sqrt(8 * (1 + mi / mj))
            for xj, uj, mj in gases
        )
        for xi, ui, mi in gases
    ]


def dense_viscosity(fluid: Substance, molar_density: float) -> float:
    """What density adds to a gas's viscosity [Pa·s], by Jossi, Stiel and Thodos.

    Δμ ξ = p(ρr)⁴ − p(0)⁴, with p a quartic in the reduced density. By CoolProp, methane at 300 K
    gains 7.9 μPa·s at 9.7 mol/l:

    >>> round(1e6 * dense_viscosity(substance("Methane"), 9700), 1)
    8.5
    """
    reduced = min(molar_density * fluid.volume, _DENSEST)
    quartic = sum(factor * reduced**power for power, factor in enumerate(_DENSE_TERM))
    return (quartic**4 - _DENSE_TERM[0] ** 4) * fluid.viscosity_scale


def dense_conductivity(fluid: Substance, molar_density: float) -> float:
    """What density adds to a gas's conductivity [W/(m·K)], by Stiel and Thodos.

    Δλ Γ Zc⁵ = f(ρr), with Γ = 210 (Tc M³/Pc⁴)^(1/6) in K, g/mol and bar. By CoolProp, methane at
    300 K gains 0.03 at 9.7 mol/l:

    >>> round(dense_conductivity(substance("Methane"), 9700), 2)
    0.03
    """
    reduced = min(molar_density * fluid.volume, _DENSEST)
    if reduced < 0.5:
        rise = 1.22e-2 * (math.exp(0.535 * reduced) - 1)
    elif reduced < 2:
        rise = 1.14e-2 * (math.exp(0.67 * reduced) - 1.069)
    else:
        rise = 2.60e-3 * (math.exp(1.155 * reduced) + 2.016)
    group = fluid.temperature * (1000 * fluid.molar_mass) ** 3 / (fluid.pressure / 1e5) ** 4
    z = fluid.pressure * fluid.volume / (GAS_CONSTANT * fluid.temperature)
    return float(rise / (210 * group ** (1 / 6) * z**5))


def liquid_viscosity(fluid: Substance, reduced: float) -> float:
    """A boiling liquid's viscosity [Pa·s] at a reduced temperature, by Letsou and Stiel.

    μξ is a quadratic in Tr, plus the acentric factor times another. It is meant for Tr from 0.76,
    and gives too little below 0.6. CoolProp has 0.10 cP for propane at 296 K:

    >>> round(1000 * liquid_viscosity(substance("n-Propane"), 0.8), 2)
    0.1
    """
    simple = 0.015174 - 0.02135 * reduced + 0.0075 * reduced**2
    acentric = 0.042552 - 0.07674 * reduced + 0.034 * reduced**2
    return (simple + max(fluid.acentric, 0) * acentric) * fluid.viscosity_scale


def pseudo_critical(fluids: Sequence[Substance], shares: Sequence[float]) -> Substance:
    """The one substance that stands for a mixture: the mean of each constant, by Kay's rule."""

    def mean(name: str) -> float:
        return float(sum(x * getattr(each, name) for each, x in zip(fluids, shares, strict=True)))

    return Substance(*map(mean, ("molar_mass", "temperature", "pressure", "volume", "acentric")))


def estimate(shares: dict[str, float], temperature: float, density: float) -> Transport:
    """The transport properties of CoolProp's fluids in these mole fractions, at K and kg/m³."""
    mixed = pseudo_critical([substance(name) for name in shares], list(shares.values()))
    molar_density, reduced = density / mixed.molar_mass, temperature / mixed.temperature
    thin = _thin_gas(shares, temperature)
    dense = Transport(
        thin.viscosity + dense_viscosity(mixed, molar_density),
        thin.conductivity + dense_conductivity(mixed, molar_density),
    )
    if reduced < _COLD_LIQUID and molar_density * mixed.volume > 1:
        return _cold_liquid(shares, reduced, dense.conductivity)
    return dense


def _thin_gas(shares: dict[str, float], temperature: float) -> Transport:
    """The viscosity and conductivity of the mixture as a gas at low pressure."""
    # Wilke's weights serve the conductivity too, as Mason and Saxena have it.
    viscosities, conductivities = [], []
    for name, own in zip(shares, ask("thin_gases", temperature, *shares)["gases"], strict=True):
        fluid = substance(name)
        viscosity = own["viscosity"] or thin_gas_viscosity(fluid, temperature)
        viscosities.append(viscosity)
        conductivities.append(
            own["conductivity"]
            or thin_gas_conductivity(viscosity, fluid.molar_mass, own["heat_capacity"])
        )
    masses = [substance(name).molar_mass for name in shares]
    weights = wilke_weights(list(shares.values()), viscosities, masses)
    return Transport(
        sum(weight * each for weight, each in zip(weights, viscosities, strict=True)),
        sum(weight * each for weight, each in zip(weights, conductivities, strict=True)),
    )


def _cold_liquid(shares: dict[str, float], reduced: float, conductivity: float) -> Transport:
    """The geometric mean of the boiling components, each at the mixture's reduced temperature."""
    viscosity_log = conductivity_log = 0.0
    for name, own in zip(shares, ask("boiling_liquids", reduced, *shares)["liquids"], strict=True):
        viscosity = own["viscosity"] or liquid_viscosity(substance(name), reduced)
        viscosity_log += shares[name] * math.log(viscosity)
        conductivity_log += shares[name] * math.log(own["conductivity"] or conductivity)
    return Transport(math.exp(viscosity_log), math.exp(conductivity_log))
