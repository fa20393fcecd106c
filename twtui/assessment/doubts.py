"""Weighing doubts: one under which the well would fail earns REVIEW, and any other only a note."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from twtui.assessment.collar import rests_on_support
from twtui.assessment.corrosion.notes import corrosion_faults
from twtui.assessment.limits.targets import meet_targets
from twtui.assessment.nozzle import needs_unusual_nozzle
from twtui.assessment.suppositions import Supposition, by_tables, with_blockage
from twtui.assessment.variants import can_be_made
from twtui.assessment.verdict import Subject, judge, wells_hold
from twtui.intake.context import Context
from twtui.model.brief import Variant
from twtui.model.notes import NOTES, Note, Phrase, note, phrase, plain
from twtui.model.result import Result
from twtui.model.text import quoted

_LONGEST_CELL, _MOST_CELLS = 60, 4
_HOLDS = phrase("The well holds that way too.")
_IMPOSSIBLE = phrase("That way the well cannot be made.")
_MISSES_IF_BARE = phrase("That way it misses its target, if the pipe is bare.")
_UNUSUAL = phrase("That way a nozzle of the usual height would not place the tip.")


def weigh_doubts(
    supposed: Sequence[list[Supposition]], results: Sequence[Result], context: Context
) -> list[list[Note]]:
    """For each tag, the notes on its doubts and variants. One that fails is not tried again."""
    subjects = [tag[0].subject for tag in supposed]
    failed = [result.verdict == "fail" or rests_on_support(result) for result in results]
    wanted = [
        [each for each in tag if each.variant is None] if fails else tag
        for tag, fails in zip(supposed, failed, strict=True)
    ]
    doubted = [tag[1:] for tag in with_blockage(wanted)]
    tried = [each for tag, fails in zip(doubted, failed, strict=True) if not fails for each in tag]
    outcomes = _misplaced(subjects, doubted) | _corroded(subjects, doubted, context)
    # The faster flow past a well improves its film, so is not tried against its targets.
    others = [
        each for tag, fails in zip(wanted, failed, strict=True) if not fails for each in tag[1:]
    ]
    outcomes |= _missed_targets(others, context) | _failures(tried, context)
    return [
        [*(each.note for each in tag if each.note and not each.joint), *_untried(brief.variants)]
        if fails
        else _notes(brief.variants, tag, outcomes)
        for (brief, _), tag, fails in zip(subjects, doubted, failed, strict=True)
    ]


def _untried(variants: tuple[Variant, ...]) -> list[Note]:
    """One note on the left-over cells that could make a failing well worse still."""
    said = (each.values for variant in variants for each in variant.notes)
    cells = dict.fromkeys(str(each["cell"]) for each in said if "cell" in each)
    named = tuple(plain(quoted(cell, _LONGEST_CELL)) for cell in list(cells)[:_MOST_CELLS])
    return [note("left_over_untried", cells=named)] if named else []


def _failures(supposed: list[Supposition], context: Context) -> dict[int, Phrase]:
    """How the well fails under each supposition that it does fail under, by that one's id."""
    outcomes = {id(each): _IMPOSSIBLE for each in supposed if not can_be_made(each.well)}
    possible = [each for each in supposed if id(each) not in outcomes]
    held = by_tables(wells_hold, possible, context)
    failing = [each for each, holds in zip(possible, held, strict=True) if not holds]
    for each, result in zip(failing, by_tables(judge, failing, context), strict=True):
        outcomes[id(each)] = _how_it_fails(result)
    return outcomes


def _missed_targets(supposed: list[Supposition], context: Context) -> dict[int, Phrase]:
    """How the well misses a target for its measurement, by the id of each supposition that does."""
    aiming = [each for each in supposed if each.brief.has_targets and can_be_made(each.well)]
    met = by_tables(meet_targets, aiming, context)
    missing = [each for each, meets in zip(aiming, met, strict=True) if not meets]
    return {
        id(each): _how_it_fails(result) if result.verdict == "fail" else _MISSES_IF_BARE
        for each, result in zip(missing, by_tables(judge, missing, context), strict=True)
    }


