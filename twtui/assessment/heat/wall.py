"""The temperature of the pipe's wall, bare or insulated, in still air. Kelvin and metres."""

import math
from functools import lru_cache

from twtui.assessment.heat.error import STEFAN_BOLTZMANN
from twtui.reference.records.cells import KELVIN

# An unknown pipe is DN 150, schedule 40.
USUAL_BORE, USUAL_WALL = 0.15408, 0.00711
USUAL_INSULATION, BARE_BETWEEN = 0.05, (KELVIN, KELVIN + 60)
# The mineral wool's curve is held outside this range.
WOOL_RANGE = (KELVIN - 50, KELVIN + 700)


def usual_insulation(fluid: float) -> float:
    """What an unknown insulation is taken to be: none from 0 to 60 °C, else 50 mm."""
    return 0.0 if BARE_BETWEEN[0] <= fluid <= BARE_BETWEEN[1] + 1e-9 else USUAL_INSULATION


def inside_nusselt(Re: float, Pr: float) -> float:
    """Nu in a pipe: Dittus and Boelter's 0.023 Re^0.8 Pr^0.3, and at least the laminar 3.66.

    The ht library's example for a fluid being cooled gives 242.9:

    >>> round(inside_nusselt(1e5, 1.2), 1)
    242.9
    """
    return float(max(0.023 * Re**0.8 * Pr**0.3, 3.66))


def bare_loss(Do: float, Tw: float, Ta: float) -> float:
    """Heat lost by a bare pipe [W/m]: π Do [1.24 |Tw − Ta|^⅓ (Tw − Ta) + 0.8 σ (Tw⁴ − Ta⁴)].

    Turbulent free convection in air, and radiation from oxidised steel. DN 150 at 120 °C:

    >>> round(bare_loss(0.1683, 393.15, 293.15))
    700
    """
    convection = 1.24 * abs(Tw - Ta) ** (1 / 3) * (Tw - Ta)
    return float(math.pi * Do * (convection + 0.8 * STEFAN_BOLTZMANN * (Tw**4 - Ta**4)))


def wool_conductivity(Tw: float, Ta: float) -> float:
    """Mean of mineral wool's 0.0325 + 9.38·10⁻⁵ θ + 3.17·10⁻⁷ θ² [W/(m·K)], θ in °C, Ta to Tw.

    >>> round(wool_conductivity(373.15, 373.15), 5)
    0.04505
    """
    a, b = (min(max(T, WOOL_RANGE[0]), WOOL_RANGE[1]) - KELVIN for T in (Tw, Ta))
    return 0.0325 + 9.38e-5 * (a + b) / 2 + 3.17e-7 * (a * a + a * b + b * b) / 3


def insulated_loss(Do: float, s: float, Tw: float, Ta: float) -> float:
    """Heat lost through wool of thickness s [W/m]: 2π km (Tw − Ta)/ln(1 + 2s/Do).

    >>> round(insulated_loss(0.1683, 0.05, 393.15, 293.15))
    55
    """
    return 2 * math.pi * wool_conductivity(Tw, Ta) * (Tw - Ta) / math.log1p(2 * s / Do)


@lru_cache(maxsize=4096)
def wall_temperature(Tf: float, Ta: float, Nu_kf: float, Do: float, s: float) -> float:
    """The wall's temperature Tw [K], at which the heat that reaches it equals the heat lost.

    It gains π Nu kf (Tf − Tw) from the fluid at Tf, and loses to air at Ta from its outside
    diameter Do, under wool of thickness s [m].
    """

    def surplus(Tw: float) -> float:
        bare = bare_loss(Do, Tw, Ta)
        # The formula for wool has no outer film, so a skin of it would lose more than none.
        lost = min(insulated_loss(Do, s, Tw, Ta), bare, key=abs) if s else bare
        return math.pi * Nu_kf * (Tf - Tw) - lost

    # Newton's method from the fluid's temperature, kept between that and ambient.
    Tw = Tf
    for _ in range(40):
        excess = surplus(Tw)
        step = excess * 1e-3 / (surplus(Tw + 1e-3) - excess)
        Tw = min(max(Tw - step, min(Ta, Tf)), max(Ta, Tf))
        if abs(step) < 1e-6:
            break
    return Tw
