"""Laying out the documents that are to be joined, each with the user's choices that are for it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from twtui.model.errors import InputError
from twtui.model.text import name_key
from twtui.reference.catalogue import Reference
from twtui.taglist.documents.across import reshaped
from twtui.taglist.documents.files import JoinedFile, NamedSheets
from twtui.taglist.layout.columns import Layout, mapping_key
from twtui.taglist.layout.known import keys_set_aside, read_choices
from twtui.taglist.layout.reader import layout_of
from twtui.taglist.sheet import Sheet


@dataclass(frozen=True, slots=True)
class Opener:
    """Reads the tables of the documents that are joined to a tag list.

    `mapping` has all the user's choices, and `general` those that hold for every document.
    """

    mapping: Mapping[str, str]
    general: Mapping[str, str]
    reference: Reference
    lay_out: Callable[[list[Sheet], Mapping[str, str], Reference], list[Layout]]

    def file(self, document: NamedSheets, inside: str = "") -> JoinedFile:
        """A file, or a sheet `inside` the workbook of that name. Raises InputError."""
        name, sheets = document.name, document.sheets
        own = mapping_for(name, self.mapping)
        try:
            layouts = self.lay_out(sheets, {**self.general, **own}, self.reference)
            layouts = [self._reshaped(each, {**self.general, **own}) for each in layouts]
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        return JoinedFile(name, inside or name, sheets, layouts, own, is_inside=bool(inside))

    def _reshaped(self, layout: Layout, mapping: Mapping[str, str]) -> Layout:
        table = reshaped(layout.table)
        if table is layout.table:
            return layout
        return layout_of(table, read_choices(mapping), self.reference)

    def sheets_of(self, workbook: str, layouts: Iterable[Layout]) -> list[JoinedFile]:
        """The workbook's sheets that have these layouts, unless the user set them aside."""
        aside = keys_set_aside(self.mapping)
        # Forms that share a sheet have each their own part of it.
        parts: dict[str, list[Sheet]] = {}
        for layout in layouts:
            parts.setdefault(layout.sheet.name, []).append(layout.sheet)
        return [
            self.file(NamedSheets(name, sheets), workbook)
            for name, sheets in parts.items()
            if mapping_key(f"sheet {name}") not in aside
        ]


def mapping_for(name: str, mapping: Mapping[str, str]) -> dict[str, str]:
    """The choices that are for the document of this name alone, by their plain headings."""
    found = {}
    for heading, choice in mapping.items():
        document, colon, rest = heading.partition(":")
        if colon and rest.strip() and name_key(document) == name_key(name):
            found[rest.strip()] = choice
    return found


def sets_aside_in(files: Sequence[JoinedFile], heading: str, choice: str) -> bool:
    """Whether a choice sets aside something of a joined document, which need be no column."""
    return not choice.strip() and any(mapping_for(file.name, {heading: ""}) for file in files)
