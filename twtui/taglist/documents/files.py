"""The documents that are joined to a tag list: other files, and sheets of its own workbook."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from twtui.taglist.layout.columns import Layout
from twtui.taglist.sheet import Sheet


@dataclass(frozen=True, slots=True)
class NamedSheets:
    """A file as it was loaded, under the name that messages and reports give it."""

    name: str
    sheets: list[Sheet]


@dataclass(frozen=True, eq=False)
class JoinedFile:
    """A document with the `layouts` of its visible sheets.

    Its `name` stands before each of its headings: `lines.csv: Remarks`. A sheet of the tag list's
    own workbook goes by the sheet's name, and has that workbook as its `path`. `own_mapping` has
    the user's choices that name it so, without that name.
    """

    name: str
    path: str
    sheets: list[Sheet]
    layouts: list[Layout]
    own_mapping: Mapping[str, str] = field(default_factory=dict)
    is_inside: bool = False

    def label(self, heading: str) -> str:
        """A heading or a place, as it is told from the same one in another document."""
        return f"{self.name}: {heading}"
