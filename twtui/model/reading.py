"""How a data sheet was read: what each column was taken for, and what was left over."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from twtui.model.notes import Note, note, plain
from twtui.model.text import quoted

UNCONFIRMED = "unconfirmed"
# With a joined document's name after it, this is the place of a tag's match with that document.
MATCH = "match with "
MATCHED_BY = "the rows are matched by it"
# What a column may be said to hold besides a field: the names that joined rows are found by.
ROW_KEYS = ("line_number", "stream")
_GUESSES_NAMED = 3

# A column is `chosen` where the user said what it is, and `remembered` where an earlier
# confirmation of the same guess was kept.
Certainty = Literal["known", "guessed", "remembered", "chosen", "unknown"]
# What becomes of a column's cells. One that is `carried` is known not to bear on the well.
Fate = Literal["used", "carried", "left over"]
# How a left-over value is tried:
#   worst      as the field's value, if that is worse than the one which the tag has
#   instead    in place of the field's value
#   factor     as a factor on the field's value
#   absolute   with the tag's plain pressures as absolute ones
#   standard   with the field's value as one at standard conditions
#   actual     with a standard volume flow as one in the line
#   unit       with the field's numbers in another unit
#   mach       as the Mach number of a gas
#   on_top     with the nozzle and the pipe's wall on top of the length
HowTried = Literal[
    "worst", "instead", "factor", "absolute", "standard", "actual", "unit", "mach", "on_top"
]
# In place of an alloy's name: the L grade of whichever alloy the tag has.
LOW_CARBON = "L grade"


@dataclass(frozen=True, slots=True)
class Possibility:
    """One thing that a left-over cell could mean. `text` is a value with its unit, or a factor."""

    trial: HowTried
    field: str
    text: str = ""


@dataclass(frozen=True, slots=True)
class LeftOver:
    """Text that was not used and may bear on the well. `place` is its heading, row or sheet.

    The tag is worked out again under each of its `possibilities`. An `obstacle` says why it cannot
    be tried, and earns REVIEW. A `guessed` one is left over only until the user confirms the guess
    that its column does not bear. A `disputed` one was understood, but another row or document
    gives its field differently.
    """

    place: str
    text: str
    possibilities: tuple[Possibility, ...] = ()
    obstacle: str = ""
    guessed: bool = False
    disputed: bool = False

    @property
    def is_about_a_field(self) -> bool:
        """Whether the text was used, and only its heading leaves a doubt."""
        return any(each.trial == "on_top" for each in self.possibilities)

    @property
    def is_of_a_match(self) -> bool:
        """Whether it says that the tag has no row in a joined document, or has several."""
        return self.place.startswith(MATCH) and not self.possibilities


@dataclass(frozen=True, slots=True)
class Origin:
    """Where one value of a joined tag stood. `cells` are such as `D5`, or `B2, C2` for two."""

    field: str
    case: str
    text: str
    file: str
    sheet: str
    cells: str


@dataclass(frozen=True, slots=True)
class ColumnReading:
    """What one column or label of a sheet, or one unusual cell under it, was taken for.

    `concept` is a field or another concept of the lexicon, and `taken_for` the same in words, with
    any case. `decides` marks those on which a verdict can rest.
    """

    label: str
    sample: str
    concept: str
    taken_for: str
    fate: Fate
    certainty: Certainty
    why: str = ""
    unit: str = ""
    case: str = ""
    decides: bool = False
    is_cell: bool = False


@dataclass(frozen=True, slots=True)
class CellCount:
    """How many of a file's filled cells met each fate. Headings and units count as used."""

    used: int = 0
    carried: int = 0
    left_over: int = 0

    @property
    def total(self) -> int:
        """The number of filled cells."""
        return self.used + self.carried + self.left_over


@dataclass(frozen=True, slots=True)
class Reading:
    """How a file was read. `layout` tells its set of headings from any other.

    `confirmed_by` names who confirmed its guesses, and is empty until someone has.
    """

    columns: tuple[ColumnReading, ...]
    cells: CellCount = CellCount()
    layout: str = ""
    confirmed_by: str = ""

    @property
    def guesses(self) -> list[ColumnReading]:
        """The guesses, with those that can decide a verdict first."""
        guessed = (column for column in self.columns if column.certainty == "guessed")
        return sorted(guessed, key=lambda column: not column.decides)

    def confirmed(self, user: str) -> "Reading":
        """The reading with its guesses confirmed by this user, unless another has done so."""
        return replace(self, confirmed_by=user) if self.guesses and not self.confirmed_by else self


def unconfirmed(guesses: Sequence[tuple[str, str]]) -> Note:
    """The note that a result rests on these guesses: each a heading, and what it was taken for."""
    named = [f"{quoted(label)} as {taken}" for label, taken in guesses[:_GUESSES_NAMED]]
    if len(guesses) > _GUESSES_NAMED:
        named.append(f"{len(guesses) - _GUESSES_NAMED} more")
    return note(UNCONFIRMED, guesses=tuple(map(plain, named)))
