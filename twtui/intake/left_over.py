"""Trying what was left over on a tag's sheet: the tag again, with each thing that it could mean."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from twtui.intake.context import Context
from twtui.intake.possibilities import added_length, described, tried_on
from twtui.model.brief import Brief, Variant
from twtui.model.entry import Entry
from twtui.model.errors import InputError
from twtui.model.fields import OF_THE_MEASUREMENT
from twtui.model.notes import Note, note
from twtui.model.reading import LeftOver, Possibility, unconfirmed

BriefReader = Callable[[Entry, Context], Brief]
# The places of what is unclear in a PDF.
_OF_A_PRINT = re.compile(r"pages? [\d-]+ (?:cell [A-Z]+|(?P<page>mark-up ))\d+$")


@dataclass(frozen=True, slots=True)
class _Single:
    """One possibility that changes the tag, and the variant that it gives alone."""

    possibility: Possibility
    variant: Variant


def with_left_over(brief: Brief, entry: Entry, read: BriefReader, context: Context) -> Brief:
    """The brief with a variant for each possibility, and one for all of them together.

    What cannot be tried becomes a note that earns REVIEW.
    """
    bare = replace(entry, left_over=(), notes=())
    singles: list[_Single] = []
    notes: list[Note] = []
    for cell in entry.left_over:
        obstacle = cell.obstacle
        for possibility in cell.possibilities:
            if possibility.field in OF_THE_MEASUREMENT and not brief.has_targets:
                continue
            try:
                variant = _variant(cell, possibility, bare, brief, read, context)
            except InputError as error:
                cause = str(error).partition(". ")[0].rstrip(".")
                obstacle = obstacle or f"it may be {described(possibility)}, and then {cause}"
                continue
            if variant:
                singles.append(_Single(possibility, variant))
        if obstacle:
            notes.append(_note(cell, obstacle))
    variants = [each.variant for each in singles]
    variants += _together(singles, bare, brief, read, context)
    return replace(brief, variants=tuple(variants), notes=(*brief.notes, *dict.fromkeys(notes)))


def _note(cell: LeftOver, cause: str) -> Note:
    if cell.guessed:
        return unconfirmed([(cell.place, "not bearing on the well")])
    values = {"column": cell.place, "cell": cell.text, "heading": f"'{cell.place}='"}
    if unclear := _OF_A_PRINT.search(cell.place):
        code = "unclear_page" if unclear["page"] else "unclear_print"
        return note(code, "", cause=cause, **values)
    if cell.disputed:
        return note("disputed_value", "", cause=cause, **values)
    return note("unmatched" if cell.is_of_a_match else "unused_column", "", cause=cause, **values)


def _variant(
    cell: LeftOver,
    possibility: Possibility,
    entry: Entry,
    brief: Brief,
    read: BriefReader,
    context: Context,
) -> Variant | None:
    """The tag under one possibility; None if that is no worse than it says. Raises InputError."""
    changed, extra = tried_on(entry, possibility, brief), added_length(possibility, brief)
    if changed == entry and not extra:
        return None
    other = read(changed, context)
    if (possibility.trial, possibility.field) == ("worst", "flow_rate"):
        fastest = brief.highest_velocity or 0
        if (other.highest_velocity or 0) <= 1.001 * fastest:
            return None
    if extra:
        said = note(
            "doubt_immersion", column=cell.place, extra=extra, heading=f"'{cell.place}=length'"
        )
    else:
        said = _note(cell, f"it may be {described(possibility)}")
    return Variant((said,), other, extra, own_flow=_is_a_flow(possibility))


def _together(
    singles: list[_Single], entry: Entry, brief: Brief, read: BriefReader, context: Context
) -> Iterator[Variant]:
    """All the possibilities at once. Of two for one field the worse comes last, and so holds."""

    def severity(single: _Single) -> tuple[object, ...]:
        other = single.variant.brief
        extremes = other.highest_pressure, other.hottest, -other.coldest, other.length or 0
        return single.possibility.trial == "factor", other.highest_velocity or 0, *extremes

    if len(singles) < 2:
        return
    joint = brief
    for single in sorted(singles, key=severity):
        # Two that contradict each other cannot both be true, so the later one is left out.
        with suppress(InputError):
            changed = tried_on(entry, single.possibility, joint)
            joint, entry = read(changed, context), changed
    notes = tuple(dict.fromkeys(each.variant.notes[0] for each in singles))
    extra = max(each.variant.extra_length for each in singles)
    # With a factor among them, the joint flow may follow the tag's after all.
    is_scaled = any(each.possibility.trial == "factor" for each in singles)
    own_flow = any(each.variant.own_flow for each in singles) and not is_scaled
    yield Variant(notes, joint, extra, own_flow)


def _is_a_flow(possibility: Possibility) -> bool:
    return possibility.trial == "worst" and possibility.field in ("velocity", "flow_rate")
