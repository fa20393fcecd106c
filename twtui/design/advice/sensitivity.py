"""How far each Unknown may differ before the well fails, and so what to ask the customer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from twtui.assessment.assess import assess
from twtui.assessment.piping import piping_question
from twtui.assessment.verdict import Subject, wells_hold
from twtui.intake.arrangements import Arrangement, arranged
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import on_usual_nozzle
from twtui.methods.tw2016.scope import MAX_PRESSURE
from twtui.model.brief import Brief
from twtui.model.entry import Change, Entry
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.notes import NOTES, phrase
from twtui.model.result import Enquiry, Result
from twtui.model.well import Well
from twtui.units.display import Display
from twtui.units.kinds import ATMOSPHERE

_POINTS, _ROUNDS = 6, 3
_HOTTEST = 1273.15
# Model-written figures for ranking only: a limit far above these is unlikely to matter.
_TYPICAL = {"pressure": 40e5, "temperature": 573.15}
_LESSER = (
    ("material", "Which material is the well, or the pipe?"),
    ("pipe_material", "What is the pipe made of? A welded-in well must be of the same."),
    ("tip_thickness", "How thick is the tip?"),
    ("mounting", "How is the well mounted? A thread flexes more than a flange or weld."),
    ("max_length", "What are the pipe's size and the nozzle's height? They fix the length."),
    ("bore", "Which sensor goes in? A smaller bore allows a slimmer, quicker well."),
    ("weld", "How is the flange welded? Full penetration raises the fatigue limit."),
)
_UNKNOWN_SERVICE = "What is the pipe made of, and what is in the fluid? That decides the alloy."
# By the code of a note, the question that comes before all others.
_ALLOY = {
    "alloy_unfounded": _UNKNOWN_SERVICE,
    "alloy_unchecked": _UNKNOWN_SERVICE,
    "no_usual_alloy": "How strong and how hot is the fluid at worst, and which alloy or lining has "
    "lasted in it?",
    "nobler_pipe": "Must the well be of the pipe's alloy? The tables lack it.",
}


@dataclass
class _Probe:
    """A search upwards for the value of one Unknown at which one well first fails.

    Only the `reviews` that its result has already, by their codes, may stand at that value.
    """

    tag: int
    name: str
    entry: Entry
    brief: Brief
    well: Well
    reviews: frozenset[str]
    good: float
    bad: float
    out_of_range: bool = False

    def values(self) -> list[float]:
        if self.name == "temperature":
            return list(np.linspace(self.good, self.bad, _POINTS + 1)[1:].tolist())
        return list(
            (
                np.geomspace(self.good + ATMOSPHERE, self.bad + ATMOSPHERE, _POINTS + 1)[1:]
                - ATMOSPHERE
            ).tolist()
        )

    def subject(self, value: float, context: Context) -> Subject | None:
        """The well with that value for the Unknown, or None where the fluid has no properties."""
        text, design = Display().exact(value, self.name), f"design_{self.name}"
        changes = [
            Change(self.name, text, row)
            for row in range(len(self.entry.rows))
            if not self.entry.text(self.name, row)
        ]
        changes += [
            Change(design, "", case.row)
            for case in self.brief.cases
            if not self.entry.text(self.name, case.row) and getattr(case, design) < value
        ]
        try:
            brief = read_brief(self.entry.changed(changes), context)
        except InputError:
            return None
        site = self.brief.installation
        brief = arranged(brief, Arrangement.of(site), context)
        if self.entry.task == "check" or site.heights:
            brief = on_usual_nozzle(brief, self.well.mounting)
        return brief, self.well


_Test = Callable[[list[_Probe], list[Subject], Context], list[bool]]


def with_enquiries(tags: Sequence[tuple[Entry, Brief, Result]], context: Context) -> list[Result]:
    """Each result with its list of things to ask, the most decisive first."""
    probes = [probe for n, tag in enumerate(tags) for probe in _probes(n, *tag, context)]
    starts = [probe.good for probe in probes]
    _narrow(probes, _holding, context)
    # The checks alone are quicker than a verdict, and seldom allow more.
    passing = _tried([(probe, probe.good) for probe in probes], _passing, context)
    doubted = []
    for probe, start, passes in zip(probes, starts, passing, strict=True):
        if not passes:
            probe.good, probe.bad, probe.out_of_range = start, probe.good, False
            doubted.append(probe)
    _narrow(doubted, _passing, context)
    by_tag: dict[int, list[_Probe]] = {}
    for probe in probes:
        by_tag.setdefault(probe.tag, []).append(probe)
    results = []
    for n, (_, brief, result) in enumerate(tags):
        asked = _enquiries(brief, result, by_tag.get(n, []), context)
        results.append(replace(result, enquiries=asked) if asked else result)
    return results


def _probes(tag: int, entry: Entry, brief: Brief, result: Result, context: Context) -> list[_Probe]:
    if result.well is None or result.verdict == "fail":
        return []
    hottest = min(context.reference.alloy(result.well.material).limits.highest, _HOTTEST)
    tops = {"pressure": MAX_PRESSURE, "temperature": hottest}
    reviews = frozenset(reason.code for reason in result.reasons)
    return [
        _Probe(tag, name, entry, brief, result.well, reviews, getattr(brief.cases[0], name), top)
        for name, top in tops.items()
        if not entry.text(name) and brief.assumed(name)
    ]


def _holding(probes: list[_Probe], subjects: list[Subject], context: Context) -> list[bool]:
    return wells_hold(subjects, context)


def _passing(probes: list[_Probe], subjects: list[Subject], context: Context) -> list[bool]:
    return [
        result.verdict != "fail" and {reason.code for reason in result.reasons} <= probe.reviews
        for probe, result in zip(probes, assess(subjects, context), strict=True)
    ]


def _tried(tries: list[tuple[_Probe, float]], test: _Test, context: Context) -> list[bool | None]:
    """The test of each probe's well at a value; None where the fluid has no properties."""
    subjects = [probe.subject(value, context) for probe, value in tries]
    known = [probe for (probe, _), subject in zip(tries, subjects, strict=True) if subject]
    held = iter(test(known, list(filter(None, subjects)), context) if known else ())
    return [next(held) if subject else None for subject in subjects]


