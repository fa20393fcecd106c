"""How a sheet was read, in words: for the terminal, the report and the JSON."""

import re
import textwrap
from collections.abc import Sequence

from twtui.model.audit import THEIRS
from twtui.model.reading import MATCH, MATCHED_BY, ColumnReading, Reading
from twtui.model.text import listed, printable, quoted

READING_HEADINGS = ("Heading", "First value", "Read as", "How")
READING_KEY = (
    "A meaning in round brackets is not used in the calculation. How: known, by its heading; "
    "GUESS, proposed by the program and not yet confirmed; confirmed, a guess that the user "
    "confirmed; chosen, set by the user; left over, not used, but the well was worked out again "
    "with each of its numbers as the worst thing that it could be."
)
_OF_THE_SERVICE = ("service", "nace", "composition")
_NAMED = 8
_SAMPLE = 40
_HOW = {"chosen": "chosen", "remembered": "confirmed before", "unknown": "left over"}


def read_as(column: ColumnReading) -> str:
    """What the column was taken for, with its unit."""
    if column.fate == "used":
        return column.taken_for + (f" [{column.unit}]" if column.unit else "")
    return f"({column.taken_for or 'not understood'})"


def how_sure(column: ColumnReading, reading: Reading) -> str:
    """One word on how the column was told."""
    if column.certainty == "guessed":
        return "confirmed" if reading.confirmed_by else "GUESS"
    return _HOW.get(column.certainty, "known")


def is_plain(reading: Reading) -> bool:
    """Whether every column was known, so that there is nothing to tell."""
    return all(each.certainty == "known" for each in reading.columns)


def reading_rows(reading: Reading) -> list[tuple[str, ...]]:
    """A row for each column under READING_HEADINGS: first those that a checker should look at."""
    ordered = sorted(reading.columns, key=lambda c: (c.certainty == "known", c.fate != "used"))
    return [
        (printable(each.label), _short(each.sample), read_as(each), how_sure(each, reading))
        for each in ordered
    ]


def _short(sample: str) -> str:
    """The start of a long value, cut between words so that no number is cut."""
    return textwrap.shorten(printable(sample), _SAMPLE, placeholder=" …")


def guess_count(number: int) -> str:
    """So many guesses, in words."""
    return "1 guess" if number == 1 else f"{number} guesses"


def confirmation(reading: Reading) -> str:
    """How many guesses there are, and who confirmed them; empty with none."""
    if not reading.guesses:
        return ""
    count = guess_count(len(reading.guesses))
    if reading.confirmed_by:
        return f"{count}, confirmed by {printable(reading.confirmed_by)}"
    return f"{count}, not confirmed"


def cell_tally(reading: Reading) -> str:
    """What became of the file's cells."""
    cells = reading.cells
    return (
        f"Of {cells.total:,} cells, {cells.used:,} are used, {cells.carried:,} do not bear on the "
        f"well, and {cells.left_over:,} are left over: their numbers are tried."
    )


def messages(reading: Reading) -> list[str]:
    """What the command line says of a reading: the guesses first, then the unused columns."""
    lines = []
    if deciding := [each for each in reading.guesses if each.fate == "used"]:
        lines.append(
            "Confirmed, as guessed:"
            if reading.confirmed_by
            else "Guessed. Confirm with --accept, or correct with --map 'Heading=field':"
        )
        lines += [f"  {guess_line(each)}" for each in deciding]
    carried = [each for each in reading.columns if each.fate != "used"]
    service = [each for each in carried if each.concept in _OF_THE_SERVICE]
    theirs = [each for each in carried if each.concept.startswith(THEIRS)]
    unused = [each for each in carried if each not in service and each not in theirs]
    groups = {
        "Guessed not to bear on the well": [c for c in unused if c.certainty == "guessed"],
        "Not understood, so their numbers are tried": [
            c for c in unused if c.certainty == "unknown"
        ],
    }
    rest = [c for c in unused if c.certainty not in ("guessed", "unknown") and c.why != MATCHED_BY]
    # A joined document's own columns do not go into the output.
    matches = (c.label.removeprefix(MATCH) for c in reading.columns if c.label.startswith(MATCH))
    documents = {name for names in matches for name in re.split(", | or ", names)}
    rest = [c for c in rest if c.label.partition(": ")[0] not in documents]
    lines += [f"{title}: {_names(own, len(own))}." for title, own in groups.items() if own]
    if reading.guesses and not (deciding or reading.confirmed_by):
        lines.append("Confirm the guesses with --accept, or correct with --map 'Heading=field'.")
    if service:
        lines.append(f"Read only for what they say of corrosion: {_names(service, _NAMED)}.")
    if theirs:
        lines.append(f"Another calculation's results, and no input: {_names(theirs, _NAMED)}.")
    if rest:
        lines.append(f"Not used in the calculation, but carried along: {_names(rest, _NAMED)}.")
    return lines


def guess_line(column: ColumnReading) -> str:
    """One guess in words, with a sample of its values."""
    if column.is_cell:
        return f"{quoted(column.label, 60)} as {column.taken_for}"
    taken = read_as(column) if column.fate == "used" else f"{column.taken_for} (not used)"
    return f"{quoted(column.label, 60)} as {taken}, such as {quoted(column.sample, 20)}"


def _names(columns: Sequence[ColumnReading], most: int) -> str:
    names = [f"'{printable(column.label)}'" for column in columns[:most]]
    return listed([*names, f"{len(columns) - most} more"] if len(columns) > most else names)
