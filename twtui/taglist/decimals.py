"""Whether `1,500` is one and a half or fifteen hundred: only the rest of its sheet can tell."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.taglist.sheet import is_exact
from twtui.units.numbers import could_be_thousands, digits_of
from twtui.units.several import parts_of

_DIGITS = re.compile(r"(?<![\d.,])(?<!\d )\d[\d.,]*\d")
_DELIMITERS = {";": "semicolons", "\t": "tabs", "|": "bars"}


@dataclass(frozen=True, slots=True)
class Decimals:
    """The decimal `marks` that a sheet is seen to use, and what separates its cells."""

    marks: frozenset[str] = frozenset()
    delimiter: str = ""

    @classmethod
    def seen_in(cls, cells: Iterable[str], delimiter: str) -> "Decimals":
        """The marks that these cells show beyond doubt, as `1,5` does and `1,500` does not."""
        typed = {cell for cell in cells if not is_exact(cell) and ("." in cell or "," in cell)}
        numbers = (number for cell in typed if digits_of(cell) for number, _ in parts_of(cell))
        marks = (_decimal_mark(digits_of(number)) for number in numbers)
        return cls(frozenset(filter(None, marks)), delimiter)

    def settle(self, cell: str) -> str:
        """The cell with each number such as `1,500` read by the sheet's decimal mark.

        A comma that cannot be settled is left for the parser to refuse.
        """
        if is_exact(cell) or ("," not in cell and "." not in cell):
            return cell
        return _DIGITS.sub(lambda match: self._settled(match[0], cell), cell)

    def as_thousands(self, cell: str) -> str:
        """A cell such as `90.000` as ninety thousand, unless something rules that out."""
        if (
            self.marks
            or is_exact(cell)
            or "." not in cell
            or not could_be_thousands(digits_of(cell))
        ):
            return ""
        return cell.replace(".", "", 1)

    def _settled(self, digits: str, cell: str) -> str:
        """One number of the cell, read by the sheet's mark. Raises InputError if it has two."""
        if not could_be_thousands(digits):
            return digits
        if len(self.marks) == 1:
            whole, mark, last_three = digits[:-4], digits[-4], digits[-3:]
            return f"{whole}.{last_three}" if mark in self.marks else whole + last_three
        if "." in digits and (self.marks or self.delimiter in _DELIMITERS):
            has = "both decimal marks" if self.marks else _DELIMITERS[self.delimiter]
            raise InputError(
                f"{quoted(cell)} could mean {digits.replace('.', '')} or {float(digits):g} in a "
                f"file with {has}. Write {digits.replace('.', '')} or {digits}0."
            )
        return digits


def _decimal_mark(digits: str) -> str | None:
    """The number's last point or comma, if that cannot be parting thousands."""
    signs = [sign for sign in digits if sign in ".,"]
    if signs and signs.count(signs[-1]) == 1 and not could_be_thousands(digits):
        return signs[-1]
    return None