def _narrow(probes: list[_Probe], test: _Test, context: Context) -> None:
    for _ in range(_ROUNDS):
        tries = [(probe, value) for probe in probes for value in probe.values()]
        stopped: set[int] = set()
        for (probe, value), holds in zip(tries, _tried(tries, test, context), strict=True):
            if id(probe) in stopped:
                continue
            if holds:
                probe.good = value
            else:
                probe.bad, probe.out_of_range = value, holds is None
                stopped.add(id(probe))


def _enquiries(
    brief: Brief, result: Result, probes: list[_Probe], context: Context
) -> tuple[Enquiry, ...]:
    ranked: list[tuple[float, Enquiry]] = []
    limit, in_water = result.max_velocity_passing, result.max_velocity_water
    if brief.assumed("velocity"):
        text = "What is the highest velocity or flow rate?"
        if limit:
            text += " The well holds up to {limit:velocity at_most}."
        ranked.append((np.inf, Enquiry("velocity", phrase(text, limit=limit), limit)))
    if brief.assumed("fluid"):
        text = "What is the fluid, or its density?"
        if in_water:
            text += " In water the well holds only up to {limit:velocity at_most}."
        ranked.append((1e9, Enquiry("fluid", phrase(text, limit=in_water), in_water)))
    for probe in probes:
        text = f"What is the {probe.name}? The well holds up to {{limit:{probe.name} at_most}}"
        if probe.out_of_range:
            text += ", past which the fluid boils or its data end"
        elif probe.name == "pressure" and probe.well.kind.rated_by == "nobody":
            text += ", but its thread is unrated, and unusual above {usual:pressure}"
        said = phrase(text + ".", limit=probe.good, usual=context.reference.rules.thread_pressure)
        rank = _TYPICAL[probe.name] / max(probe.good, 1)
        ranked.append((rank, Enquiry(probe.name, said, probe.good)))
    deciding = dict.fromkeys(
        reason.field
        for reason in result.reasons
        if reason.code == "viscosity_decides" or NOTES[reason.code].doubt
    )
    alloy = [Enquiry("material", phrase(_ALLOY[n.code])) for n in result.notes if n.code in _ALLOY]
    settled = ("material",) if alloy or brief.given.pipe_material is not None else ()
    lesser = (each for each in _LESSER if each[0] not in settled)
    site, piping = result.installation, piping_question(result.installation)
    return (
        *([Enquiry(site.specified[0], piping)] if piping else []),
        *alloy[:1],
        *(
            Enquiry(
                name, phrase(f"What is the {FIELDS[name].label.lower()}? It decides this verdict.")
            )
            for name in deciding
            if name
        ),
        *(enquiry for _, enquiry in sorted(ranked, key=lambda pair: -pair[0])),
        *(Enquiry(name, phrase(text)) for name, text in lesser if brief.assumed(name)),
    )
