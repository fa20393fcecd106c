"""The equations of the natural frequency, the shedding and the limits on them."""

import math

import numpy as np

from twtui.methods.core.analysis import PLAIN_STROUHAL
from twtui.methods.tw2016.frequency import LARGE_STEP, SMALL_STEP
from twtui.methods.tw2016.method import TRANSVERSE_LIMIT, Tw2016
from twtui.methods.tw2016.scope import has_small_step
from twtui.methods.tw2016.shedding import LAMINAR_END, SUBCRITICAL_END
from twtui.model.glossary import VALUES
from twtui.reports.equations.rerun import CorrosionState, scalar
from twtui.reports.equations.worksheet import Worksheet, is_same

_BEAM_MODEL = "from the beam model, as the formula does not cover this well"


def add_natural_frequency(sheet: Worksheet, state: CorrosionState) -> None:
    """Add the natural frequency fnc: by the standard's factors, or by the method's own model."""
    analysis, label = state.analysis, VALUES["natural_frequency"].label
    is_measured = math.isfinite(state.tuning)
    symbol, calculated = "fn" if is_measured else "fnc", scalar(analysis.natural_frequency())
    standard = Tw2016(analysis.wells, analysis.service)
    if is_same(scalar(standard.frequency), calculated):
        _add_factors(sheet, standard)
        sheet.work(f"{symbol} = fa * Hf * Haf * Has * Hc", label, "frequency", calculated)
    else:
        model = VALUES["natural_frequency"].equation_for(state.method)
        needs = "A", "B", "d", "L", "Ls", "E", "rho_m"
        source = f"solved numerically: {model}"
        sheet.take(symbol, label, calculated, "frequency", source=source, needs=needs)
    if is_measured:
        sheet.take("km", "Measured over calculated frequency, as made", state.tuning)
        sheet.work(
            "fnc = km * fn", "Frequency as measured", "frequency", state["natural_frequency"]
        )


def _add_factors(sheet: Worksheet, standard: Tw2016) -> None:
    wells = standard.wells
    factors = {name: scalar(value) for name, value in standard.factors.items()}

    def factor(equation: str, name: str) -> None:
        sheet.work(equation, VALUES[name].label, VALUES[name].kind, factors[name])

    sheet.work("Da = A" if wells.stepped[0] else "Da = (A + B) / 2", "Mean diameter", "length")
    sheet.work("I = pi / 64 * (Da^4 - d^4)", "Second moment of area", "m^4")
    sheet.work("m = rho_m * pi / 4 * (Da^2 - d^2)", "Mass for each length", "kg/m")
    factor("fa = 1.875^2 / (2 * pi) * sqrt(E * I / m) / L^2", "slender_frequency")
    shape = _stepped_shape(sheet, standard) if wells.stepped[0] else _tapered_shape(sheet)
    sheet.work(shape, VALUES["shape_factor"].label, "", factors["shape_factor"], _BEAM_MODEL)
    factor("Haf = 1 - rho / (2 * rho_m)", "fluid_factor")
    sheet.work("x = rho_s / rho_m / ((Da / d)^2 - 1)", "Sensor's mass over the metal's")
    is_covered = standard.in_scope[0]
    factor("Has = 1 - x / 2" if is_covered else "Has = 1 / sqrt(1 + x)", "sensor_factor")
    if wells.threaded[0]:
        factor("Hc = 1 - 0.9 * A / L", "mounting_factor")
    elif wells.welded_in[0]:
        factor("Hc = 1 - 0.61 * A / L", "mounting_factor")
    else:
        factor("Hc = 1 - 0.61 * (A / L) / (1 + 1.5 * b / A)^2", "mounting_factor")


def _tapered_shape(sheet: Worksheet) -> str:
    sheet.work("k = 1 - B / A", "Taper")
    return "Hf = 0.99 * (1 + k + k^2) / (1 + 1.1 * (Da / L)^(3 * (1 - 0.8 * d / Da)))"


def _stepped_shape(sheet: Worksheet, standard: Tw2016) -> str:
    constants = SMALL_STEP if has_small_step(standard.wells.as_made)[0] else LARGE_STEP
    sheet.work("q = A / B", "Ratio of the diameters")
    sheet.work("s = Ls / L", "Share of the length")
    fits = {
        "y1 = ({0} * q + {1}) * s + {2} * q + {3}": "First fit for the step",
        "y2 = ({4} * q + {5}) * s + {6} * q + {7}": "Second fit for the step",
        "beta = {8} * q + {9}": "Their blend",
    }
    for equation, label in fits.items():
        sheet.work(equation.format(*constants).replace("+ -", "- "), label)
    return "Hf = (y1^(-beta) + y2^(-beta))^(-1 / beta)"


