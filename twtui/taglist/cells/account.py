"""What has become of each cell of one record."""

from dataclasses import dataclass, field

from twtui.model.audit import Statement
from twtui.model.fields import FIELDS
from twtui.model.notes import Note
from twtui.model.reading import LeftOver
from twtui.taglist.cases import Texts
from twtui.taglist.headings.meanings import Meaning

_LABELS = {
    "connection": "connection",
    "connection.size": "connection size",
    "connection.rating": "flange class",
    "connection.facing": "flange facing",
    "pipe.schedule": "pipe schedule",
    "pipe.outside": "pipe outside diameter",
    "design_temperature": "design temperature",
    "api_gravity": "API gravity",
}


@dataclass(frozen=True, slots=True)
class Guess:
    """A column, or with `cell` one of its values, and what it was `taken_for`."""

    label: str
    field: str
    taken_for: str
    cell: str = ""

    @property
    def name(self) -> str:
        """The heading, with the value if the guess is about that."""
        return f"{self.label}: {self.cell}" if self.cell else self.label


@dataclass(slots=True)
class Account:
    """What each cell of one record was used for, or that it was carried or left over.

    The cells that were used gave the `common` texts, which are of no one case, and those
    `by_case`. `carried` cells go into the output by heading; of them, those in `also_read` gave
    fields too. `faults` say why a cell or the row could not be read. `stated` are another
    calculation's results, each after the case that its heading names, if any.
    """

    common: Texts = field(default_factory=dict)
    by_case: dict[str, Texts] = field(default_factory=dict)
    carried: dict[str, str] = field(default_factory=dict)
    also_read: list[str] = field(default_factory=list)
    left_over: list[LeftOver] = field(default_factory=list)
    guesses: list[Guess] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    stated: list[tuple[str, Statement]] = field(default_factory=list)

    def put(self, meaning: Meaning, text: str) -> None:
        """Give the meaning's field this text, in the meaning's case if it has one."""
        texts = self.by_case.setdefault(meaning.case, {}) if meaning.case else self.common
        texts[meaning.field] = text

    def text(self, meaning: Meaning) -> str:
        """The text that the field has in that case. No case and the normal one are the same."""
        own = self.by_case.get(meaning.case or "normal", {}).get(meaning.field, "")
        return own or (self.common.get(meaning.field, "") if meaning.case in ("", "normal") else "")

    def gives(self, *names: str) -> bool:
        """Whether any of these fields has a text, in any case."""
        return any(
            name in texts for texts in (self.common, *self.by_case.values()) for name in names
        )


def taken_for(meaning: Meaning) -> str:
    """A meaning in words: `velocity max`, `pipe size (schedule)`."""
    label = _LABELS.get(
        f"{meaning.field}.{meaning.part}".rstrip("."), FIELDS[meaning.field].label.lower()
    )
    return f"{label} {meaning.case}".strip()
