"""The one result that screens, JSON and documents render. Numbers are SI."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from twtui.model.audit import AuditLine
from twtui.model.entry import Change
from twtui.model.errors import Problem
from twtui.model.methods import MINIMAL
from twtui.model.notes import Level, Note, Phrase
from twtui.model.well import Installation, Stations, Well

Verdict = Literal["pass", "review", "fail", "error"]
VERDICTS: tuple[Verdict, ...] = ("pass", "review", "fail", "error")

# The method's own limits on velocity. Each has a twin that heeds the whole verdict.
METHOD_LIMITS = ("max_velocity", "window_start", "window_end")

NO_DESIGN = "No design"
# By the kind of each `Option` in a list of alternatives.
ALTERNATIVES = {
    "present": "Present",
    "cheapest": "Cheapest",
    "margin": "Most margin",
    "measurement": "Best measurement",
    "tube": "From tube",
}


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """The worst of the verdicts; pass if there are none."""
    return max(verdicts, key=VERDICTS.index, default="pass")


@dataclass(frozen=True, slots=True)
class Check:
    """One acceptance rule. `utilisation` is 1 at the limit, whichever side of it is allowed."""

    name: str
    value: float | None
    limit: float | None
    passed: bool
    utilisation: float | None
    note: Phrase | None = None

    @property
    def margin(self) -> float | None:
        """The share of the limit that is left, below 0 if it is exceeded; None if unknown."""
        return None if self.utilisation is None else 1 - self.utilisation


@dataclass(frozen=True, slots=True)
class CaseResult:
    """The values and checks of one case, which came from the entry's `row`.

    `modes` holds the beam method's mode shapes at even steps from root to tip. `mount_mode` is the
    nozzle, the head and the well in the mount's governing mode, as (height above the pipe, sway).
    """

    case: str
    verdict: Verdict
    fluid: str | None
    phase: str
    values: dict[str, float | None]
    checks: tuple[Check, ...]
    frequencies: tuple[float, ...] = ()
    modes: tuple[tuple[float, ...], ...] = ()
    row: int = 0
    mount_mode: tuple[Stations, ...] = ()

    def passing(self, limit: str) -> float | None:
        """One of `METHOD_LIMITS`, as far as the whole verdict allows it.

        A result that release 1.1.0 or an earlier one saved has only the method's own.
        """
        known = "max_velocity_passing" in self.values
        return self.values.get(f"{limit}_passing" if known else limit)

    def top_of_range(self, velocity: float) -> float:
        """The fastest flow that passes on this velocity's side of in-line resonance."""
        start, end = self.passing("window_start"), self.passing("window_end")
        return end if start and end and velocity >= start else self.passing("max_velocity") or 0.0


def error_of(values: Mapping[str, float | None]) -> float | None:
    """The error to show: the full model's where that ran, else the fin estimate."""
    full = values.get("full_error")
    return values.get("temperature_error") if full is None else full


@dataclass(frozen=True, slots=True)
class Step:
    """A rule of the synthesiser that fired: what changed, and why."""

    state: str
    rule: str
    said: Phrase


@dataclass(frozen=True, slots=True)
class PriceItem:
    """One line of a price."""

    name: str
    detail: str
    amount: float


@dataclass(frozen=True, slots=True)
class Price:
    """What a well sells for. `unit` and `total` are None while anything is `missing` a price."""

    currency: str
    quantity: int
    items: tuple[PriceItem, ...]
    unit: float | None
    total: float | None
    placeholder: bool
    missing: tuple[str, ...] = ()
    excluded: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Option:
    """An alternative, remedy or relaxation: a well, and any change to the brief that it needs."""

    kind: str
    change: Phrase
    facts: Phrase
    well: Well
    verdict: Verdict
    price: Price
    changes: tuple[Change, ...] = ()
    margin: float | None = None
    max_velocity: float | None = None
    max_velocity_passing: float | None = None
    # Only where its changes may have moved a design to another nozzle or boss.
    installation: Installation | None = None
    # Each check's least margin. An option that release 1.1.0 or an earlier one saved has none.
    margins: tuple[tuple[str, float], ...] = ()


@dataclass(frozen=True, slots=True)
class Enquiry:
    """Something to ask the customer, with how far the truth may differ from the assumption."""

    field: str
    said: Phrase
    limit: float | None = None


