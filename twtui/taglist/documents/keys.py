"""What rows are matched by: a tag, a line number or a stream, however it is spelt."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Literal

from twtui.model.text import folded, is_blank, is_pending
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.lexicon.proposals import likely_concept, terms_of
from twtui.taglist.sheet import Cells, is_struck

KeyKind = Literal["tag", "line", "stream"]
# The surest way of matching comes first.
KEY_KINDS: tuple[KeyKind, ...] = ("tag", "line", "stream")

_FRACTION = re.compile(r"(?<![\d/.])(?:(\d{1,2})[ .-])?([1357])[/⁄]([248])(?![\d/])")
_SIZE_WORDS = re.compile(r"^(?:dn|nps)\W*(?=\d)|(?<=\d) ?in(?:ch)?\W+(?=[a-z])|''|′′")
# A prime, a star or a plus after a number makes it another stream.
_PIECES = re.compile(r"\d+|[^\W\d_]+|(?<=\d)['′*+]$")
_TEMPERATURE_TAG = re.compile(r"(?<![A-Z])T[WETI]T?[-_ ]?\d")
# A line number stands in at most this many columns, each this near to the one with its number.
_MOST_PARTS, _NEAR = 7, 4
_LONGEST_PART = 8
_NAMING = frozenset(["name", "number", "id"])
# The documents that number streams, as in `PFD stream` and `H&MB stream`.
_OF_STREAMS = frozenset(
    ["hmb", "h", "mb", "pfd", "ufd", "heat", "mass", "balance", "process", "tag"]
)
# A heat balance calls its streams so.
_POINTS = frozenset(["point", "punkt", "punto", "ponto", "punt", "node"])
_MAY_BE_PARTS = ("tag", "pipe", "fluid")


@lru_cache(maxsize=65536)
def key_of(text: str) -> str:
    """A name without its case, spacing, separators and inch marks. Two numbers stay apart.

    >>> key_of('8"-CW-101-A1'), key_of("8” cw 101 A1"), key_of("10-101"), key_of("101-01")
    ('8cw101a1', '8cw101a1', '10-101', '101-01')
    >>> key_of('1 1/2"-P-7') == key_of("1.5-P-7") == key_of('1½"-P-7')
    True
    """
    text = plain_name(text)
    # A spreadsheet drops the zeros before a plain number.
    if text.isdecimal():
        return text.lstrip("0") or "0"
    return reduce(_chained, _PIECES.findall(_SIZE_WORDS.sub(" ", text)), "")


def plain_name(text: str) -> str:
    """A name in small letters, with its fractions of an inch as decimals."""
    text = folded(re.sub("(?<=\\d)(?=[½¼¾])", " ", text.strip()))
    return _FRACTION.sub(lambda m: str(int(m[1] or 0) + int(m[2]) / int(m[3])), text)


def _chained(start: str, piece: str) -> str:
    return f"{start}-{piece}" if start[-1:].isdigit() and piece[:1].isdigit() else start + piece


def unspaced_key(text: str) -> str:
    """The key of a name without its spaces, by which `TW 10 01` finds `TW1001`."""
    return key_of("".join(text.split()))


@dataclass(frozen=True, slots=True)
class KeyColumns:
    """The column that names each row, or the several that spell its name together."""

    kind: KeyKind
    columns: tuple[Column, ...]

    @property
    def label(self) -> str:
        """Its heading, or their headings."""
        return " + ".join(column.label for column in self.columns)

    def name_in(self, cells: Cells) -> str:
        """The name of a row; nothing if it has none."""
        parts = (cells.get(column.index, "") for column in self.columns)
        return "-".join(p for p in parts if not (is_blank(p) or is_pending(p) or is_struck(p)))


def key_columns(layout: Layout) -> list[KeyColumns]:
    """The columns whose headings say that they hold tags, line numbers or streams."""
    found = [
        KeyColumns(kind, (column,))
        for column in layout.columns
        if column.sample and (kind := _kind_of(column, layout))
    ]
    chosen = {key.kind for key in found if key.columns[0].chosen} - {"tag"}
    return [key for key in found if key.kind not in chosen or key.columns[0].chosen]


def own_heading(column: Column, layout: Layout) -> str:
    """A column's heading on the sheet. The reader calls the top row of a table across `tag`."""
    table = layout.table
    if table.across and column.head.parts and column.head.parts[-1].split()[0] == "tag":
        return table.sheet.rows[column.index].get(table.heading_line, "")
    return column.label


