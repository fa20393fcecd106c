"""Cells that are read by their words: what kind of well it is, and what sensor."""

from twtui.intake.descriptions import described_sensor, described_well, names_only_a_place
from twtui.intake.installation import placement_in
from twtui.model.fields import FIELDS
from twtui.model.reading import LeftOver, Possibility
from twtui.reference.connection_names import read_connection
from twtui.taglist.cells.account import Account, Guess
from twtui.taglist.cells.joining import PartCell
from twtui.taglist.cells.unused import UnusedCells
from twtui.taglist.layout.columns import Column
from twtui.taglist.parts import WHOLE


def read_description(
    part: PartCell, account: Account, unused_cells: UnusedCells, *, has_connection: bool
) -> None:
    """Put what a cell such as `Flanged, tapered` says into each field that it speaks of."""
    column, text = part.column, part.text
    name = column.meaning.field if column.meaning else "mounting"
    said = described_well(text)
    fields, rest = ({name: text}, "") if FIELDS[name].choice(text) else (said.fields, said.rest)
    if not fields and described_sensor(text).fields.get("sensor"):
        # A bare `Type` is the sensor's, where the title over it was not seen.
        account.common.setdefault("sensor", read_sensor(column, text, account))
        return
    if not fields and names_only_a_place(text):
        if placement := placement_in(text):
            account.common.setdefault("installation", placement)
        account.carried.setdefault(column.label, str(part.cell))
        account.also_read.append(column.label)
        return
    if not fields and not column.extra and name == "mounting":
        # Under the field's own name, a kind of mounting that is not known is an error.
        account.common[name] = text
        return
    # No verdict rests on a shape that the dimensions show, or a mounting that the connection does.
    deciding = {"weld"} if has_connection else {"weld", "mounting"}
    is_guess = column.certainty == "guessed" and deciding & fields.keys() - account.common.keys()
    for field, value in fields.items():
        _put_choice(field, value, part, account)
    if rest:
        if found := unused_cells.prose(column.label, text):
            account.left_over.append(found)
        account.carried.setdefault(column.label, str(part.cell))
        account.also_read.append(column.label)
    if rest or is_guess:
        taken = ", ".join(fields.values()) or "a description only"
        account.guesses.append(Guess(column.label, name, taken, str(part.cell)))


def _put_choice(field: str, value: str, part: PartCell, account: Account) -> None:
    """Give a field the cell's value. Of two, the one that outranks holds; else the new is tried."""
    named = FIELDS[field]
    old, new = named.choice(account.common.setdefault(field, value)), named.choice(value)
    if old in named.outranks.get(new or "", ()):
        account.common[field] = value
    elif old != new and new not in named.outranks.get(old or "", ()):
        tried = (Possibility("instead", field, value),)
        account.left_over.append(LeftOver(part.column.label, str(part.cell), tried))


def names_a_mounting(cell: str) -> bool:
    """Whether a cell under `Installation` says how the well is held, as in `Flanged`."""
    return not placement_in(cell) and "mounting" in described_well(cell).fields


def take_connection(described: list[PartCell], account: Account) -> dict[str, PartCell]:
    """Take out of the descriptions one that is a whole connection: `Flange DN 50 PN 16`."""
    for part in described:
        stated = read_connection(part.text).connection
        if described_well(part.text).rest and stated.size and not stated.unlisted:
            described.remove(part)
            if part.column.certainty == "guessed":
                account.guesses.append(Guess(part.column.label, "connection", "connection"))
            return {WHOLE: part}
    return {}


def read_sensor(column: Column, text: str, account: Account) -> str:
    """The sensor's type in a cell such as `Pt100 3-wire, 6 mm`. Its other fields are put in too."""
    fields = dict(described_sensor(text).fields)
    account.carried[column.label] = text
    account.also_read.append(column.label)
    sensor = fields.pop("sensor", "")
    account.common |= fields | account.common
    return sensor