def add_shedding(sheet: Worksheet, state: CorrosionState) -> None:
    """Add the frequency ratio r, and what it rests on."""
    sheet.work("Re = V * B * rho / mu", VALUES["reynolds"].label)
    Re, label = sheet["Re"], VALUES["strouhal"].label
    sheet.work("R = log10(Re / 1300)", "Log of the Reynolds number")
    Ns = scalar(state.analysis.strouhal(np.array([Re])))
    if Ns == PLAIN_STROUHAL:
        takes_reynolds = scalar(state.analysis.strouhal(np.array([LAMINAR_END]))) != Ns
        why = "the method's constant"
        if takes_reynolds:
            why = "as the viscosity is unknown" if math.isnan(Re) else "as Re is 5e5 or more"
        sheet.take("Ns", label, Ns, source=why, needs=["Re"] if takes_reynolds else [])
    elif Re < LAMINAR_END:
        sheet.work("Ns = 0.22 * (1 - 22 / Re)", label, "", Ns, "nothing is shed below Re = 22")
    else:
        sheet.work("Ns = 0.213 - 0.0248 * R^2 + 0.0095 * R^3", label, "", Ns)
    for equation, name in (
        ("fs = Ns * V / B", "shedding_frequency"),
        ("r = fs / fnc", "frequency_ratio"),
    ):
        sheet.work(equation, VALUES[name].label, VALUES[name].kind, state[name])


def add_inline_resonance(sheet: Worksheet, state: CorrosionState) -> None:
    """Add the Scruton number, and the velocity VIR of in-line resonance."""
    equation = "Nsc = pi^2 * 0.0005 * rho_m / rho * (1 - (d / B)^2)"
    sheet.work(equation, VALUES["scruton"].label, "", state["scruton"])
    if sheet["Re"] < LAMINAR_END:
        equation = "VIR = fnc * B / (2 * 0.22) + 22 * mu / (rho * B)"
    elif sheet["Re"] < SUBCRITICAL_END:
        sheet.work("V0 = fnc * B / (2 * Ns)", "In-line resonance, first estimate", "velocity")
        equation = "VIR = V0 * (1 - (0.0285 * R - 0.0496) * R / Ns * log10(V0 / V))"
    else:
        equation = "VIR = fnc * B / (2 * Ns)"
    sheet.work(equation, VALUES["inline_velocity"].label, "velocity", state["inline_velocity"])


def add_frequency_limit(sheet: Worksheet, state: CorrosionState) -> None:
    """Add the limit r_max, with its rule. In-line stresses must be on the sheet by now."""
    limit, label = state["frequency_limit"], VALUES["frequency_limit"].label
    band = state.findings.checks.get("inline_band")
    if band is None:
        sheet.take("r_max", label, limit, source="the method's constant")
        return
    if band.applies[0]:
        why = "a gas, and Sin is under So_max; r must also lie outside 0.4 to 0.6"
    elif limit == TRANSVERSE_LIMIT:
        why = "Nsc is over 2.5 and Re under 1e5, which damps in-line resonance out"
    elif state.analysis.service.gas[0]:
        why = "in-line resonance is not damped out, and Sin is not under So_max"
    else:
        why = "in-line resonance is not damped out, and only in a gas may it be passed"
    needs = "Nsc", "Re", "Sin", "So_max", "Sin_s", "So_max_s"
    sheet.take("r_max", label, limit, source=why, needs=needs)


def add_lock_in(sheet: Worksheet, state: CorrosionState) -> None:
    """Add the reduced velocity Vr and damping Cn, for a method that screens by them."""
    sheet.take("zeta", "Damping ratio", scalar(state.analysis.service.damping))
    sheet.work("mt = pi / 4 * (rho_m * (B^2 - d^2) + rho * B^2)", "Moving mass at the tip", "kg/m")
    equations = {
        "reduced_velocity": "Vr = V / (fnc * B)",
        "reduced_damping": "Cn = 2 * mt * 2 * pi * zeta / (rho * B^2)",
    }
    for name, equation in equations.items():
        sheet.work(equation, VALUES[name].label, "", state[name])
    limit = scalar(state.findings.checks["reduced_velocity"].limit)
    sheet.take(
        "Vr_max", "Its limit", limit, source="3.3 where Cn is over 2.5, else 1", needs=["Cn"]
    )
