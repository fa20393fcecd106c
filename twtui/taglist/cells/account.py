"""What has become of each cell of one record."""

from dataclasses import dataclass, field

from twtui.model.audit import Statement
from twtui.model.fields import FIELDS, UNREADABLE
from twtui.model.notes import Note
from twtui.model.reading import LeftOver
from twtui.taglist.cases import Texts, cases_of
from twtui.taglist.headings.meanings import NORMAL, CaseName, Meaning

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


@dataclass(frozen=True, slots=True)
class Fault:
    """Why a record cannot be read: for its cell under a `heading`, or with none as a whole."""

    cause: str
    heading: str | None = None

    def __str__(self) -> str:
        return self.cause if self.heading is None else f"column '{self.heading}': {self.cause}"


@dataclass(frozen=True, slots=True)
class CaseStatement:
    """A result of another calculation, and the `case` that its heading names, if any."""

    case: CaseName | None
    statement: Statement


@dataclass(slots=True)
class Account:
    """What each cell of one record was used for, or that it was carried or left over.

    The cells that were used gave the `common` texts, which are of no one case, and those
    `by_case`. `carried` cells go into the output by heading; of them, those in `also_read` gave
    fields too. Any `faults` make its tag an error. `stated` are another calculation's results.
    """

    common: Texts = field(default_factory=dict)
    by_case: dict[CaseName, Texts] = field(default_factory=dict)
    carried: dict[str, str] = field(default_factory=dict)
    also_read: list[str] = field(default_factory=list)
    left_over: list[LeftOver] = field(default_factory=list)
    guesses: list[Guess] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    stated: list[CaseStatement] = field(default_factory=list)

    @property
    def all_texts(self) -> tuple[Texts, ...]:
        """The common texts, and then those of each case."""
        return self.common, *self.by_case.values()

    def put(self, meaning: Meaning, text: str) -> None:
        """Give the meaning's field this text, in the meaning's case if it has one."""
        texts = self.by_case.setdefault(meaning.case, {}) if meaning.case else self.common
        texts[meaning.field] = text

    def text(self, meaning: Meaning) -> str:
        """The text that the field has in that case. No case and the normal one are the same."""
        case = meaning.case or NORMAL
        own = self.by_case.get(case, {}).get(meaning.field, "")
        if not own and case == NORMAL:
            return self.common.get(meaning.field, "")
        return own

    def gives(self, *names: str) -> bool:
        """Whether any of these fields has a text, in any case."""
        return any(not texts.keys().isdisjoint(names) for texts in self.all_texts)

    def rows(self, span: str, shared: Texts | None = None) -> list[Texts]:
        """The record as an entry's rows, one for each case, over any texts that are `shared`.

        `span` marks the rows that are the ends of one range.
        """
        common = (shared or {}) | self.common
        if self.faults:
            # In this column a fault is saved and exported with its row, until the user clears it.
            common[UNREADABLE] = " ".join(map(str, self.faults))
        return cases_of(common, self.by_case, span)


def taken_for(meaning: Meaning) -> str:
    """A meaning in words: `velocity max`, `pipe size (schedule)`."""
    label = _LABELS.get(
        f"{meaning.field}.{meaning.part}".rstrip("."), FIELDS[meaning.field].label.lower()
    )
    return f"{label} {meaning.case}" if meaning.case else label
