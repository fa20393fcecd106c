"""The equations of stress, fatigue and pressure."""

import math

from twtui.methods.core.analysis import PREFIXES
from twtui.methods.core.arrays import AS_WELDED, MACHINED_WELD, NO_WELD
from twtui.methods.tw2016.fatigue import fatigue_strength
from twtui.model.glossary import VALUES
from twtui.reports.equations.rerun import CorrosionState, scalar
from twtui.reports.equations.worksheet import Worksheet

# What the symbols of each plane end in, and the symbols of its diameter and its fillet.
_PLANES = {"root": ("", "A", "b"), "step": ("_s", "B", "bs")}
_JOINTS = {AS_WELDED: "welded or threaded", MACHINED_WELD: "machined weld", NO_WELD: "no weld"}
_OVER_PROFILE = "worked out over the free profile"


def _reported(sheet: Worksheet, state: CorrosionState, equation: str, name: str) -> None:
    """Add the equation of one of the method's values, if the method has that value."""
    if name in state.findings.values:
        sheet.work(equation, VALUES[name].label, VALUES[name].kind, state[name])


def add_steady_stress(sheet: Worksheet, state: CorrosionState) -> None:
    """Add the stress from pressure and drag at the root, and at any step."""
    _reported(sheet, state, "h = rho * V^2 / 2", "dynamic_pressure")
    for plane in state.analysis.planes:
        (end, D, _), prefix = _PLANES[plane], PREFIXES[plane]
        sheet.work(f"M{end} = {_moment(sheet, state, plane)}", f"Wetted moment, {plane}", "m³")
        G, name = f"G{end} = 32 * {D} / (pi * ({D}^4 - d^4)) * M{end}", prefix + "bending_factor"
        sheet.work(G, VALUES[name].label, "", state[name], _OVER_PROFILE)
        hoop = f"St{end} = P * (1 + (d / {D})^2) / (1 - (d / {D})^2)"
        sheet.work(hoop, f"Hoop stress, {plane}", "stress")
        axial = f"Sa{end} = P / (1 - (d / {D})^2) + 1.4 * G{end} * h"
        sheet.work(axial, f"Axial stress, {plane}", "stress")
        mises = f"sqrt(((Sa{end} - P)^2 + (Sa{end} - St{end})^2 + (St{end} - P)^2) / 2)"
        _reported(sheet, state, f"Sv{end} = {mises}", prefix + "steady_stress")
    sheet.work("Sv_max = 1.5 * S", "Limit on steady stress", "stress")
    if "safety_factor" in state.findings.values:
        stress = "max(Sv, Sv_s)" if "step" in state.analysis.planes else "Sv"
        label, result = VALUES["safety_factor"].label, state["safety_factor"]
        sheet.work(f"n = S / {stress}", label, "", result, _OVER_PROFILE)


def _moment(sheet: Worksheet, state: CorrosionState, plane: str) -> str:
    """The formula for the moment about the plane of the area that the flow sees."""
    if plane == "step":
        return "B * (Ls^2 - (Lw - (L - Ls))^2) / 2"
    if state.analysis.wells.stepped[0]:
        sheet.work("Lw = max(L - Ls, L0)", "Where the flow meets the thin part", "length")
        return "A * (Lw^2 - L0^2) / 2 + B * (L^2 - Lw^2) / 2"
    return "A * (L^2 - L0^2) / 2 - (A - B) * (L^3 - L0^3) / (3 * L)"


def add_fatigue(sheet: Worksheet, state: CorrosionState) -> None:
    """Add the cyclic stresses at the root and at any step, and their limits."""
    wells, service = state.analysis.wells, state.analysis.service
    _reported(sheet, state, "FM = 1 / abs(1 - r^2)", "magnification")
    label = "Magnification, in line"
    sheet.work("FMi = 1 / abs(1 - (2 * r)^2)", label, "", state["inline_magnification"])
    if math.isnan(state.cold_modulus):
        sheet.take("FT", "Temperature factor", 1, source="as the material is not listed")
    else:
        sheet.take("E0", "Modulus at room temperature", state.cold_modulus, "modulus")
        sheet.work("FT = E / E0", "Temperature factor")
    sheet.take("FE", "Environment factor", state.environment_factor)
    joints = {"root": wells.joint[0], "step": AS_WELDED if wells.fabricated[0] else NO_WELD}
    for plane in state.analysis.planes:
        (end, D, fillet), prefix = _PLANES[plane], PREFIXES[plane]
        name, is_thread = prefix + "concentration", plane == "root" and wells.threaded[0]
        why = "that of a thread" if is_thread else "the most, as for a sharp corner"
        sheet.work(
            f"Kt{end} = 1.1 + 0.033 * {D} / {fillet}", VALUES[name].label, "", state[name], why
        )
        dynamic = f"So{end} = Kt{end} * G{end} * h * sqrt((0.1 * FMi)^2 + FM^2)"
        _reported(sheet, state, dynamic, prefix + "dynamic_stress")
        inline = f"Sin{end} = Kt{end} * G{end} * 1000 * 0.1 * rho * VIR^2 / 2"
        _reported(sheet, state, inline, prefix + "inline_stress")
        row = f"the standard's table: class {'B' if service.class_b[0] else 'A'}"
        strength = scalar(fatigue_strength(service.class_b, joints[plane]))
        source = f"{row}, {_JOINTS[joints[plane]]}"
        sheet.take(f"Sf{end}", f"Fatigue strength, {plane}", strength, "stress", source=source)
        _reported(sheet, state, f"So_max{end} = FT * FE * Sf{end}", prefix + "fatigue_limit")


def add_pressure(sheet: Worksheet, state: CorrosionState) -> None:
    """Add what the tip and the shank can carry, and the 1974 code's longest length."""
    _reported(sheet, state, "Pt = S / 0.13 * (t / d)^2", "tip_pressure")
    D = "B" if sheet["B"] <= sheet["A"] else "A"
    shank = f"Pc = 0.66 * S * (2.167 * ({D} - d) / (2 * {D}) - 0.0833)"
    label = VALUES["shank_pressure"].label
    sheet.work(shank, label, "pressure", state["shank_pressure"], _OVER_PROFILE)
    _add_wall_factor(sheet, D, "tip", "")
    _reported(sheet, state, f"Pm = S * ({D}^2 - d^2) / (2 * {D}^2 * F)", "allowable_pressure")
    _add_wall_factor(sheet, "A", "root", "_r")
    sheet.work("K2 = sqrt(2 * (A^4 - d^4) / (1.698 * F_r * A * (A + 2 * B)))", "Factor K2", "m")
    sheet.work("K3 = F_r * d^2 / (A^2 - d^2)", "Factor K3")
    _reported(sheet, state, "L_max = K2 / V * sqrt((S - K3 * P) * (1 - r^2) / rho)", "max_length")


def _add_wall_factor(sheet: Worksheet, D: str, place: str, end: str) -> None:
    phi, label = f"phi{end}", f"Wall factor, {place}"
    sheet.work(f"{phi} = ({D} - d) / (2 * {D})", f"Wall over diameter, {place}")
    if sheet[phi] >= 0.25:
        sheet.take(f"F{end}", label, 1, source=f"as {phi} is 0.25 or more", needs=[phi])
    else:
        cubic = f"-308.25 * {phi}^3 + 165.71 * {phi}^2 - 33.352 * {phi} + 3.8064"
        sheet.work(f"F{end} = {cubic}", label)