@dataclass(frozen=True, slots=True)
class Result:
    """The outcome for one tag.

    `reasons` says why the verdict is not pass, `notes` all else that must be known, and
    `sources` where the reference values are from. `audit` sets another calculation beside it.
    """

    tag: str
    method: str
    verdict: Verdict
    well: Well | None = None
    installation: Installation = field(default_factory=Installation)
    cases: tuple[CaseResult, ...] = ()
    governing_case: str | None = None
    governing_check: str | None = None
    error: str | None = None
    problems: tuple[Problem, ...] = ()
    reasons: tuple[Note, ...] = ()
    notes: tuple[Note, ...] = ()
    sources: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    alternatives: tuple[Option, ...] = ()
    remedies: tuple[Option, ...] = ()
    enquiries: tuple[Enquiry, ...] = ()
    price: Price | None = None
    practice: str = MINIMAL
    audit: tuple[AuditLine, ...] = ()

    def with_values(self, values: Sequence[Mapping[str, float | None]]) -> "Result":
        """The result with more values in each of its cases."""
        pairs = zip(self.cases, values, strict=True)
        return replace(self, cases=tuple(replace(c, values={**c.values, **v}) for c, v in pairs))

    def noted(self, *levels: Level) -> list[Note]:
        """The notes of these levels."""
        return [note for note in self.notes if note.level in levels]

    @property
    def requirements(self) -> tuple[str, ...]:
        """What the service requires of the well's maker, such as cleaning for oxygen."""
        return tuple(str(each.values["text"]) for each in self.noted("requirement"))

    @property
    def corrosion_judged(self) -> bool:
        """Whether the alloy was held against the services table in every fluid of the tag."""
        codes = {note.code for note in self.noted("corrosion")}
        return "corrosion_judged" in codes and "corrosion_unjudged" not in codes

    @property
    def services(self) -> list[str]:
        """The names of the services in which corrosion was judged."""
        judged = (note.values["services"] for note in self.notes if note.code == "corrosion_judged")
        names = next(judged, ())
        return [str(each.values["text"]) for each in names] if isinstance(names, tuple) else []

    @property
    def governing(self) -> CaseResult | None:
        """The case that decides the verdict, if there are cases."""
        return next((case for case in self.cases if case.case == self.governing_case), None)

    @property
    def velocity(self) -> float | None:
        """The velocity of the fastest case."""
        velocities = (case.values["velocity"] for case in self.cases)
        return max((each for each in velocities if each is not None), default=None)

    @property
    def runs_above_resonance(self) -> bool:
        """Whether it holds at its velocity, but not at every lower one."""
        holding = (c for c in self.cases if all(check.passed for check in c.checks))
        flows = ((c.values["velocity"] or 0, c.values["max_velocity"] or 0) for c in holding)
        return self.verdict != "fail" and any(flow > largest for flow, largest in flows)

    @property
    def awaits_velocity(self) -> bool:
        """Whether the verdict is REVIEW and no case has a velocity."""
        return self.verdict == "review" and all(c.values["velocity"] is None for c in self.cases)

    @property
    def only_flow_decides(self) -> bool:
        """Whether nothing earns REVIEW but, perhaps, that the velocity is unknown."""
        return all(note.code == "assumed_velocity" for note in self.notes if note.review)

    @property
    def margin(self) -> float | None:
        """The margin of the governing check. With the velocity unknown, a well has none yet."""
        checks = self.governing.checks if self.governing and not self.awaits_velocity else ()
        return next((c.margin for c in checks if c.name == self.governing_check), None)

    @property
    def margins(self) -> tuple[tuple[str, float], ...]:
        """The name of each check that has a margin, with its least over the cases."""
        least: dict[str, float] = {}
        for check in (check for case in self.cases for check in case.checks):
            if (margin := check.margin) is not None:
                least[check.name] = min(margin, least.get(check.name, margin))
        return tuple(least.items())

    @property
    def headroom(self) -> float | None:
        """By what share every case's flow may rise and still pass; below 0 if one must fall."""
        flowing = [
            (case, flow)
            for case in self.cases
            if (flow := case.values["velocity"]) and case.values.get("max_velocity") is not None
        ]
        if not flowing:
            return None
        factor = min(case.top_of_range(flow) / flow for case, flow in flowing)
        # Only a flow that rises is sure to stay above resonance, and to pass on the way.
        if self.verdict == "fail" or factor < 1:
            factor = min((case.passing("max_velocity") or 0) / flow for case, flow in flowing)
        if factor == 0 and self.verdict == "review":
            return None  # no flow would settle it
        return max(factor - 1, 0.0) if self.verdict == "pass" else factor - 1

    @property
    def max_velocity_passing(self) -> float | None:
        """The velocity up to which no case's flow keeps the tag from PASS, if there is one."""
        return min((case.passing("max_velocity") or 0 for case in self.cases), default=0) or None

    @property
    def max_velocity_water(self) -> float | None:
        """The least limit on velocity in water [m/s], if air was assumed for the fluid."""
        limits = (case.values.get("max_velocity_water") for case in self.cases)
        return min((limit for limit in limits if limit is not None), default=None)

    @property
    def max_length_passing(self) -> float | None:
        """The longest well of this section [m] that would be PASS, if one was found."""
        return self.cases[0].values.get("max_length_passing") if self.cases else None

    @property
    def max_velocity(self) -> float | None:
        """The largest velocity that the method allows in every case."""
        limits = (case.values.get("max_velocity") for case in self.cases)
        return min((limit for limit in limits if limit is not None), default=None)
