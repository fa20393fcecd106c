"""Whether the formula of a conditional format holds.

Only comparisons and a few functions are worked out, which is what such formulas mostly hold.
"""

import re
from collections.abc import Callable

from twtui.taglist.formats.number_formats import COMPARISONS

Operand = float | str | bool

# The cell that a rule is tried on. It can be no part of a spreadsheet's own formula.
THIS_CELL = "¤"

_REFERENCE = re.compile(r"(\$?)([A-Z]{1,3})(\$?)(\d{1,9})")
_TOKEN = re.compile(r'"(?:[^"]|"")*"|<=|>=|<>|-?[\d.]+(?:E[-+]?\d+)?|[\w$]+|\S', re.IGNORECASE)
_LONGEST = 100


class Undecided(Exception):
    """A formula that only a spreadsheet can work out."""


def place_of(reference: str) -> tuple[int, int]:
    """The row and column of a cell.

    >>> place_of("$AB7")
    (7, 28)
    """
    match = _REFERENCE.fullmatch(reference.upper())
    if not match:
        raise ValueError(f"{reference[:20]} is no cell")
    column = 0
    for letter in match[2]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[4]), column


def holds(
    formula: str,
    origin: tuple[int, int],
    place: tuple[int, int],
    stored: Callable[[int, int], float | str],
) -> bool:
    """Whether the formula, written for the cell `origin`, holds at `place`. May raise Undecided.

    >>> cells = {(5, 2): "IN", (5, 3): 12.0}
    >>> holds('AND($B2="in", C2<50)', (2, 3), (5, 3), lambda *place: cells[place])
    True
    """
    tokens = _TOKEN.findall(formula)
    if len(tokens) > _LONGEST:
        raise Undecided
    reader = _Formula(tokens[::-1], origin, place, stored)
    try:
        result = reader.comparison()
    except (IndexError, ValueError):
        raise Undecided from None
    if reader.tokens or isinstance(result, str):
        raise Undecided
    return bool(result)


class _Formula:
    """A formula being worked out. Its `tokens` are those still to come, last first."""

    def __init__(
        self,
        tokens: list[str],
        origin: tuple[int, int],
        place: tuple[int, int],
        stored: Callable[[int, int], float | str],
    ) -> None:
        self.tokens, self.origin, self.place, self.stored = tokens, origin, place, stored

    def comparison(self) -> Operand:
        left = self._operand()
        if not self.tokens or self.tokens[-1] not in COMPARISONS:
            return left
        compare, right = COMPARISONS[self.tokens.pop()], self._operand()
        return compare(_rank(left, right), _rank(right, left))

    def _operand(self) -> Operand:
        token = self.tokens.pop()
        if token.startswith('"'):
            return token[1:-1].replace('""', '"')
        if token == THIS_CELL:
            return self.stored(*self.place)
        if token == "(":
            (inner,) = self._arguments()
            return inner
        if self.tokens[-1:] == ["("]:
            self.tokens.pop()
            return _call(token.upper(), self._arguments())
        if token.upper() in ("TRUE", "FALSE"):
            return token.upper() == "TRUE"
        if match := _REFERENCE.fullmatch(token):
            return self.stored(*self._moved(match))
        return float(token)

    def _moved(self, reference: re.Match[str]) -> tuple[int, int]:
        """The cell that a reference means here. A row or column with no `$` moves with the rule."""
        column_is_fixed, _, row_is_fixed, _ = reference.groups()
        row, column = place_of(reference[0])
        (top, left), (own_row, own_column) = self.origin, self.place
        return (
            row if row_is_fixed else row + own_row - top,
            column if column_is_fixed else column + own_column - left,
        )

    def _arguments(self) -> list[Operand]:
        found = [self.comparison()]
        while (token := self.tokens.pop()) in (",", ";"):
            found.append(self.comparison())
        if token != ")":
            raise Undecided
        return found


def _rank(value: Operand, other: Operand) -> tuple[int, float | str]:
    """The value as spreadsheets order it: numbers, then texts, then truths. A blank is 0 too."""
    if isinstance(value, bool):
        return 2, value
    if isinstance(value, float):
        return 0, value
    if value.upper() in ("TRUE", "FALSE") and isinstance(other, bool):
        return 2, value.upper() == "TRUE"
    return (0, 0.0) if not value and isinstance(other, float) else (1, value.casefold())


def _call(name: str, arguments: list[Operand]) -> Operand:
    texts = [f"{each:.15g}" if isinstance(each, float) else str(each) for each in arguments]
    match name, arguments:
        case "AND" | "OR" | "NOT", _ if any(isinstance(each, str) for each in arguments):
            raise Undecided
        case "AND", _:
            return all(arguments)
        case "OR", _:
            return any(arguments)
        case "NOT", [value]:
            return not value
        case "ISBLANK", [value]:
            return value == ""
        case "ISNUMBER", [value]:
            return isinstance(value, float)
        case "ISERROR", [_]:
            return texts[0].startswith("#")
        case "UPPER" | "LOWER" | "TRIM", [_]:
            return texts[0].strip() if name == "TRIM" else texts[0]  # comparisons ignore case
        case "LEN", [_]:
            return float(len(texts[0]))
        case "SEARCH", [_, _] if not re.search("[*?~]", texts[0]):
            start = texts[1].casefold().find(texts[0].casefold())
            return start + 1.0 if start >= 0 else "#VALUE!"
    raise Undecided
