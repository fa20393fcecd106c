"""Whether `1,500` is one and a half or fifteen hundred: only the rest of its sheet can tell."""

from collections.abc import Iterable
from dataclasses import dataclass

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.taglist.sheet import Exact
from twtui.units.numbers import could_be_thousands, digits_of


@dataclass(frozen=True, slots=True)
class Decimals:
    """`marks` holds the decimal marks that the sheet is seen to use."""

    marks: frozenset[str] = frozenset()
    semicolons: bool = False

    @classmethod
    def seen_in(cls, cells: Iterable[str], delimiter: str) -> "Decimals":
        marks = set()
        for cell in {cell for cell in cells if not isinstance(cell, Exact)}:
            digits = digits_of(cell)
            separators = [sign for sign in digits.rstrip(".,") if sign in ".,"]
            if (
                separators
                and separators.count(separators[-1]) == 1
                and not could_be_thousands(digits)
            ):
                marks.add(separators[-1])
        return cls(frozenset(marks), delimiter == ";")

    def settle(self, cell: str) -> str:
        """The cell with its number settled. A comma that cannot be is the parser's to refuse."""
        if isinstance(cell, Exact) or ("," not in cell and "." not in cell):
            return cell
        digits = digits_of(cell)
        if not could_be_thousands(digits):
            return cell
        if len(self.marks) == 1:
            return cell.replace(
                digits, digits[:-4] + ("." if digits[-4] in self.marks else "") + digits[-3:], 1
            )
        if "." in digits and self.semicolons and not self.marks:
            raise InputError(
                f"{quoted(cell)} could mean {digits.replace('.', '')} or {float(digits):g} in a "
                f"file with semicolons. Write {digits.replace('.', '')} or {digits}0."
            )
        return cell
