"""Every other way in which a tag may be meant: its doubts, alone and together, and its variants."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from twtui.assessment.batch import blockages
from twtui.assessment.fit import BLOCKAGE_ABOVE, records_of
from twtui.assessment.variants import can_be_made, in_variant
from twtui.assessment.verdict import Subject
from twtui.intake.context import Context
from twtui.intake.contradictions import OWN_PROPERTIES
from twtui.intake.process.doubts import far_note, is_far
from twtui.methods.core.arrays import listed_properties
from twtui.model.brief import Brief, Case, Doubt
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note, phrase, plain
from twtui.model.well import SAME_DIAMETER, Well
from twtui.reference.catalogue import Reference
from twtui.reference.records.general import Material
from twtui.reference.records.practice import metres

T = TypeVar("T")
_TOGETHER = note("doubt_together")


@dataclass(frozen=True, slots=True)
class Supposition:
    """A well in a brief, as one reading of its tag has them.

    `note` names the doubt; there is none for the tag as it was read. A `joint` one is several
    doubts at once. `variant` is the place among the tag's variants of the one that it belongs to.
    """

    brief: Brief
    well: Well
    note: Note | None = None
    joint: bool = False
    corrected: bool = False
    variant: int | None = None

    @property
    def subject(self) -> Subject:
        """The brief and the well, as the verdict takes them."""
        return self.brief, self.well

    @property
    def is_as_read(self) -> bool:
        """Whether this is the tag itself, under no doubt and in no variant."""
        return self.note is None and self.variant is None

    def doubting(self, said: Note) -> "Supposition":
        """A copy that is marked with one more doubt; two or more make it `joint`."""
        if self.note is None:
            return replace(self, note=said)
        return replace(self, note=_TOGETHER, joint=True)


def suppositions(brief: Brief, well: Well, reference: Reference) -> list[Supposition]:
    """The tag as read, then every other reading. The flow past the well is `with_blockage`'s."""
    found = _doubted(Supposition(brief, well), reference)
    for place, variant in enumerate(brief.variants):
        start = Supposition(*in_variant(variant, brief, well, reference), variant=place)
        found += _doubted(start, reference) if can_be_made(start.well) else [start]
    return found


def with_blockage(tags: Sequence[list[Supposition]]) -> list[list[Supposition]]:
    """Each tag's suppositions, and those in which the well blocks the pipe at the flow past it."""
    piped = [
        (tag, each)
        for tag, supposed in enumerate(tags)
        for each in supposed
        if each.brief.installation.pipe_bore and each.brief.highest_velocity
        if can_be_made(each.well)
    ]
    shares = blockages([each.subject for _, each in piped])
    found = [list(supposed) for supposed in tags]
    for (tag, each), share in zip(piped, shares, strict=True):
        if share > BLOCKAGE_ABOVE:
            past = replace(each.brief, cases=tuple(_faster(c, share) for c in each.brief.cases))
            said = note("doubt_blockage", share=share, velocity=past.highest_velocity)
            found[tag].append(replace(each.doubting(said), brief=past))
    return found


def by_tables(
    work: Callable[[list[Subject], Context], list[T]],
    supposed: Sequence[Supposition],
    context: Context,
) -> list[T]:
    """What the work gives for each supposition, with the tables that it supposes."""
    found: dict[int, T] = {}
    for corrected in {each.corrected for each in supposed}:
        tables = replace(context, reference=context.reference.corrected) if corrected else context
        chosen = {n: each.subject for n, each in enumerate(supposed) if each.corrected == corrected}
        found.update(zip(chosen, work(list(chosen.values()), tables), strict=True))
    return [found[n] for n in range(len(supposed))]


def all_doubts(brief: Brief, material: Material) -> list[Doubt]:
    """The doubts that hold for any well of the material, alone and together."""
    doubts = [doubt for doubt in brief.doubts if doubt.cases]
    every = (*brief.cases, *(case for doubt in doubts for case in doubt.cases))
    given = {name for case in every for name in case.given}
    for name in (name for name in OWN_PROPERTIES if name in given):
        for doubt in list(doubts):
            if cases := tuple(case for case, _ in _as_listed(name, doubt.cases, material)):
                doubts.append(Doubt(_TOGETHER, cases, doubt.installation, joint=True))
        doubts += [
            Doubt(said, (case,), brief.installation)
            for case, said in _as_listed(name, brief.cases, material)
        ]
    return doubts


def _as_listed(name: str, cases: Sequence[Case], material: Material) -> Iterator[tuple[Case, Note]]:
    """Each case whose given property of the metal is far from the table's, with the table's."""
    for case in (case for case in cases if name in case.given):
        stated, listed = case.given.get(name), listed_properties(material, case)[name]
        if is_far(name, stated, listed):
            by_table = replace(case, given=case.given.changed(**{name: None}))
            yield by_table, far_note(name, stated, listed)


def _doubted(start: Supposition, reference: Reference) -> list[Supposition]:
    """`start`, and it under every combination of its doubts."""
    brief, well = start.subject
    doubts = all_doubts(brief, reference.alloy(well.material))
    found = [start, *(_under(doubt, start) for doubt in doubts)]
    if stock := _as_in_series(brief, well):
        said, other = stock
        found += [
            replace(
                each.doubting(said), well=replace(other, shielded_length=each.well.shielded_length)
            )
            for each in found
        ]
    if waiting := _waiting_corrections(well, reference):
        found += [replace(each.doubting(waiting), corrected=True) for each in found]
    return found


def _under(doubt: Doubt, start: Supposition) -> Supposition:
    (brief, well), site = start.subject, doubt.installation
    if site is not brief.installation:
        well = replace(well, shielded_length=round(site.shielded, 9))
    brief = replace(brief, cases=doubt.cases, installation=site)
    return Supposition(brief, well, doubt.note, doubt.joint, variant=start.variant)


def _waiting_corrections(well: Well, reference: Reference) -> Note | None:
    """The doubt about the corrections that wait for records which the well rests on, if any."""
    if not reference.corrections:
        return None
    used = records_of(well, reference)
    waiting = [k for t, k in reference.corrections if (t, k) in used or t == "rules"]
    return note("doubt_correction", records=tuple(map(plain, waiting))) if waiting else None


def _as_in_series(brief: Brief, well: Well) -> tuple[Note, Well] | None:
    """The stated well with its series' sizes, where others were given or its bore was guessed."""
    stock, stated = brief.given.series, (brief.root_diameter, brief.tip_diameter, brief.bore)
    if not stock or stated != (well.root_diameter, well.tip_diameter, well.bore):
        return None
    root, tip, step, thickness = stock.section
    guessed = brief.assumed("bore") and not brief.sensor_diameter
    bore = metres(stock.bores[-1]) if guessed or well.bore >= tip else well.bore
    sizes = {"root_diameter": root, "tip_diameter": tip, "bore": bore, "tip_thickness": thickness}
    other = [
        phrase(f"a {FIELDS[name].label.lower()} of {{size:length}}", size=size)
        for name, size in sizes.items()
        if abs(size - getattr(well, name)) > SAME_DIAMETER
    ]
    if not other or max(step, thickness) >= well.length:
        return None
    said = note("doubt_series", series=stock.name, sizes=tuple(other))
    return said, replace(well, **sizes, step_length=step or None)


def _faster(case: Case, share: float) -> Case:
    """The case at the velocity past the well, and at every velocity on the way to it."""
    if not case.velocity:
        return case
    return replace(case, velocity=case.velocity / (1 - share), slowest=case.velocity)
