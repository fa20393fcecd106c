"""Line numbers that stand in several columns: a size, a service, a number and a class."""

from collections import Counter
from collections.abc import Collection, Iterator

from twtui.taglist.documents.keys import KeyColumns, chained, is_code, key_of
from twtui.taglist.layout.columns import Column, Layout

# A line number stands in at most this many columns, each this near to the one with its number.
_MOST_PARTS, _NEAR = 7, 4
_LONGEST_PART = 8
_MAY_BE_PARTS = ("tag", "pipe", "fluid")


def spelling_columns(keys: Collection[str], layout: Layout) -> KeyColumns | None:
    """The columns that, read together, spell the most of these line numbers."""
    starts = {key[:end] for key in keys for end in range(1, len(key) + 1)}
    columns = [c for c in layout.columns if not c.meaning or c.meaning.field in _MAY_BE_PARTS]
    spelt: dict[tuple[int, ...], set[str]] = {}
    for cells in layout.table.records.values():
        texts = ((n, cells.get(column.index, "")) for n, column in enumerate(columns))
        pieces = {n: key for n, text in texts if len(text) < 30 and (key := key_of(text))}
        for order, key in _spellings("", (), pieces, starts):
            if key in keys and len(order) > 1:
                spelt.setdefault(order, set()).add(key)
    # Of two that spell as many, the one whose columns stand together is the line's number.
    best = max(spelt, key=lambda order: (len(spelt[order]), min(order) - max(order)), default=None)
    return KeyColumns("line", tuple(columns[n] for n in best)) if best else None


def _spellings(
    start: str, order: tuple[int, ...], pieces: dict[int, str], starts: set[str]
) -> Iterator[tuple[tuple[int, ...], str]]:
    """Each order of pieces that gives the start of some key, with what it gives."""
    if len(order) >= _MOST_PARTS:
        return
    for n, piece in pieces.items():
        if n not in order and (longer := chained(start, piece)) in starts:
            yield (*order, n), longer
            yield from _spellings(longer, (*order, n), pieces, starts)


def completed(
    ours: KeyColumns, our_layout: Layout, theirs: KeyColumns, their_layout: Layout
) -> tuple[KeyColumns, KeyColumns]:
    """Both keys, with the size, service or area that stands beside a bare line number in both.

    Without them, line 101 of the cooling water could be taken for line 101 of the steam.
    """
    if ours.kind != "line" or is_code(ours.first.sample) or len(ours.columns) > 1:
        return ours, theirs
    our_parts, their_parts = _beside(ours, our_layout), _beside(theirs, their_layout)
    shared = [meaning for meaning in our_parts if meaning in their_parts]
    return (
        KeyColumns("line", (*(our_parts[each] for each in shared), *ours.columns)),
        KeyColumns("line", (*(their_parts[each] for each in shared), *theirs.columns)),
    )


def _beside(key: KeyColumns, layout: Layout) -> dict[str, Column]:
    """The columns of short codes near a line number, by what each is of."""
    number = key.first
    near = [
        (part, column)
        for column in layout.columns
        if column is not number and abs(column.index - number.index) <= _NEAR
        if 0 < len(column.sample) <= _LONGEST_PART and (part := _part_of_number(column))
    ]
    counts = Counter(part for part, _ in near)
    return {part: column for part, column in near if counts[part] == 1}


def _part_of_number(column: Column) -> str:
    """Which part of a line number the column may be, such as `service`; else nothing."""
    if column.meaning:
        name = "" if column.meaning.part else column.meaning.field
    else:
        name = column.concept_name
    if name in ("fluid", "service", "stream", "code"):
        return "service" if column.sample.isalpha() and column.sample.isupper() else ""
    return name if name in ("pipe", "location", "pipe_class") else ""
