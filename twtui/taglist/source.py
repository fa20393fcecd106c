"""A tag list on its way in: its sheets, and what the user has said about how to read them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from twtui.model.entry import Change, Entry, Task
from twtui.model.fields import FIELDS
from twtui.reference.catalogue import Reference
from twtui.taglist.documents.files import NamedSheets
from twtui.taglist.documents.opening import mapping_for
from twtui.taglist.layout.columns import Layout
from twtui.taglist.read import TagList, layouts, read_tag_list, remembered
from twtui.taglist.sheet import Sheet


@dataclass
class Source:
    """The sheets of a tag list, and what the user has said about how to read them.

    `mapping` corrects columns, and `fill` gives one value for each of some fields left blank.

    `confirmed_by` names the user who has confirmed the guesses about it. `joined` are further
    documents about its tags, such as a line list.
    """

    name: str
    sheets: list[Sheet]
    task: Task = "check"
    customer: str = ""
    mapping: dict[str, str] = field(default_factory=dict)
    fill: dict[str, str] = field(default_factory=dict)
    confirmed_by: str = ""
    joined: tuple[NamedSheets, ...] = ()

    def layouts(self, reference: Reference) -> list[Layout]:
        """The layout of each table that holds tags, under the user's and the site's mappings."""
        return layouts(self.sheets, remembered(reference, self.customer) | self.mapping, reference)

    def with_document(self, document: NamedSheets) -> "Source":
        """The source with one more document joined, in place of any of the same name."""
        name = PurePath(document.name).name
        others = tuple(each for each in self.joined if each.name != name)
        return replace(self, joined=(*others, replace(document, name=name)))

    def without_document(self, name: str) -> "Source":
        """The source without a joined document, or the corrections that were for it."""
        mapping = {h: text for h, text in self.mapping.items() if not mapping_for(name, {h: text})}
        joined = tuple(each for each in self.joined if each.name != name)
        return replace(self, joined=joined, mapping=mapping)

    def become(self, other: "Source") -> None:
        """Take over all that the other holds. This is in place, as an open order shares it."""
        vars(self).update(vars(other))

    def read(self, reference: Reference) -> TagList:
        """The tag list, with the user's mappings, fills and confirmation. Raises InputError."""
        found = read_tag_list(
            self.sheets,
            self.task,
            self.mapping,
            reference,
            self.customer,
            name=PurePath(self.name).name,
            joined=self.joined,
        )
        found = found.confirmed(self.confirmed_by) if self.confirmed_by else found
        return replace(found, entries=[filled(entry, self.fill) for entry in found.entries])


def filled(entry: Entry, texts: Mapping[str, str]) -> Entry:
    """The entry with these texts wherever their fields are Unknown."""
    return entry.changed(
        Change(name, text, row)
        for name, text in texts.items()
        for row in range(len(entry.rows) if FIELDS[name].per_case else 1)
        if not entry.text(name, row)
    )
