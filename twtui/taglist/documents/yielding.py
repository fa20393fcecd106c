"""A weak guess in one document gives way to a known column of another, and is only tried."""

from collections.abc import Sequence
from dataclasses import replace

from twtui.model.reading import LeftOver, Possibility
from twtui.reference.catalogue import Reference
from twtui.taglist.documents.pipes import fuller_pipe
from twtui.taglist.documents.testimony import Testimony, agree
from twtui.taglist.layout.columns import Column
from twtui.taglist.lexicon.proposals import likely_field

# The fields that may yield, and how the value that did is tried.
_WORST = ("design_pressure", "design_temperature", "velocity", "flow_rate")
_INSTEAD = ("fluid", "density", "viscosity", "pipe")
_BOTH_WAYS = ("pressure", "temperature")


def without_weak_guesses(
    testimonies: Sequence[Testimony], reference: Reference
) -> tuple[list[Testimony], list[LeftOver]]:
    """The testimonies without the values that yield, and those values as left-over cells."""
    kept, left_over = list(testimonies), []
    for name in (*_WORST, *_INSTEAD, *_BOTH_WAYS):
        columns = [_columns(each, name) if each.texts(name) else [] for each in testimonies]
        known = [
            text
            for each, own in zip(testimonies, columns, strict=True)
            if own and all(column.certainty != "guessed" for column in own)
            for text in each.texts(name)
        ]
        for n, own in enumerate(columns):
            if not (known and own and all(_is_weak(column, name) for column in own)):
                continue
            if name == "pipe" and n > 0:
                continue  # in a list of lines, a plain `Size` can only be the pipe's
            texts = kept[n].texts(name)
            if any(_agree(name, ours, theirs, reference) for ours in texts for theirs in known):
                continue
            place = kept[n].heading(name)
            left_over += [LeftOver(place, text, _trials(name, text)) for text in texts]
            rows = ({key: text for key, text in row.items() if key != name} for row in kept[n].rows)
            kept[n] = replace(kept[n], rows=tuple(rows))
    return kept, left_over


def _columns(testimony: Testimony, name: str) -> list[Column]:
    """The columns from which the testimony has this field."""
    found = (row.layout.first_columns.get(name) for row in testimony.records)
    return [column for column in found if column]


def _is_weak(column: Column, name: str) -> bool:
    """Whether it is a guess that its heading alone would not lead to."""
    headings = (column.label, *column.head.parts[-1:])
    return column.certainty == "guessed" and name not in map(likely_field, headings)


def _agree(name: str, one: str, other: str, reference: Reference) -> bool:
    return bool(fuller_pipe(one, other)) if name == "pipe" else agree(name, one, other, reference)


def _trials(name: str, text: str) -> tuple[Possibility, ...]:
    """The ways in which a value that gave way is still tried."""
    worst, instead = Possibility("worst", name, text), Possibility("instead", name, text)
    if name in _BOTH_WAYS:
        return worst, instead
    return (worst,) if name in _WORST else (instead,)
