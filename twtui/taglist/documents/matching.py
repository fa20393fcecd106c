"""Finding each tag's rows in the joined documents. One may lead to the next, as a chain."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from twtui.model.errors import InputError
from twtui.model.text import listed
from twtui.reference.catalogue import Reference
from twtui.taglist.documents.files import JoinedFile
from twtui.taglist.documents.keys import KEY_KINDS, KeyKind, key_columns
from twtui.taglist.documents.links import Link, NameSource, link_of
from twtui.taglist.documents.listing import Lookup
from twtui.taglist.documents.tables import JoinedTable
from twtui.taglist.layout.columns import Layout
from twtui.taglist.layout.records import SheetRecord
from twtui.taglist.rows import ReadRecord

NOUNS: dict[KeyKind, str] = {"tag": "tag", "line": "line number", "stream": "stream"}


@dataclass(frozen=True, slots=True)
class Hit:
    """The rows of one table that bear the `name` which one of a tag's lookups means."""

    table: JoinedTable
    name: str
    records: list[SheetRecord]
    lookup: Lookup


@dataclass
class Register:
    """Tables in which a tag should find one row between them, such as a line list for each area.

    The sheets of a stream table's cases are a register each, as a tag has a row in every one.
    `labels` are the headings of the tags' names, and `by_contents` those that do not say so.
    """

    tables: list[JoinedTable] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    names: dict[int, list[Lookup]] = field(default_factory=dict)
    by_contents: list[str] = field(default_factory=list)
    hits: dict[int, list[Hit]] = field(default_factory=dict)
    keys: set[str] = field(default_factory=set)

    @property
    def kind(self) -> KeyKind:
        """What its rows are matched by."""
        return self.tables[0].key.kind

    @property
    def name(self) -> str:
        """Its file or files."""
        return listed(dict.fromkeys(table.file.name for table in self.tables), "or")

    @property
    def fields(self) -> set[str]:
        """The fields that it gives a well."""
        return {name for table in self.tables for name in table.fields}

    @cached_property
    def loose(self) -> list[Hit]:
        """The hits under another name than the tag's own, once all its tables are added."""
        return [hit for own in self.hits.values() for hit in own if hit.lookup.loose]

    def continues_in(self, table: JoinedTable) -> bool:
        """Whether the table has the same kind of columns, for other lines, streams or tags."""
        first = self.tables[0]
        is_alike = 2 * len(first.fields & table.fields) >= len(first.fields | table.fields)
        if table.key.kind != self.kind or not is_alike:
            return False
        if table.layout.table.is_form and table.file.path == first.file.path:
            return True
        shared = self.keys & table.by_key.keys()
        return 2 * len(shared) < min(len(self.keys), len(table.by_key))

    def add(self, table: JoinedTable, link: Link) -> dict[int, list[Hit]]:
        """Add a table, and return the rows that each tag finds in it."""
        self.tables.append(table)
        self.keys |= table.by_key.keys()
        self.labels += [each for each in link.labels if each not in self.labels]
        if link.by_contents:
            self.by_contents += link.labels
        found: dict[int, list[Hit]] = {}
        for tag, names in link.names.items():
            self.names.setdefault(tag, []).extend(names)
            own = {
                rows[0].line: Hit(table, name, rows, lookup)
                for lookup in names
                for name in lookup.listed
                if (rows := table.find(name))
            }
            if hits := list(own.values()):
                found[tag] = hits
                self.hits.setdefault(tag, []).extend(hits)
        return found


def registers_of(
    tags: Sequence[Sequence[ReadRecord]],
    files: Sequence[JoinedFile],
    mapping: Mapping[str, str],
    reference: Reference,
) -> list[Register]:
    """The files' tables that can be joined, with each tag's rows. Raises InputError."""
    sources = _own_sources(tags)
    registers: list[Register] = []
    waiting = [(file, layout) for file in files for layout in file.layouts]
    while links := _next_links(waiting, sources):
        for n, link in links.items():
            file, layout = waiting[n]
            try:
                choices = {**mapping, **file.own_mapping}
                table = JoinedTable.of(file, layout, link.key, choices, reference)
            except InputError as error:
                raise InputError(f"{file.name}: {error}") from None
            register = next((each for each in registers if each.continues_in(table)), None)
            if register is None:
                registers.append(register := Register())
            hits = register.add(table, link)
            rows = [(tag, r.cells) for tag, own in hits.items() for h in own for r in h.records]
            # A stream names no line of its own, and a document's key is no news.
            if rows and any(_leads_on(key.kind, table) for key in key_columns(table.layout)):
                sources.append(NameSource(_without_key(table), rows, file.label("")))
            elif rows and table.key.kind != "stream":
                sources.append(NameSource(_unexplained(layout, link), rows, file.label("")))
        waiting = [each for n, each in enumerate(waiting) if n not in links]
    return registers


def _leads_on(kind: KeyKind, table: JoinedTable) -> bool:
    """Whether a name of this kind in the table may find a row in a further document."""
    return KEY_KINDS.index(kind) > KEY_KINDS.index(table.key.kind)


def _without_key(table: JoinedTable) -> Layout:
    """The table's columns that may lead to further documents."""
    own = {column.index for column in table.key.columns}
    columns = tuple(column for column in table.layout.columns if column.index not in own)
    return Layout(table.layout.table, columns, ())


def _unexplained(layout: Layout, link: Link) -> Layout:
    """The columns that may prove to hold streams. Alone, such codes are guessed to be tags."""
    columns = (
        replace(column, meaning=None)
        for column in layout.columns
        if column not in link.key.columns
        if column.is_open
        or (column is layout.first_columns.get("tag") and column.certainty == "guessed")
    )
    return Layout(layout.table, tuple(columns), ())


def _own_sources(tags: Sequence[Sequence[ReadRecord]]) -> list[NameSource]:
    """The tag list's own tables, each with the rows of its tags."""
    found: dict[int, NameSource] = {}
    for number, own in enumerate(tags):
        for row in own:
            source = found.setdefault(id(row.layout), NameSource(row.layout, []))
            source.rows.append((number, row.record.cells))
    return list(found.values())


def _next_links(
    waiting: Sequence[tuple[JoinedFile, Layout]], sources: Sequence[NameSource]
) -> dict[int, Link]:
    """The tables to join next, by their places: those by tag, else by line, else by stream."""

    def turn(link: Link) -> tuple[bool, int]:
        return not link.found, KEY_KINDS.index(link.key.kind)

    links = {}
    for n, (_, layout) in enumerate(waiting):
        link = link_of(layout, sources)
        # A form that no tag finds is a cover sheet, unless it is the data sheet of another tag.
        if link and (link.found or link.key.kind == "tag" or not layout.table.is_form):
            links[n] = link
    first = min(map(turn, links.values()), default=None)
    return {n: link for n, link in links.items() if turn(link) == first}
