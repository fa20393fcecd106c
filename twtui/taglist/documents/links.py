"""How a table is matched with the tags: by which of its columns, and by which of theirs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from twtui.taglist.documents.keys import (
    KEY_KINDS,
    KeyColumns,
    KeyKind,
    completed,
    is_code,
    key_columns,
    key_of,
    keys_of,
    numbered_streams,
    spelling,
    unspaced_key,
)
from twtui.taglist.layout.columns import Layout
from twtui.taglist.sheet import Cells


@dataclass(frozen=True, eq=False)
class NameSource:
    """A table whose rows may name the tags' lines or streams. `rows` are by the tag's number."""

    layout: Layout
    rows: list[tuple[int, Cells]]
    prefix: str = ""


@dataclass(frozen=True, slots=True)
class Link:
    """A table's key, and the `names` that each tag has for it, under the headings `labels`."""

    key: KeyColumns
    labels: tuple[str, ...]
    names: dict[int, list[str]]
    found: int


def link_of(layout: Layout, sources: Sequence[NameSource]) -> Link | None:
    """The surest link that finds a row; else one by headings that finds none; else None."""
    own = key_columns(layout) or numbered_streams(layout)
    by_heading = [_link(layout, key, _ours(key.kind, sources)) for key in own]
    best: dict[KeyKind, Link] = {}
    for link in sorted(filter(None, by_heading), key=lambda each: -each.found):
        best.setdefault(link.key.kind, link)
    # A line list may name its instruments, but is still a list of lines.
    first = next((key.kind for key in own if key.kind != "stream"), "tag")
    is_of_lines = first == "line" and layout.fields.isdisjoint(("root_diameter", "tip_diameter"))
    kinds: tuple[KeyKind, ...] = ("line", "tag") if is_of_lines else ("tag", "line")
    for kind in kinds:
        if kind in best and best[kind].found:
            return best[kind]
    if spelt := _best(_by_parts(layout, own, sources)):
        return spelt
    # One stream runs through several lines, so it never stands in for a line that is not listed.
    lists_lines = "line" in best and not layout.fields.isdisjoint(("pipe", "design_pressure"))
    if "stream" in best and best["stream"].found and not lists_lines:
        return best["stream"]
    unfound = (replace(best[kind], found=0) for kind in KEY_KINDS if kind in best)
    by_values = None if lists_lines else _best(_by_values(layout, own, sources))
    return by_values or next(unfound, None)


def _best(links: Iterator[Link | None]) -> Link | None:
    found = [link for link in links if link and link.found]
    return max(found, key=lambda link: link.found, default=None)


def _ours(kind: KeyKind, sources: Sequence[NameSource]) -> list[tuple[NameSource, KeyColumns]]:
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
    """The link by this key. Of our columns, those that find no row at all are of something else."""
    if not ours:
        return None
    if len(key.columns) == 1:
        pairs = [completed(own, source.layout, key, layout) for source, own in ours]
        key = pairs[0][1]
        ours = [(source, pair[0]) for (source, _), pair in zip(ours, pairs, strict=True)]
    theirs = [name for cells in layout.table.records.values() if (name := key.name_in(cells))]
    listed = {*map(key_of, theirs), *map(unspaced_key, theirs)}
    named: dict[str, list[tuple[int, str]]] = {}
    for source, own in ours:
        names = ((tag, name) for tag, cells in source.rows if (name := own.name_in(cells)))
        named.setdefault(source.prefix + own.label, []).extend(names)
    finding = {
        label: {tag for tag, name in own if key_of(name) in listed or unspaced_key(name) in listed}
        for label, own in named.items()
    }
    labels = [label for label, tags in finding.items() if tags] or list(named)[:1]
    by_tag: dict[int, dict[str, str]] = {}
    for tag, name in (each for label in labels for each in named[label]):
        by_tag.setdefault(tag, {}).setdefault(key_of(name), name)
    found = len(set[int]().union(*finding.values()))
    return Link(key, tuple(labels), {n: list(own.values()) for n, own in by_tag.items()}, found)


def _by_parts(
    layout: Layout, own: Sequence[KeyColumns], sources: Sequence[NameSource]
) -> Iterator[Link | None]:
    """The links by a line number that one side has whole, and the other in several columns."""
    ours = _ours("line", sources)
    wanted = {name for s, key in ours for name in keys_of(key, (cells for _, cells in s.rows))}
    if wanted and (key := spelling(wanted, layout)):
        yield _link(layout, key, ours)
    for key in (each for each in own if each.kind == "line"):
        listed = keys_of(key, layout.table.records.values())
        spelt = [(s, parts) for s in sources if (parts := spelling(listed, s.layout))]
        yield _link(layout, key, spelt)


def _by_values(
    layout: Layout, own: Sequence[KeyColumns], sources: Sequence[NameSource]
) -> Iterator[Link | None]:
    """The links in which one heading is not understood, but most tags find their code."""
    for key in own:
        for source in sources:
            unknown = (c for c in source.layout.columns if c.is_open or c.certainty == "guessed")
            for column in (c for c in unknown if is_code(c.sample) and not c.meaning):
                link = _link(layout, key, [(source, KeyColumns(key.kind, (column,)))])
                yield link if link and 2 * link.found > len(link.names) else None
    named = {column.index for key in own for column in key.columns}
    for column in layout.columns:
        is_tag = column.meaning is not None and column.meaning.field == "tag"
        is_first = column is layout.columns[0] and not column.meaning
        if is_code(column.sample) and (is_tag or (is_first and column.index not in named)):
            kinds = KEY_KINDS if column.index not in named else KEY_KINDS[1:]
            yield from (_link(layout, KeyColumns(k, (column,)), _ours(k, sources)) for k in kinds)
        elif is_tag and column.chosen:
            yield _link(layout, KeyColumns("stream", (column,)), _ours("stream", sources))
