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


@dataclass(frozen=True, slots=True)
class PartCell:
    """One cell of several that give a field together, and its text."""

    column: Column
    cell: str
    text: str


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
    if text and read_connection(text).connection.unlisted:
        said = described_well(text)
        if "mounting" in said.fields and not said.rest:
            account.common |= said.fields | account.common
            text = ""
        kinds = (*(each.cell for each in described), account.common.get("mounting", ""))
        longer = (f"{text} {kind}" for kind in kinds if kind and text)
        text = next(
            (each for each in longer if not read_connection(each).connection.unlisted), text
        )
    if text and read_connection(text).connection.unlisted and (welded := _welded(text)):
        column = next(iter(parts.values())).column
        account.guesses.append(Guess(column.label, "connection", welded, text))
        text = welded if re.search(r"\d", welded) else ""
        account.common.setdefault("mounting", welded.split()[-1])
    if text:
        account.common["connection"] = text
    for part in spare:
        account.carried[part.column.label] = str(part.cell)
        name = part.column.meaning.part if part.column.meaning else ""
        other = _joined("connection", {name: part})[0] if name == "rating" else ""
        if name == "size" and text:
            why = "it does not agree with the connection"
            account.left_over.append(LeftOver(part.column.label, str(part.cell), obstacle=why))
        else:
            found = unused_cells.prose(part.column.label, other or part.cell)
            account.left_over += filter(None, [found])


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
    size = (
        sizes[0]
        if re.search(r"\"|mm|in|/", sizes[0]) or float(sizes[0].replace(",", ".")) < 15
        else f"{sizes[0]} mm"
    )
    is_nominal = re.search(r"(?i)\bDN", text)
    sized = f"DN {sizes[0]} {kind}" if is_nominal else f"{size} {kind}"
    return "" if read_connection(sized).connection.unlisted else sized


def join_pipe(parts: dict[str, PartCell], account: Account) -> None:
    """Put the pipe that its parts give into the account.

    An outside diameter and a wall say more than a nominal size does.
    """
    common = account.common
    # A column of schedules gives a wall where the pipe has none.
    if "schedule" in parts and re.fullmatch(r"[\d.,]+ ?(?:mm|in|\")", parts["schedule"].text):
        common.setdefault("pipe_wall", parts.pop("schedule").text)
    text, spare = _joined("pipe", parts)
    if "outside" in parts and re.search(r"\d ?[x×] ?\d", parts["outside"].text):
        differs = WHOLE in parts and _differs(parts[WHOLE].text, parts["outside"].text)
        text, spare = parts["outside"].text, [parts[WHOLE]] if differs else []
    elif "outside" in parts and "pipe_wall" in common:
        section = f"{parts['outside'].text} x {common['pipe_wall']}".replace('"', " in")
        if WHOLE not in parts or parts["outside"] in spare or not _is_pipe(text):
            named = (
                [parts[WHOLE]] if WHOLE in parts and _differs(parts[WHOLE].text, section) else []
            )
            text, spare = section, named
            del common["pipe_wall"]
    if text and ("pipe_bore" not in common or _is_pipe(text)):
        common["pipe"] = text
    for part in spare:
        account.carried[part.column.label] = str(part.cell)
        name = part.column.meaning.part if part.column.meaning else ""
        other = {"schedule": f"sch {part.cell}", "outside": f"{part.text} OD"}.get(name, part.text)
        if text and (len(part.cell) < 5 or name != "schedule"):
            tried = (Possibility("instead", "pipe", other),)
            obstacle = (
                "" if name != "schedule" or _is_pipe(f"NPS 8 {other}") else "it is no schedule"
            )
            account.left_over.append(LeftOver(part.column.label, str(part.cell), tried, obstacle))


def _joined(field: str, parts: dict[str, PartCell]) -> tuple[str, list[PartCell]]:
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
