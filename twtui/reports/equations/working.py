"""The working of one case: for each state of corrosion, the lines that lead to its checks."""

from dataclasses import dataclass

import numpy as np

from twtui.methods.registry import METHODS
from twtui.model.entry import Entry
from twtui.model.glossary import CHECKS
from twtui.model.order import Order
from twtui.model.result import CaseResult, Result
from twtui.model.text import listed
from twtui.reports.equations import strength, vibration
from twtui.reports.equations.rerun import CorrosionState, scalar, states_of
from twtui.reports.equations.worksheet import Worksheet, WorksheetLine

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


@dataclass(frozen=True, slots=True)
class Working:
    """The `lines` behind some `checks`, with the well in one `state` if it corrodes."""

    state: str
    checks: tuple[str, ...]
    lines: tuple[WorksheetLine, ...]

    @property
    def title(self) -> str:
        if not self.state:
            return "Equations"
        checks = "; ".join(CHECKS[name].label.lower() for name in self.checks)
        return f"Equations, {self.state}, for: {checks}"

    @property
    def inputs(self) -> list[WorksheetLine]:
        return [line for line in self.lines if line.is_input]

    @property
    def equations(self) -> list[WorksheetLine]:
        return [line for line in self.lines if not line.is_input]


def workings(order: Order, entry: Entry, result: Result, case: CaseResult) -> list[Working]:
    """The working of each of the method's checks that today's equations reproduce exactly."""
    if result.well is None or result.method not in METHODS or not case.values.get("modulus"):
        return []
    material = order.used.get(f"materials/{result.well.material}", {})
    waiting, found = [check for check in case.checks if check.name in CHECKED], []
    with np.errstate(all="ignore"):
        states = states_of(entry, result.well, case, result.method, material)
        # The state that gives most checks goes first, so that little is said twice.
        for state in sorted(states, key=lambda each: -sum(map(each.gives, waiting))):
            if names := tuple(check.name for check in waiting if state.gives(check)):
                symbols = (symbol for name in names for symbol in CHECKED[name])
                found.append(Working(state.name, names, tuple(_sheet(state).leading_to(symbols))))
                waiting = [check for check in waiting if check.name not in names]
    return found


def left_out(case: CaseResult, shown: list[Working]) -> str:
    """A sentence on the checks that have no equations here; empty if all have."""
    worked = {name for working in shown for name in working.checks}
    rest = [check for check in case.checks if check.name not in worked]
    moved = [CHECKS[c.name].label for c in rest if c.name in CHECKED and c.value and c.limit]
    others = [CHECKS[c.name].label for c in rest if c.name not in CHECKED]
    sentences = []
    if moved:
        sentences.append(f"This release does not reproduce the saved figures of: {listed(moved)}.")
    if others:
        sentences.append(
            f"From sizes, tables or the thermal model, not the method: {listed(others)}."
        )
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
