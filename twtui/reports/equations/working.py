"""The working of one case: the lines that lead to its checks, its measurement and its mount."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from twtui.methods.registry import METHODS
from twtui.model.entry import Entry
from twtui.model.glossary import CHECKS
from twtui.model.order import Order
from twtui.model.result import CaseResult, Result
from twtui.model.text import listed
from twtui.model.well import Installation, Well
from twtui.reports.equations import fit, heat, mount, strength, vibration
from twtui.reports.equations.rerun import CorrosionState, scalar, states_of
from twtui.reports.equations.saved import saved_brief, saved_tables
from twtui.reports.equations.worksheet import Worksheet, WorksheetLine, is_same

# For each check of a method, the symbols of its value and its limit.
CHECKED = {
    "frequency": ("r", "r_max"),
    "inline_band": ("r",),
    "reduced_velocity": ("Vr", "Vr_max"),
    "reduced_damping": ("Cn",),
    "dynamic_stress": ("So", "So_max"),
    "step_dynamic_stress": ("So_s", "So_max_s"),
    "steady_stress": ("Sv", "Sv_max"),
    "step_steady_stress": ("Sv_s", "Sv_max"),
    "safety_factor": ("n",),
    "max_length": ("L", "L_max"),
    "pressure": ("P", "Pm"),
    "shank_pressure": ("P", "Pc"),
    "tip_pressure": ("P", "Pt"),
}
_SIZES = {
    "A": "Root diameter",
    "B": "Tip diameter",
    "d": "Bore",
    "L": "Length",
    "t": "Tip thickness",
    "Ls": "Step length",
    "L0": "Shielded length",
    "b": "Root fillet",
    "bs": "Step fillet",
}
_PROPERTIES = {
    "rho": ("Fluid density", "density"),
    "mu": ("Viscosity", "viscosity"),
    "P": ("Design pressure", "pressure"),
    "E": ("Modulus", "modulus"),
    "rho_m": ("Metal density", "density"),
    "S": ("Allowable stress", "stress"),
    "rho_s": ("Sensor density", "density"),
}
# The check that each saved value of the thermal models stands in.
_TARGETS = {
    "temperature_error": "temperature_error",
    "full_error": "temperature_error",
    "response_time": "time_constant",
}
_WITH_EQUATIONS = {*CHECKED, *fit.LIMITS, *_TARGETS.values()}


@dataclass(frozen=True, slots=True)
class Working:
    """Under one `title`, the `lines` that lead to some values, and the `checks` that use those."""

    title: str
    checks: tuple[str, ...]
    lines: tuple[WorksheetLine, ...]

    @property
    def inputs(self) -> list[WorksheetLine]:
        """The lines that are given."""
        return [line for line in self.lines if line.is_input]

    @property
    def equations(self) -> list[WorksheetLine]:
        """The lines that follow from a formula, a table or a model."""
        return [line for line in self.lines if not line.is_input]


def workings(order: Order, entry: Entry, result: Result, case: CaseResult) -> list[Working]:
    """The working of each of the case's figures that today's equations reproduce exactly."""
    well = result.well
    if well is None or result.method not in METHODS or not case.values.get("modulus"):
        return []
    with np.errstate(all="ignore"):
        found = [
            *_of_method(order, entry, well, result.method, case),
            _of_fit(order, well, result.installation, case),
            *_of_models(order, entry, result, well, case),
        ]
    return [working for working in found if working.lines]


def _of_method(
    order: Order, entry: Entry, well: Well, method: str, case: CaseResult
) -> Iterator[Working]:
    """One working for each state of corrosion that is the worst for some check."""
    material = order.used.get(f"materials/{well.material}", {})
    waiting = [check for check in case.checks if check.name in CHECKED]
    states = states_of(entry, well, case, method, material)
    # The state that gives most checks goes first, so that little is said twice.
    for state in sorted(states, key=lambda each: -sum(map(each.gives, waiting))):
        if names := tuple(check.name for check in waiting if state.gives(check)):
            symbols = (symbol for name in names for symbol in CHECKED[name])
            labels = "; ".join(CHECKS[name].label.lower() for name in names)
            title = f"Equations, {state.name}, for: {labels}" if state.name else "Equations"
            yield Working(title, names, tuple(_sheet(state).leading_to(symbols)))
            waiting = [check for check in waiting if check.name not in names]


def _of_fit(order: Order, well: Well, site: Installation, case: CaseResult) -> Working:
    checks = {check.name: check for check in case.checks}
    temperature = case.values["design_temperature"] or math.nan
    sheet = fit.fit_sheet(well, site, checks, temperature, saved_tables(order))
    given = _reproduced(sheet, fit.LIMITS, {name: check.limit for name, check in checks.items()})
    lines = sheet.leading_to(given.values())
    return Working("Equations of the rating and the fit", tuple(given), tuple(lines))


def _of_models(
    order: Order, entry: Entry, result: Result, well: Well, case: CaseResult
) -> Iterator[Working]:
    """The workings of the thermal models and the mount's, which need more than the result keeps."""
    brief, tables = saved_brief(order, entry, result), saved_tables(order)
    own = next((each for each in brief.cases if each.name == case.case), None) if brief else None
    if brief is None or own is None:
        return
    sheet = heat.heat_sheet(well, brief, own, tables.alloy(well.material), case.values)
    given = _reproduced(sheet, heat.RESULTS, case.values)
    checks = tuple(dict.fromkeys(_TARGETS[name] for name in given if name in _TARGETS))
    yield Working("Equations of the measurement", checks, tuple(sheet.leading_to(given.values())))
    if case.values.get("mounted_frequency"):
        sheet = mount.mount_sheet(well, brief, own, tables)
        given = _reproduced(sheet, mount.RESULTS, case.values)
        yield Working("Equations of the mount", (), tuple(sheet.leading_to(given.values())))


