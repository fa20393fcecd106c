"""The names that a table lists, and which of them a tag's own name means."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from twtui.model.text import is_unknown
from twtui.taglist.documents.keys import KeyColumns, is_code, key_of, unspaced_key
from twtui.taglist.documents.names import (
    LineNumber,
    bare_stream,
    line_numbers,
    loop_of,
    nominal_sizes,
    several_in,
)
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.lexicon.proposals import likely_concept, terms_of
from twtui.taglist.sheet import Cells

# Pumps, vessels and the like are named so, and a pump's tag may be a line's stem too.
_EQUIPMENT = re.compile(r"(?<![\w\"”″-])(?:\d+-)?[A-Z]{1,2}-?\d{2,5}(?!\d|-\w)")
_OF_EQUIPMENT = re.compile(r"(?i)[eé]q|vessel|appar|beh[aä]lter")
_RATING = re.compile(r"(?i)(?:cl|class|pn|ansi|asme)\W*\d|\d+ ?(?:#|lb|rf)")


@dataclass(frozen=True, slots=True)
class Lookup:
    """One of a tag's names, from a `cell` that may hold several, and the `listed` ones it means.

    It is `loose` if those are written otherwise. With none, `rivals` are several that it may mean
    or `near` is one that it is like. `lines` are the readings of a loose line number that fit.
    """

    name: str
    cell: str
    listed: tuple[str, ...] = ()
    loose: bool = False
    rivals: tuple[str, ...] = ()
    near: str = ""
    lines: tuple[LineNumber, ...] = ()


@dataclass(frozen=True)
class ListedNames:
    """The names under a table's `key`."""

    layout: Layout
    key: KeyColumns

    @cached_property
    def _rows(self) -> dict[str, list[Cells]]:
        """The rows under each name, in its first spelling."""
        found: dict[str, list[Cells]] = {}
        spelling: dict[str, str] = {}
        for cells in self.layout.table.records.values():
            if key := key_of(name := self.key.name_in(cells)):
                found.setdefault(spelling.setdefault(key, name), []).append(cells)
        return found

    def _grouped(self, keys: Callable[[str], Iterable[str]]) -> dict[str, tuple[str, ...]]:
        """The listed names, under each key that this function gives them."""
        found: dict[str, list[str]] = {}
        for name in self._rows:
            for key in set(keys(name)) - {""}:
                found.setdefault(key, []).append(name)
        return {key: tuple(names) for key, names in found.items()}

    @cached_property
    def _whole(self) -> set[str]:
        """The keys of the listed names, with their spaces and without."""
        return {*map(key_of, self._rows), *map(unspaced_key, self._rows)}

    @cached_property
    def _shared_rows(self) -> dict[str, tuple[str, ...]]:
        """The rows that are of several tags, lines or streams, under each of them."""
        kind = self.key.kind
        return self._grouped(lambda name: {*map(key_of, several_in(name, kind))} - {key_of(name)})

    @cached_property
    def _by_loop(self) -> dict[str, tuple[str, ...]]:
        return self._grouped(lambda name: map(loop_of, several_in(name, "tag")))

    @cached_property
    def _by_stem(self) -> dict[str, tuple[str, ...]]:
        return self._grouped(lambda name: (line.stem for line in line_numbers(name)))

    @cached_property
    def _by_stream(self) -> dict[str, tuple[str, ...]]:
        return self._grouped(lambda name: [bare_stream(name)])

    @cached_property
    def _by_number(self) -> dict[str, tuple[str, ...]]:
        return self._grouped(lambda name: [_number_in(name)])

    @cached_property
    def _equipment(self) -> set[str]:
        """What the lines run from and to."""
        own = {column.index for column in self.key.columns}
        rows = (cells for each in self._rows.values() for cells in each)
        texts = {text for cells in rows for n, text in cells.items() if n not in own}
        return {key_of(name) for text in texts for name in _EQUIPMENT.findall(text)}

    def has(self, name: str) -> bool:
        """Whether a row has just this name, however it is spelt."""
        return key_of(name) in self._whole or unspaced_key(name) in self._whole

    def look_up(self, cell: str, cells: Cells, layout: Layout, heading: str) -> list[Lookup]:
        """What each name in a cell means. It stands under `heading`, in a row of these `cells`."""
        names = [cell] if self.has(cell) else several_in(cell, self.key.kind)
        found = [replace(self._one(name, cells, layout), cell=cell) for name in names]
        found = [
            Lookup(each.name, cell, near=each.listed[0])
            if each.lines and _may_be_equipment(each.name, heading)
            else each
            for each in found
        ]
        # One row is enough for a tag, so the second of two wells would go unnoticed.
        lacking = {loop_of(each.name) or each.name for each in found if not each.listed}
        lacking -= {loop_of(each.name) for each in found if each.listed}
        if self.key.kind == "tag" and len(found) > 1 and lacking:
            return [Lookup(cell, cell)]
        return found

    def _one(self, name: str, cells: Cells, layout: Layout) -> Lookup:
        """What one name means: the very name if that is listed, else one that loosely fits."""
        shared = self._shared_rows.get(key_of(name), ())
        if self.has(name) or shared:
            own = (name,) if self.has(name) else ()
            return Lookup(name, name, (*own, *shared))
        if self.key.kind == "tag" and (of_loop := self._by_loop.get(loop_of(name))):
            return Lookup(name, name, of_loop, loose=True)
        of_stream = self._by_stream.get(bare_stream(name), ()) if self.key.kind == "stream" else ()
        if len(of_stream) == 1:
            return Lookup(name, name, of_stream, loose=True)
        near = self._by_number.get(_number_in(name), ("",))[0]
        lines = _lines_in(name, cells, layout) if self.key.kind == "line" else []
        return self._loose_line(name, lines) or Lookup(name, name, near=near)

    def _loose_line(self, name: str, lines: list[LineNumber]) -> Lookup | None:
        """What a line number means by these readings of it; None if no listed one has its stem."""
        alike = [(each, line) for line in lines for each in self._by_stem.get(line.stem, ())]
        if not alike:
            return None
        fits = [(each, line) for each, line in alike if self._fits(each, line)]
        fitting = tuple(dict.fromkeys(each for each, _ in fits))
        if len(fitting) > 1:
            return Lookup(name, name, rivals=fitting)
        if not fitting or key_of(name) in self._equipment:
            near, _ = alike[0]
            return Lookup(name, name, near=near)
        return Lookup(name, name, fitting, loose=True, lines=tuple(line for _, line in fits))

    def _fits(self, name: str, line: LineNumber) -> bool:
        """Whether a listed name may be that of this line."""
        theirs = (e for cells in self._rows[name] for e in _lines_in(name, cells, self.layout))
        return any(each.fits(line) for each in theirs)


