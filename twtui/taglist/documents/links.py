"""How a table is matched with the tags: by which of its columns, and by which of theirs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from twtui.taglist.documents.keys import (
    KEY_KINDS,
    KeyColumns,
    KeyKind,
    is_code,
    key_columns,
    key_of,
    keys_of,
    lists_points,
    numbered_streams,
)
from twtui.taglist.documents.listing import ListedNames, Lookup, without_doubtful
from twtui.taglist.documents.names import line_numbers
from twtui.taglist.documents.split_numbers import completed, spelling_columns
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.lexicon.proposals import terms_of
from twtui.taglist.sheet import Cells


@dataclass(frozen=True, eq=False)
class NameSource:
    """A table whose rows may name the tags' lines or streams. `rows` are by the tag's number."""

    layout: Layout
    rows: list[tuple[int, Cells]]
    prefix: str = ""


@dataclass(frozen=True, slots=True)
class Link:
    """A table's key, and the `names` that each tag has for it, under the headings `labels`.

    It is `by_contents` if those headings do not say what they hold.
    """

    key: KeyColumns
    labels: tuple[str, ...]
    names: dict[int, list[Lookup]]
    by_contents: bool = False

    @property
    def found(self) -> int:
        """How many tags find a row."""
        return sum(any(each.listed for each in own) for own in self.names.values())

    @property
    def found_exactly(self) -> int:
        """How many tags find a row under their very name."""
        return sum(any(e.listed and not e.loose for e in own) for own in self.names.values())


def link_of(layout: Layout, sources: Sequence[NameSource]) -> Link | None:
    """The surest link that finds a row; else one by headings that finds none; else None."""
    own = key_columns(layout)
    if not own or lists_points(layout):
        own += numbered_streams(layout)
    by_heading = _by_headings(layout, own, sources)
    preferred = [by_heading[kind] for kind in _tag_or_line_first(layout, own) if kind in by_heading]
    if exact := next((link for link in preferred if link.found_exactly), None):
        return exact
    if spelt := _best(e for e in _by_parts(layout, own, sources) if e and e.found_exactly):
        return spelt
    if loose := next((link for link in preferred if link.found), None):
        return loose
    if by_values := _best(_by_values(layout, own, sources, ("line",))):
        return by_values
    # One stream runs through several lines, so it never stands in for a line that is not listed.
    if not ("line" in by_heading and _describes_pipes(layout)):
        if "stream" in by_heading and by_heading["stream"].found:
            return by_heading["stream"]
        if by_values := _best(_by_values(layout, own, sources, ("tag", "stream"))):
            return by_values
    every = (by_heading[kind] for kind in KEY_KINDS if kind in by_heading)
    return next((link for link in every if not link.found), None)


def _by_headings(
    layout: Layout, own: Sequence[KeyColumns], sources: Sequence[NameSource]
) -> dict[KeyKind, Link]:
    """Of each kind, the link by one of the table's `own` keys in which most tags find a row."""
    links = (_link(layout, key, _ours(key.kind, sources)) for key in own)
    best: dict[KeyKind, Link] = {}
    for link in sorted(filter(None, links), key=lambda each: -each.found):
        best.setdefault(link.key.kind, link)
    return best


def _tag_or_line_first(layout: Layout, own: Sequence[KeyColumns]) -> tuple[KeyKind, KeyKind]:
    """The two kinds, in the order in which they are tried for this table."""
    # A line list may name its instruments, but is still a list of lines.
    first = next((key.kind for key in own if key.kind != "stream"), "tag")
    is_of_lines = first == "line" and layout.fields.isdisjoint(("root_diameter", "tip_diameter"))
    return ("line", "tag") if is_of_lines else ("tag", "line")


def _describes_pipes(layout: Layout) -> bool:
    return not layout.fields.isdisjoint(("pipe", "design_pressure"))


def _best(links: Iterator[Link | None]) -> Link | None:
    """Of the links that find a row, the one that finds most under their very names."""
    found = [link for link in links if link and link.found]
    return max(found, key=lambda link: (link.found_exactly, link.found), default=None)


def _ours(kind: KeyKind, sources: Sequence[NameSource]) -> list[tuple[NameSource, KeyColumns]]:
    """The columns whose headings say that they hold the tags' names of this kind."""
    # A tag goes by its own name, and not by those of the other instruments on its line.
    return [
        (source, key)
        for source in sources
        if not (source.prefix and kind == "tag")
        for key in key_columns(source.layout)
        if key.kind == kind
    ]


def _link(
    layout: Layout, key: KeyColumns, ours: Sequence[tuple[NameSource, KeyColumns]]
) -> Link | None:
    """The link between this key of a table and our columns; None if we have none."""
    if not ours:
        return None
    if len(key.columns) == 1:
        pairs = [completed(own, source.layout, key, layout) for source, own in ours]
        _, key = pairs[0]
        ours = [(source, whole) for (source, _), (whole, _) in zip(ours, pairs, strict=True)]
    return _link_to(ListedNames(layout, key), ours)


