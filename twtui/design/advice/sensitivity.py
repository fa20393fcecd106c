"""How far each Unknown may differ before the well fails, and so what to ask the customer."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from twtui.assessment.verdict import Subject, wells_hold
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


@dataclass
class _Probe:
    """A search upwards for the value of one Unknown at which one well first fails."""

    tag: int
    name: str
    entry: Entry
    brief: Brief
    well: Well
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
        if self.entry.task == "check":
            brief = on_usual_nozzle(brief, self.well.mounting)
        return brief, self.well


def with_enquiries(tags: Sequence[tuple[Entry, Brief, Result]], context: Context) -> list[Result]:
    """Each result with its list of things to ask, the most decisive first."""
    probes = [probe for n, tag in enumerate(tags) for probe in _probes(n, *tag, context)]
    for _ in range(_ROUNDS if probes else 0):
        _narrow(probes, context)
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
    hottest = min(context.reference.alloy(result.well.material).limits[1], _HOTTEST)
    tops = {"pressure": MAX_PRESSURE, "temperature": hottest}
    return [
        _Probe(tag, name, entry, brief, result.well, getattr(brief.cases[0], name), top)
        for name, top in tops.items()
        if not entry.text(name) and brief.assumed(name)
    ]


def _narrow(probes: list[_Probe], context: Context) -> None:
    tried = [
        [(value, probe.subject(value, context)) for value in probe.values()] for probe in probes
    ]
    held = iter(wells_hold([subject for row in tried for _, subject in row if subject], context))
    for probe, row in zip(probes, tried, strict=True):
        for value, holds in [(value, next(held) if subject else None) for value, subject in row]:
            if not holds:
                probe.bad, probe.out_of_range = value, holds is None
                break
            probe.good = value


def _enquiries(
    brief: Brief, result: Result, probes: list[_Probe], context: Context
) -> tuple[Enquiry, ...]:
    ranked: list[tuple[float, Enquiry]] = []
    values = result.governing.values if result.governing else {}
    limit, in_water = result.max_velocity, values.get("max_velocity_water")
    if brief.assumed("velocity"):
        text = "What is the highest velocity or flow rate?"
        text += " The well holds up to {limit:velocity at_most}." if limit else ""
        ranked.append((np.inf, Enquiry("velocity", phrase(text, limit=limit), limit)))
    if brief.assumed("fluid"):
        text = "What is the fluid, or its density?"
        text += " In water the well holds only up to {limit:velocity at_most}." if in_water else ""
        ranked.append((1e9, Enquiry("fluid", phrase(text, limit=in_water), in_water)))
    for probe in probes:
        text = f"What is the {probe.name}? The well holds up to {{limit:{probe.name} at_most}}"
        if probe.out_of_range:
            text += ", past which the fluid boils or its data end"
        elif probe.name == "pressure" and probe.well.mounting == "threaded":
            text += ", but its thread is unrated, and unusual above {usual:pressure}"
        said = phrase(text + ".", limit=probe.good, usual=context.reference.rules.thread_pressure)
        rank = _TYPICAL[probe.name] / max(probe.good, 1)
        ranked.append((rank, Enquiry(probe.name, said, probe.good)))
    deciding = dict.fromkeys(
        reason.field
        for reason in result.reasons
        if reason.code == "viscosity_decides" or NOTES[reason.code].doubt
    )
    return (
        *(
            Enquiry(
                name, phrase(f"What is the {FIELDS[name].label.lower()}? It decides this verdict.")
            )
            for name in deciding
            if name
        ),
        *(enquiry for _, enquiry in sorted(ranked, key=lambda pair: -pair[0])),
        *(Enquiry(name, phrase(text)) for name, text in _LESSER if brief.assumed(name)),
    )
