"""The equations of the temperature error and of the response time."""

import math
from collections.abc import Mapping

from twtui.assessment.heat import response
from twtui.assessment.heat.measurement import Heat, lowest_velocity
from twtui.assessment.heat.typical import typical_fluid
from twtui.model.brief import Brief, Case
from twtui.model.glossary import VALUES
from twtui.model.well import Well
from twtui.reference.records.general import Material
from twtui.reports.equations.rerun import scalar
from twtui.reports.equations.worksheet import Worksheet

# The symbol of each saved value that the sheet leads to.
RESULTS = {
    "temperature_error": "e_fin",
    "full_error": "e_full",
    "time_constant": "tau_w",
    "response_time": "tau",
}
_CONDUCTIVITY, _CAPACITY, _CAPACITY_PER_LENGTH = "W/(m·K)", "J/(m³·K)", "J/(m·K)"
_NUSSELT = (
    "0.3 + 0.62 * {Re}^(1 / 2) * Pr^(1 / 3) / (1 + (0.4 / Pr)^(2 / 3))^(1 / 4)"
    " * (1 + ({Re} / 282000)^(5 / 8))^(4 / 5)"
)


def heat_sheet(
    well: Well, brief: Brief, case: Case, material: Material, saved: Mapping[str, float | None]
) -> Worksheet:
    """The lines that lead to the RESULTS. The numerical model's figures are the `saved` ones."""
    sheet, heat = Worksheet(), Heat.of([(brief, case, material)])
    sizes = {
        "A": ("Root diameter", well.root_diameter),
        "B": ("Tip diameter", well.tip_diameter),
        "d": ("Bore", well.bore),
        "L": ("Length", well.length),
        "L0": ("Shielded length", well.shielded_length),
        "t": ("Tip thickness", well.tip_thickness),
    }
    for symbol, (label, size) in sizes.items():
        sheet.take(symbol, label, size, "length")
    sheet.take("k", "Metal's conductivity", scalar(heat.conductivity), _CONDUCTIVITY)
    sheet.take("rho_c", "Metal's heat capacity", scalar(heat.heat_capacity), _CAPACITY)
    sheet.work("D = B" if well.step_length else "D = (A + B) / 2", "Diameter as a fin", "length")
    sheet.work("L1 = max(L - L0, 0)", "Length in the flow", "length")
    _add_films(sheet, heat, brief, case)
    _add_errors(sheet, heat, saved)
    _add_response(sheet, heat)
    return sheet


def _add_films(sheet: Worksheet, heat: Heat, brief: Brief, case: Case) -> None:
    """Add the film coefficients: U on the fin's diameter, and h on the tip's."""
    films = {"U": ("D", "", "on the fin"), "h": ("B", "_t", "at the tip")}
    if math.isfinite(given := scalar(heat.given)):
        for symbol, (_, _, place) in films.items():
            sheet.take(symbol, f"Heat transfer {place}, as given", given, "heat_transfer")
        return
    state, whose = case.state, "Fluid's"
    if math.isfinite(scalar(heat.typical_prandtl)):
        # Typical values serve for the response time only.
        name, state = typical_fluid(case)
        whose, films = f"Typical, as for {name}:", {"h": films["h"]}
    inputs = {
        "V": ("Lowest velocity", lowest_velocity(brief), "velocity"),
        "rho": (f"{whose} density", state.density, "density"),
        "mu": (f"{whose} viscosity", state.viscosity, "viscosity"),
        "kf": (f"{whose} conductivity", state.conductivity, _CONDUCTIVITY),
        "cp": (f"{whose} specific heat", state.specific_heat, "J/(kg·K)"),
    }
    for symbol, (label, value, kind) in inputs.items():
        if value is not None:
            sheet.take(symbol, label, value, kind)
    sheet.work("Pr = mu * cp / kf", "Prandtl number")
    for symbol, (D, end, place) in films.items():
        sheet.work(f"Re{end} = V * {D} * rho / mu", f"Reynolds number {place}")
        sheet.work(f"Nu{end} = {_NUSSELT.format(Re=f'Re{end}')}", f"Nusselt number {place}")
        sheet.work(f"{symbol} = Nu{end} * kf / {D}", f"Heat transfer {place}", "heat_transfer")