def _link_to(listing: ListedNames, ours: Sequence[tuple[NameSource, KeyColumns]]) -> Link:
    """The link to these listed names. Any of our columns that finds no row is left out."""
    named: dict[str, list[tuple[int, Lookup]]] = {}
    for source, own in ours:
        named.setdefault(source.prefix + own.label, []).extend(
            (tag, lookup)
            for tag, cells in source.rows
            if (cell := own.name_in(cells))
            for lookup in listing.look_up(cell, cells, source.layout, own.label)
        )
    labels = [label for label, own in named.items() if any(each.listed for _, each in own)]
    labels = labels or list(named)[:1]
    # A sensor's own tag counts even where it finds no row, as it shows which loop is meant.
    counted = list(named) if listing.key.kind == "tag" else labels
    by_tag: dict[int, dict[str, Lookup]] = {}
    for tag, lookup in (each for label in counted for each in named[label]):
        by_tag.setdefault(tag, {}).setdefault(key_of(lookup.name), lookup)
    names = without_doubtful({tag: list(own.values()) for tag, own in by_tag.items()})
    return Link(listing.key, tuple(labels), names)


def _by_parts(
    layout: Layout, own: Sequence[KeyColumns], sources: Sequence[NameSource]
) -> Iterator[Link | None]:
    """The links by a line number that one side has whole, and the other in several columns."""
    ours = _ours("line", sources)
    wanted = {name for s, key in ours for name in keys_of(key, (cells for _, cells in s.rows))}
    if wanted and (key := spelling_columns(wanted, layout)):
        yield _link(layout, key, ours)
    for key in (each for each in own if each.kind == "line"):
        listed = keys_of(key, layout.table.records.values())
        spelt = [(s, parts) for s in sources if (parts := spelling_columns(listed, s.layout))]
        yield _link(layout, key, spelt)


def _by_values(
    layout: Layout,
    own: Sequence[KeyColumns],
    sources: Sequence[NameSource],
    kinds: Sequence[KeyKind],
) -> Iterator[Link | None]:
    """The links of these kinds in which a heading is not understood, but the codes match."""
    for key in (each for each in own if each.kind in kinds):
        yield from _by_our_contents(ListedNames(layout, key), sources)
    named = {column.index: key.kind for key in own for column in key.columns}
    own_kind = "line" if _describes_pipes(layout) else "stream"
    for column in layout.columns:
        is_tag = column.gives("tag")
        is_first = column is layout.columns[0] and not column.meaning
        is_free = column.index not in named and (is_first or _is_doubted(column))
        if is_tag and column.chosen and not is_code(column.sample) and "stream" in kinds:
            yield _link(layout, KeyColumns("stream", (column,)), _ours("stream", sources))
        if not (is_code(column.sample) and (is_tag or is_free)):
            continue
        # Beside a known column of lines, another one holds those that each runs from or to.
        for kind in (each for each in kinds if each not in named.values()):
            key = KeyColumns(kind, (column,))
            link = _link(layout, key, _ours(kind, sources))
            if is_tag or is_first or (link and _is_convincing(link)):
                yield link
            if (is_tag or is_first) and kind == own_kind:
                yield from _by_our_contents(ListedNames(layout, key), sources)


def _by_our_contents(listing: ListedNames, sources: Sequence[NameSource]) -> Iterator[Link]:
    """The links by each of our columns that holds the listed names, whatever its heading."""
    kind = listing.key.kind
    # In a joined document, unknown codes may be those of other lines or instruments.
    for source in (each for each in sources if kind == "stream" or not each.prefix):
        named = (key for key in key_columns(source.layout) if key.kind == kind)
        keys = [source.layout.first_columns.get("tag"), *(key.first for key in named)]
        for column in (c for c in source.layout.columns if c not in keys):
            # Only a whole line number is unlike all that a known column could hold.
            is_doubted = _is_doubted(column)
            if is_code(column.sample) and not column.chosen and (is_doubted or kind == "line"):
                link = _link_to(listing, [(source, KeyColumns(kind, (column,)))])
                is_sure = is_doubted or link.found_exactly or _holds_whole_lines(column)
                if is_sure and _is_convincing(link):
                    yield replace(link, by_contents=True)


def _holds_whole_lines(column: Column) -> bool:
    """Whether it gives no field, and has line numbers with their size."""
    lines = () if column.meaning else line_numbers(column.sample)
    return any(line.sizes and (line.codes or len(lines) == 1) for line in lines)


def _is_doubted(column: Column) -> bool:
    """Whether its heading leaves open what it holds. A line's two ends are not its own name."""
    is_an_end = not terms_of(column.label) and bool(column.head.parts)
    is_equipment = column.concept_name == "equipment"
    return (column.is_open or column.certainty == "guessed") and not (is_an_end or is_equipment)


def _is_convincing(link: Link) -> bool:
    """Whether too many tags find a row for it to be chance. Some wells are on no line."""
    return 2 * link.found > len(link.names) or (link.key.kind == "line" and link.found_exactly > 1)
