"""What rows are matched by: a tag, a line number or a stream, however it is spelt."""

import re
from collections.abc import Iterable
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
_NAMING = frozenset(["name", "number", "id"])
# The documents that number streams, as in `PFD stream` and `H&MB stream`.
_OF_STREAMS = frozenset(
    ["hmb", "h", "mb", "pfd", "ufd", "heat", "mass", "balance", "process", "tag"]
)
# A heat balance calls its streams so.
_POINTS = frozenset(["point", "punkt", "punto", "ponto", "punt", "node"])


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
    return reduce(chained, _PIECES.findall(_SIZE_WORDS.sub(" ", text)), "")


def plain_name(text: str) -> str:
    """A name in small letters, with its fractions of an inch as decimals."""
    text = folded(re.sub("(?<=\\d)(?=[½¼¾])", " ", text.strip()))
    return _FRACTION.sub(_as_decimal, text)


def _as_decimal(fraction: re.Match[str]) -> str:
    whole, numerator, denominator = fraction.groups()
    return str(int(whole or 0) + int(numerator) / int(denominator))


def chained(start: str, piece: str) -> str:
    """The start of a key with its next piece. A hyphen keeps two numbers apart."""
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
    def first(self) -> Column:
        """Its only column, or the one with which a name starts."""
        return self.columns[0]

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
    chosen = {key.kind for key in found if key.first.chosen} - {"tag"}
    return [key for key in found if key.kind not in chosen or key.first.chosen]


def own_heading(column: Column, layout: Layout) -> str:
    """A column's heading on the sheet. The reader calls the top row of a table across `tag`."""
    table = layout.table
    if table.across and column.head.parts and column.head.lowest.split()[0] == "tag":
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
    columns = (key.first for key in numbered_streams(layout))
    return any(terms_of(c.label) & _POINTS and not (c.chosen or is_code(c.sample)) for c in columns)


def _kind_of(column: Column, layout: Layout) -> KeyKind | None:
    """What a column's heading says that it names rows by; None if it does not name them."""
    heading = own_heading(column, layout)
    is_tag = column.gives("tag")
    concept = column.concept_name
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


def keys_of(key: KeyColumns, rows: Iterable[Cells]) -> set[str]:
    """The keys of these rows."""
    return {key_of(key.name_in(cells)) for cells in rows} - {""}