def names_streams(heading: str) -> bool:
    """Whether a heading says that its cells are the names or numbers of streams."""
    terms = terms_of(heading)
    # In German and Dutch, one word is both a stream and a flow.
    if terms == {"flow", "number"}:
        return True
    return "stream" in terms and terms - {"stream"} <= _NAMING | _OF_STREAMS


def numbered_streams(layout: Layout) -> list[KeyColumns]:
    """The first column of a table of flows, if it is headed only `No.`, `Name` or `Point`."""
    first = layout.columns[:1] if "flow_rate" in layout.fields else ()
    named = (c for c in first if c.sample and terms_of(c.label) <= _NAMING | _POINTS)
    return [KeyColumns("stream", (column,)) for column in named]


def lists_points(layout: Layout) -> bool:
    """Whether it is a heat balance, whose streams are bare numbers under `Point` or `Node`."""
    columns = (key.columns[0] for key in numbered_streams(layout))
    return any(terms_of(c.label) & _POINTS and not (c.chosen or is_code(c.sample)) for c in columns)


def _kind_of(column: Column, layout: Layout) -> KeyKind | None:
    heading = own_heading(column, layout)
    is_tag = column.meaning is not None and column.meaning.field == "tag"
    concept = column.concept.name if column.concept else ""
    is_top_row = heading != column.label
    if column.chosen and concept:
        return "line" if concept == "line_number" else "stream"
    if names_streams(heading) and (is_tag or not column.chosen):
        return "stream"
    if is_tag or is_top_row:
        concept = likely_concept(heading)
    elif column.chosen or (column.meaning and column.certainty != "guessed"):
        return None
    if concept == "line_number":
        return "line"
    if concept in ("tag", "sensor_tag") or (is_tag and _TEMPERATURE_TAG.search(column.sample)):
        return "tag"
    is_stream = concept == "stream" and "code" not in terms_of(heading)
    return "stream" if is_stream or is_top_row else None


def is_code(name: str) -> bool:
    """Whether a name has letters and figures, so is unlikely to match another by chance."""
    return bool(re.search(r"\d", name) and re.search(r"[^\W\d_]", name))


def spelling(keys: Collection[str], layout: Layout) -> KeyColumns | None:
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
        if n not in order and (longer := _chained(start, piece)) in starts:
            yield (*order, n), longer
            yield from _spellings(longer, (*order, n), pieces, starts)


def completed(
    ours: KeyColumns, our_layout: Layout, theirs: KeyColumns, their_layout: Layout
) -> tuple[KeyColumns, KeyColumns]:
    """Both keys, with the size, service or area that stands beside a bare line number in both.

    Without them, line 101 of the cooling water could be taken for line 101 of the steam.
    """
    if ours.kind != "line" or is_code(ours.columns[0].sample) or len(ours.columns) > 1:
        return ours, theirs
    our_parts, their_parts = _beside(ours, our_layout), _beside(theirs, their_layout)
    shared = [meaning for meaning in our_parts if meaning in their_parts]
    return (
        KeyColumns("line", (*(our_parts[each] for each in shared), *ours.columns)),
        KeyColumns("line", (*(their_parts[each] for each in shared), *theirs.columns)),
    )


def _beside(key: KeyColumns, layout: Layout) -> dict[str, Column]:
    """The columns of short codes near a line number, by what each is of."""
    number = key.columns[0]
    near = [
        (part, column)
        for column in layout.columns
        if column is not number and abs(column.index - number.index) <= _NEAR
        if 0 < len(column.sample) <= _LONGEST_PART and (part := _part_of_number(column))
    ]
    counts = Counter(part for part, _ in near)
    return {part: column for part, column in near if counts[part] == 1}


def _part_of_number(column: Column) -> str:
    if column.meaning:
        name = "" if column.meaning.part else column.meaning.field
    else:
        name = column.concept.name if column.concept else ""
    if name in ("fluid", "service", "stream", "code"):
        return "service" if column.sample.isalpha() and column.sample.isupper() else ""
    return name if name in ("pipe", "location", "pipe_class") else ""


def keys_of(key: KeyColumns, rows: Iterable[Cells]) -> set[str]:
    """The keys of these rows."""
    return {key_of(key.name_in(cells)) for cells in rows} - {""}
