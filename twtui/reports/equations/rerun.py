"""A saved case put through its method again, from the properties that it was saved with.

A result keeps the values of one state of corrosion, while each check is in its own worst one.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from twtui.intake.values import each_quantity, read_value
from twtui.methods.core.analysis import Analysis, Findings
from twtui.methods.core.arrays import DAMPING, SENSOR_DENSITY, STATES, Array, Service, Wells
from twtui.methods.registry import METHODS
from twtui.model.entry import Entry
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.result import CaseResult, Check
from twtui.model.well import Well
from twtui.reference.catalogue import starter_reference
from twtui.reports.equations.worksheet import is_same

_MEASURED = ", as measured"


@dataclass(frozen=True)
class CorrosionState:
    """The well in one state of corrosion, under its method.

    `cold_modulus` is NaN for a material that is not listed. `tuning` is a measured frequency over
    the calculated one, and NaN where the case has none.
    """

    name: str
    method: str
    analysis: Analysis
    velocity: float
    cold_modulus: float
    environment_factor: float
    tuning: float

    @cached_property
    def findings(self) -> Findings:
        """The method's values and checks for the well in this state."""
        return self.analysis.at(np.array([self.velocity]))

    def __getitem__(self, name: str) -> float:
        """One of the method's values; NaN if it has none of that name."""
        return scalar(self.findings.values.get(name, math.nan))

    def gives(self, check: Check) -> bool:
        """Whether the saved check has this state's value and limit."""
        own = self.findings.checks.get(check.name)
        if own is None or check.value is None or check.limit is None:
            return False
        return is_same(scalar(own.value), check.value) and is_same(scalar(own.limit), check.limit)


def scalar(array: Array) -> float:
    """The one number of an array over one well."""
    return float(np.ravel(array)[0])


def states_of(
    entry: Entry, well: Well, case: CaseResult, method: str, material: Mapping[str, str]
) -> list[CorrosionState]:
    """Each state of the well in the case. `material` is its record as the order kept it."""
    saved = {name: math.nan if value is None else value for name, value in case.values.items()}
    cold = 1e9 * float(material.get("reference_modulus", math.nan))
    environment = _given(entry, "environment_factor", case.row, 1.0)
    warmth = 1.0 if math.isnan(cold) else saved["modulus"] / cold
    properties = {
        "rho": saved["density"],
        "mu": saved["viscosity"],
        "P": saved["design_pressure"],
        "E": saved["modulus"],
        "rho_m": saved["metal_density"],
        "S": saved["allowable_stress"],
        "rho_s": _given(entry, "sensor_density", case.row, SENSOR_DENSITY),
        "fatigue_factor": warmth * environment,
        "damping": _given(entry, "damping_ratio", case.row, DAMPING),
        "gas": case.phase == "gas",
        "wet": case.phase == "two-phase",
        "class_b": material.get("fatigue_class") == "B",
    }
    service = Service(**{name: np.array([value]) for name, value in properties.items()})
    analyses = [METHODS[method](each, service) for each in Wells.of([well]).states()]
    tuning = math.nan
    if case.case.endswith(_MEASURED):
        tuning = _given(entry, "measured_frequency", 0, math.nan) / scalar(analyses[0].frequency)
        for analysis in analyses:
            analysis.frequency = analysis.frequency * tuning
    velocity = case.values["velocity"] or 0.0
    return [
        CorrosionState(
            name if len(analyses) > 1 else "", method, each, velocity, cold, environment, tuning
        )
        for name, each in zip(STATES, analyses, strict=False)
    ]


def _given(entry: Entry, name: str, row: int, otherwise: float) -> float:
    """A number that was typed, in SI."""
    text = entry.text(name, row) or entry.text(name)
    try:
        value = read_value(FIELDS[name], text, starter_reference()) if text else otherwise
    except InputError:  # an earlier release may have read what this one refuses
        return otherwise
    return float(value) if isinstance(value, float | int) else each_quantity(value)[0].value
