"""The connection and the pipe of one record, each from however many columns give it."""

import re
from contextlib import suppress
from dataclasses import dataclass

from twtui.intake.descriptions import described_well
from twtui.model.connection_kinds import SOCKET_WELD, WELD_IN
from twtui.model.errors import InputError
from twtui.model.reading import LeftOver, Possibility
from twtui.reference.connection_names import read_connection
from twtui.reference.sizes import read_pipe
from twtui.taglist.cells.account import Account, Guess
from twtui.taglist.cells.unused import UnusedCells
from twtui.taglist.layout.columns import Column
from twtui.taglist.lexicon.concepts import heading_terms
from twtui.taglist.parts import WHOLE, joined

# A smaller bare size of a welded connection is in inches.
_LEAST_MILLIMETRES = 15


@dataclass(frozen=True, slots=True)
class PartCell:
    """One cell of several that give a field together, and its text."""

    column: Column
    cell: str
    text: str

    @property
    def part(self) -> str:
        """The part of the field that its column gives, such as `size`."""
        return self.column.meaning.part if self.column.meaning else WHOLE


def join_connection(
    parts: dict[str, PartCell],
    described: list[PartCell],
    account: Account,
    unused_cells: UnusedCells,
) -> None:
    """Put the connection that its parts give into the account.

    `described` cells may say what kind a bare size is of.
    """
    text, spare = _joined("connection", parts)
    if _is_unlisted(text):
        text = _with_its_kind(text, described, account)
    if _is_unlisted(text) and (welded := _welded(text)):
        column = next(iter(parts.values())).column
        account.guesses.append(Guess(column.label, "connection", welded, text))
        text = welded if re.search(r"\d", welded) else ""
        account.common.setdefault("mounting", welded.split()[-1])
    if text:
        account.common["connection"] = text
    for each in spare:
        label = each.column.label
        account.carried[label] = str(each.cell)
        if each.part == "size" and text:
            why = "it does not agree with the connection"
            account.left_over.append(LeftOver(label, str(each.cell), obstacle=why))
            continue
        rating, _ = _joined("connection", {"rating": each} if each.part == "rating" else {})
        if found := unused_cells.prose(label, rating or each.cell):
            account.left_over.append(found)


def _is_unlisted(text: str) -> bool:
    """Whether there is a text, and it names no listed connection."""
    return bool(text and read_connection(text).connection.unlisted)


def _with_its_kind(text: str, described: list[PartCell], account: Account) -> str:
    """An unlisted connection, with the words of another cell that make it a listed one.

    One that only describes the well, as `Flanged` does, goes into the account and leaves nothing.
    """
    said = described_well(text)
    if "mounting" in said.fields and not said.rest:
        account.common |= said.fields | account.common
        return ""
    kinds = (*(each.cell for each in described), account.common.get("mounting", ""))
    longer = (f"{text} {kind}" for kind in kinds if kind)
    return next((each for each in longer if not _is_unlisted(each)), text)


def _welded(text: str) -> str:
    """What a connection such as `Welded on a boss` is taken for; nothing if it may be another."""
    terms = heading_terms(text)
    sizes = re.findall(r"\d+(?:[ -]\d/\d|/\d|[.,]\d+)?(?: ?(?:\"|mm|in\b))?", text)
    if "weld" not in terms or terms & {"flange", "thread", "no", "not"} or len(sizes) > 1:
        return ""
    is_socket = terms & {"socket", "sw", "enchufe", "encaixe", "tasca"}
    kind = (SOCKET_WELD if is_socket else WELD_IN).mounting
    if not sizes:
        return kind
    (size,) = sizes
    if re.search(r"(?i)\bDN", text):
        size = f"DN {size}"
    elif not re.search(r"\"|mm|in|/", size) and float(size.replace(",", ".")) >= _LEAST_MILLIMETRES:
        size = f"{size} mm"
    return "" if _is_unlisted(f"{size} {kind}") else f"{size} {kind}"


def join_pipe(parts: dict[str, PartCell], account: Account) -> None:
    """Put the pipe that its parts give into the account.

    An outside diameter and a wall say more than a nominal size does.
    """
    common = account.common
    # A column of schedules gives a wall where the pipe has none.
    if "schedule" in parts and re.fullmatch(r"[\d.,]+ ?(?:mm|in|\")", parts["schedule"].text):
        common.setdefault("pipe_wall", parts.pop("schedule").text)
    text, spare = _joined("pipe", parts)
    whole, outside = parts.get(WHOLE), parts.get("outside")

    def named_otherwise(section: str) -> list[PartCell]:
        return [whole] if whole and _differs(whole.text, section) else []

    if outside and re.search(r"\d ?[x×] ?\d", outside.text):
        text, spare = outside.text, named_otherwise(outside.text)
    elif (
        outside and "pipe_wall" in common and (not whole or outside in spare or not _is_pipe(text))
    ):
        text = f"{outside.text} x {common.pop('pipe_wall')}".replace('"', " in")
        spare = named_otherwise(text)
    if text and ("pipe_bore" not in common or _is_pipe(text)):
        common["pipe"] = text
    for each in spare:
        account.carried[each.column.label] = str(each.cell)
        if text and (len(each.cell) < 5 or each.part != "schedule"):
            account.left_over.append(_as_other_pipe(each))


def _as_other_pipe(spare: PartCell) -> LeftOver:
    """A cell that does not fit the pipe, to try in its place."""
    text, obstacle = spare.text, ""
    if spare.part == "outside":
        text = f"{spare.text} OD"
    elif spare.part == "schedule":
        text = f"sch {spare.cell}"
        obstacle = "" if _is_pipe(f"NPS 8 {text}") else "it is no schedule"
    tried = (Possibility("instead", "pipe", text),)
    return LeftOver(spare.column.label, str(spare.cell), tried, obstacle)


def _joined(field: str, parts: dict[str, PartCell]) -> tuple[str, list[PartCell]]:
    """The field's text from its parts, and the cells that do not fit it."""
    texts = {name: part.text for name, part in parts.items()}
    text, spare = joined(field, texts, {name: part.column.label for name, part in parts.items()})
    return text, [parts[name] for name in spare]


def _is_pipe(text: str) -> bool:
    with suppress(InputError):
        return bool(read_pipe(text))
    return False


def _differs(nominal: str, section: str) -> bool:
    """Whether the two are pipes of different sizes, and not one size by two standards."""
    if not (_is_pipe(nominal) and _is_pipe(section)):
        return False
    one, other = (pipe.bore + 2 * pipe.wall for pipe in map(read_pipe, (nominal, section)))
    return abs(one - other) > 0.1 * other