def _may_be_equipment(name: str, heading: str) -> bool:
    """Whether it is such as `V-101`, under a heading that is not of lines alone."""
    is_of_lines = likely_concept(heading) == "line_number" and not _OF_EQUIPMENT.search(heading)
    return not is_of_lines and re.fullmatch(r"(?:\d+-)?[A-Z]-?\d+[A-Z]?", name) is not None


def _number_in(name: str) -> str:
    """The longest figure in a name, by which a near match is found."""
    figures: list[str] = re.findall(r"\d{2,}", name)
    return max(reversed(figures), key=len, default="").lstrip("0")


def _lines_in(name: str, cells: Cells, layout: Layout) -> list[LineNumber]:
    """The readings of a line's number, with any size and class in other columns of its row."""
    if not (lines := line_numbers(name)):
        return []
    sizes = (cells.get(c.index, "") for c, m in layout.known if (m.field, m.part) == ("pipe", ""))
    of_class = (column for column in layout.columns if _holds_classes(column, layout))
    classes = [text for c in of_class if not is_unknown(text := cells.get(c.index, ""))]
    size = nominal_sizes(next(sizes, ""))
    if len(lines) > 1 and size:
        # The first figure is no size, if the row states another.
        lines = tuple(line for line in lines if not line.sizes or line.sizes & size)
    piping_class = key_of(classes[0]) if len(classes) == 1 else ""
    return [replace(line, sizes=line.sizes or size, piping_class=piping_class) for line in lines]


def _holds_classes(column: Column, layout: Layout) -> bool:
    """Whether it gives the piping class, as a plain `Class` such as `DS20` does in a line list."""
    if column.concept_name == "pipe_class":
        return True
    is_plain = not column.meaning and terms_of(column.label) == terms_of("class")
    tags = layout.first_columns.get("tag")
    is_of_lines = tags is None or tags.certainty == "guessed"
    return is_plain and is_of_lines and is_code(column.sample) and not _RATING.match(column.sample)


def without_doubtful(lookups: dict[int, list[Lookup]]) -> dict[int, list[Lookup]]:
    """Each tag's lookups, less the loose ones whose row may well be another's."""
    every = [each for own in lookups.values() for each in own]
    exact = {key_of(name) for each in every if not each.loose for name in each.listed}
    lines: dict[str, set[tuple[LineNumber, ...]]] = {}
    for each in every:
        if each.lines:
            lines.setdefault(each.listed[0], set()).add(each.lines)

    def checked(lookup: Lookup, own: list[Lookup]) -> Lookup:
        if lookup.lines:
            # Two different lines cannot both be the one that is listed.
            is_sure = all(
                any(line.fits(other) for line in lookup.lines for other in others)
                for others in lines[lookup.listed[0]]
            )
        else:
            # The row may be that of another well, and the tag may name a sensor of its own.
            is_free = exact.isdisjoint(map(key_of, lookup.listed))
            is_sure = is_free and all(
                each.loose and (each.cell == lookup.cell or each.listed == lookup.listed)
                for each in own
                if each.listed or loop_of(each.name)
            )
        return lookup if is_sure else Lookup(lookup.name, lookup.cell, near=lookup.listed[0])

    return {n: [checked(e, own) if e.loose else e for e in own] for n, own in lookups.items()}