def _add_errors(sheet: Worksheet, heat: Heat, saved: Mapping[str, float | None]) -> None:
    difference = "temperature_difference"
    sheet.take("Tf", "Fluid temperature", scalar(heat.fluid), "temperature")
    sheet.take("Ta", "Ambient temperature", scalar(heat.ambient), "temperature")
    sheet.work("a = pi / 4 * (D^2 - d^2)", "Metal's section", "m²")
    sheet.work("M = sqrt(pi * D * U / (k * a))", "Fin parameter", "1/m")
    reach = "min(M * L1, 700)" if sheet["M"] * sheet["L1"] > 700 else "M * L1"  # cosh overflows
    sheet.work(f"e_fin = (Tf - Ta) / cosh({reach})", VALUES["temperature_error"].label, difference)
    wall = scalar(heat.wall)
    sheet.take(
        "Tw", "Pipe wall temperature", sheet["Ta"] if math.isnan(wall) else wall, "temperature"
    )
    parts = {"e_c": "conduction_error", "e_r": "radiation_error", "e_v": "velocity_error"}
    for symbol, name in parts.items():
        if (part := saved.get(name)) is not None:
            source = "solved numerically, by Benedict and Murdock's model"
            needs = "Tf", "Tw", "U", "k", "L1"
            sheet.take(symbol, VALUES[name].label, part, difference, source=source, needs=needs)
    if known := [symbol for symbol in parts if symbol in sheet.lines]:
        sheet.work(f"e_full = {' + '.join(known)}", VALUES["full_error"].label, difference)


def _add_response(sheet: Worksheet, heat: Heat) -> None:
    own = "tau_w = rho_c * (a * L1 + pi / 4 * d^2 * t) / (U * pi * D * (L1 + D / 4))"
    sheet.work(own, VALUES["time_constant"].label, "time")
    if math.isnan(stem := scalar(heat.stem)):
        usual = f"ds = max(d - {response.USUAL_CLEARANCE}, d / 2)"
        sheet.work(usual, "Sensor diameter, as none is given", "length")
    else:
        sheet.take("ds", "Sensor diameter", min(stem, sheet["d"]), "length")
    sheet.take("rho_cs", "Sensor's heat capacity", response.SENSOR_CAPACITY, _CAPACITY)
    sheet.take("ks", "Sensor's conductivity", scalar(heat.sensor_conductivity), _CONDUCTIVITY)
    sheet.take("rho_cg", "Gap's heat capacity", scalar(heat.gap_capacity), _CAPACITY)
    sheet.take("kg", "Gap's conductivity", scalar(heat.gap_conductivity), _CONDUCTIVITY)
    sheet.take("hc", "Contact of stem and bore", response.CONTACT, "heat_transfer")
    capacities = {
        "Cw = rho_c * pi / 4 * (B^2 - d^2)": "wall",
        "Cg = rho_cg * pi / 4 * (d^2 - ds^2)": "gap",
        "Cs = rho_cs * pi / 4 * ds^2": "sensor",
    }
    for equation, part in capacities.items():
        sheet.work(equation, f"Heat capacity of the {part}", _CAPACITY_PER_LENGTH)
    sheet.work("lw = ln(B / d)", "Log ratio of the wall")
    sheet.work("lg = ln(d / ds)", "Log ratio of the gap")
    lags = {
        "film": "tau_f = (Cw + Cg + Cs) / (pi * B * h)",
        "wall": (
            "tau_m = rho_c * (B^2 - d^2 - 2 * d^2 * lw) / (16 * k) + (Cg + Cs) * lw / (2 * pi * k)"
        ),
        "gap": "tau_g = (Cs + Cg / 2) * lg / (2 * pi * kg + pi * ds * hc * lg)",
        "sensor": "tau_s = rho_cs * ds^2 / (16 * ks)",
    }
    for part, equation in lags.items():
        sheet.work(equation, f"Lag of the {part}", "time")
    if "ks" not in sheet.lines:
        sheet.take("tau_s", "Lag of the sensor", 0.0, "time", source="as its junction is grounded")
    sheet.work("tau = tau_f + tau_m + tau_g + tau_s", VALUES["response_time"].label, "time")
