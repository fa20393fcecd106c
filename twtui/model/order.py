"""An order: a customer's tags, as typed, with their results."""

import re
from dataclasses import dataclass, field
from typing import Literal

from twtui.model.entry import Entry
from twtui.model.methods import MINIMAL
from twtui.model.reading import Reading
from twtui.model.result import Result, Verdict, worst

SignedAs = Literal["checked", "issued"]
Status = Literal["draft", "checked", "issued"]


@dataclass(frozen=True, slots=True)
class Header:
    """Whom and what an order is for."""

    customer: str = ""
    customer_order: str = ""
    works_number: str = ""
    project: str = ""
    document_number: str = ""


@dataclass(frozen=True, slots=True)
class Stamp:
    """Which saved revision an order is, who saved it, when (ISO 8601) and why.

    `source` is the mark of the export that it was revised from, if it was.
    """

    number: int
    revision: int
    author: str
    saved_at: str
    note: str = ""
    source: str = ""


@dataclass(frozen=True, slots=True)
class Signature:
    """Who checked or issued a revision, and when (ISO 8601).

    `despite` says what stood against an issue at the time, and `reason` why it was made anyway.
    """

    status: SignedAs
    by: str
    at: str
    reason: str = ""
    despite: str = ""


@dataclass(frozen=True, slots=True)
class ExportMark:
    """What an exported tag list says of itself. `file` tells two exports of one revision apart."""

    number: int
    revision: int
    file: str = ""

    def __str__(self) -> str:
        mark = f"order {self.number} revision {self.revision}"
        return f"{mark} #{self.file}" if self.file else mark

    @classmethod
    def read(cls, text: str) -> "ExportMark | None":
        """The mark that the text spells, as `str` writes it; None if it is no mark."""
        found = re.fullmatch(r"order (\d{1,12}) revision (\d{1,9})(?: #(\w+))?", text)
        return cls(int(found[1]), int(found[2]), found[3] or "") if found else None


@dataclass(frozen=True, slots=True)
class Order:
    """A customer's tags: the `entries` as they were typed, and one of `results` for each.

    `reference` names the data that they were worked from, `used` holds the records among it that
    they rest on, and `version` is the release that worked them out. The `practice` was either
    asked for by name, or the customer's or the site's. `reading` says how the sheet that it came
    from was read, if it came from one. The `signatures`, oldest first, belong to the one revision
    that the stamp names: saving the order again leaves them behind. `tables_checksum` is that of
    the reference tables under which every result was worked out, and empty if that is not known.
    """

    header: Header
    method: str
    entries: tuple[Entry, ...]
    results: tuple[Result, ...]
    reference: str
    version: str
    stamp: Stamp | None = None
    used: dict[str, dict[str, str]] = field(default_factory=dict)
    practice: str = MINIMAL
    practice_asked: bool = False
    reading: Reading | None = None
    signatures: tuple[Signature, ...] = ()
    tables_checksum: str = ""

    @property
    def status(self) -> Status:
        """How far this revision has been signed: draft, checked or issued."""
        if self.signed("issued"):
            return "issued"
        return "checked" if self.signatures else "draft"

    def signed(self, status: SignedAs) -> list[Signature]:
        """The signatures of one kind, oldest first."""
        return [each for each in self.signatures if each.status == status]

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of any tag."""
        return worst(result.verdict for result in self.results)
