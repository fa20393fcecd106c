"""A mixture's state, in the phases that CoolProp finds for it."""

from dataclasses import dataclass

from twtui.model.brief import FluidState
from twtui.reference.compositions.components import components
from twtui.reference.fluids import transport
from twtui.reference.fluids.coolprop import ask
from twtui.reference.records.general import Fluid


@dataclass(frozen=True, slots=True)
class MixtureState:
    """A mixture at one temperature and pressure.

    Two phases are taken as evenly mixed, with `vapour` as the vapour's share of the mass, and
    `liquid` as the liquid alone. One phase `is_supercritical` where it is too hot to be a liquid.
    """

    state: FluidState
    vapour: float
    is_supercritical: bool = False
    liquid: FluidState | None = None


def is_mixture(fluid: Fluid) -> bool:
    """Whether it has several components: by its composition, or as one of CoolProp's mixtures."""
    return "&" in fluid.model or fluid.model.endswith(".mix")


def mixture_state(fluid: Fluid, temperature: float, absolute: float) -> MixtureState:
    """The state at a temperature [K] and an absolute pressure [Pa]. May raise NoProperties."""
    found = ask("flash", fluid.model, temperature, absolute)
    shares = ask("mixture", fluid.model)["shares"]

    def state(density: float, phase: str, own_density: float) -> FluidState:
        moving = transport.estimate(shares, temperature, own_density)
        heat = found["specific_heat"]
        return FluidState(density, phase, moving.viscosity, moving.conductivity, heat)

    density = found["density"]
    if split := found["split"]:
        liquid = state(split["liquid_density"], "liquid", split["liquid_density"])
        mixed = state(density, "two-phase", split["vapour_density"])
        return MixtureState(mixed, split["vapour"], liquid=liquid)
    is_supercritical = found["reduced_temperature"] >= 1
    # As with a pure fluid, the limits for a liquid apply from the critical density.
    is_gas = found["reduced_density"] < 1 or (is_supercritical and fluid.phase == "gas")
    single = state(density, "gas" if is_gas else "liquid", density)
    return MixtureState(single, 1.0 if is_gas else 0.0, is_supercritical)


def estimated_pairs(fluid: Fluid) -> list[str]:
    """The pairs of components that CoolProp has no mixing rule for, the most abundant first."""
    found = ask("mixture", fluid.model)
    shares = found["shares"]
    symbols = {each.coolprop: each.symbol for each in components().values()}
    pairs = sorted(found["estimated"], key=lambda pair: -shares[pair[0]] * shares[pair[1]])
    return ["–".join(symbols.get(name, name) for name in pair) for pair in pairs]