def _reproduced(
    sheet: Worksheet, symbols: Mapping[str, str], saved: Mapping[str, float | None]
) -> dict[str, str]:
    """Those of the symbols, by their figures' names, whose value on the sheet is the saved one."""
    return {
        name: symbol
        for name, symbol in symbols.items()
        if (value := saved.get(name)) is not None and is_same(sheet[symbol], value)
    }


def left_out(case: CaseResult, shown: list[Working]) -> str:
    """What to say of the checks that have no equations here; empty if all have."""
    worked = {name for working in shown for name in working.checks}
    rest = [check for check in case.checks if check.name not in worked]
    moved = [
        CHECKS[c.name].label for c in rest if c.name in _WITH_EQUATIONS and c.value and c.limit
    ]
    others = [CHECKS[c.name].label for c in rest if c.name not in _WITH_EQUATIONS]
    sentences = []
    if moved:
        sentences.append(f"This release does not reproduce the saved figures of: {listed(moved)}.")
    if others:
        sentences.append(f"Held directly against a given or listed limit: {listed(others)}.")
    return " ".join(sentences)


def _sheet(state: CorrosionState) -> Worksheet:
    sheet, analysis, values = Worksheet(), state.analysis, state.findings.values
    for symbol, label in _SIZES.items():
        sheet.take(symbol, label, scalar(getattr(analysis.wells, symbol)), "length")
    sheet.take("V", "Velocity", state.velocity, "velocity")
    for symbol, (label, kind) in _PROPERTIES.items():
        sheet.take(symbol, label, scalar(getattr(analysis.service, symbol)), kind)
    vibration.add_natural_frequency(sheet, state)
    vibration.add_shedding(sheet, state)
    if "reduced_velocity" in values:
        vibration.add_lock_in(sheet, state)
    strength.add_steady_stress(sheet, state)
    if "dynamic_stress" in values:
        vibration.add_inline_resonance(sheet, state)
        strength.add_fatigue(sheet, state)
    vibration.add_frequency_limit(sheet, state)
    strength.add_pressure(sheet, state)
    return sheet