def _how_it_fails(result: Result) -> Phrase:
    why = result.reasons[0].values.get("finding") if result.reasons else None
    return phrase("That way the well fails. {why}" if why else "That way it fails.", why=why)


def _misplaced(subjects: Sequence[Subject], doubted: list[list[Supposition]]) -> dict[int, Phrase]:
    """By id, the suppositions that call for an unusual nozzle where the tag as read does not."""
    return {
        id(each): _UNUSUAL
        for (brief, well), supposed in zip(subjects, doubted, strict=True)
        for each in supposed
        if needs_unusual_nozzle(each.brief.installation, each.well)
        and not needs_unusual_nozzle(brief.installation, well)
    }


def _corroded(
    subjects: Sequence[Subject], doubted: list[list[Supposition]], context: Context
) -> dict[int, Phrase]:
    """By id, the suppositions in which the alloy does not suit the fluid, where as read it does."""
    return {
        id(each): phrase("That way: {fault}", fault=Phrase(NOTES[first.code].text, first.values))
        for subject, supposed in zip(subjects, doubted, strict=True)
        if supposed and not corrosion_faults(*subject, context.reference)
        for each in supposed
        for first in corrosion_faults(*each.subject, context.reference)[:1]
    }


def _weighed(said: Note, failure: Phrase | None) -> Note:
    """The doubt's note with its outcome. It earns REVIEW if there is a `failure`."""
    if failure is None:
        return replace(said, values=said.values | {"outcome": _HOLDS})
    return replace(said, level="warning", review=True, values=said.values | {"outcome": failure})


def _notes(
    variants: tuple[Variant, ...], supposed: list[Supposition], failures: dict[int, Phrase]
) -> list[Note]:
    """The notes on one tag's doubts and variants. No cell is blamed for what a doubt does alone."""
    notes = _on_doubts(supposed, failures)
    if any(each.review for each in notes):
        supposed = [each for each in supposed if each.note is None]
    return [*notes, *_on_variants(variants, supposed, failures)]


def _on_doubts(supposed: list[Supposition], failures: dict[int, Phrase]) -> list[Note]:
    """A note on each single doubt; and, only if all of those hold, on a joint one that fails."""
    single, joint = [], []
    for each in supposed:
        if each.note is None or each.variant is not None:
            continue
        if not each.joint:
            single.append(_weighed(each.note, failures.get(id(each))))
        elif id(each) in failures:
            joint.append(_weighed(each.note, failures[id(each)]))
    return single if any(each.review for each in single) else single + joint[:1]


def _on_variants(
    variants: tuple[Variant, ...], supposed: list[Supposition], failures: dict[int, Phrase]
) -> Iterator[Note]:
    """A note on each cell that could fail the well, or one for all of them if none could."""
    failed: dict[int, Phrase] = {}
    for each in supposed:
        if each.variant is not None and id(each) in failures:
            failed.setdefault(each.variant, failures[id(each)])
    alone = {place: how for place, how in failed.items() if len(variants[place].notes) == 1}
    by_column: dict[tuple[str, object], Note] = {}
    for place, how in sorted((alone or failed).items()):
        for said in variants[place].notes:
            by_column.setdefault((said.code, said.values.get("column")), _weighed(said, how))
    held = [
        said
        for place, variant in enumerate(variants)
        if place not in failed
        for said in variant.notes
    ]
    for said in (said for said in held if NOTES[said.code].doubt):
        by_column.setdefault((said.code, said.values.get("column")), _weighed(said, None))
    yield from by_column.values()
    columns = dict.fromkeys(
        str(said.values["column"])
        for said in held
        if "column" in said.values and not NOTES[said.code].doubt
    )
    if columns and not failed:
        yield note("left_over_holds", columns=tuple(plain(quoted(each)) for each in columns))
