"""Quantities that are given, and those that follow from them by a formula.

A formula is written as for a calculator, and is evaluated here. So one is only ever shown beside a
result that it gives.
"""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from types import CodeType

from twtui.units.display import Display

_FUNCTIONS = {
    "sqrt": math.sqrt,
    "log10": math.log10,
    "ln": math.log,
    "cosh": math.cosh,
    "abs": abs,
    "min": min,
    "max": max,
    "pi": math.pi,
}
_NAME = re.compile(r"(?<![\w.])[A-Za-z]\w*")
_SI_UNITS = {
    "length": "m",
    "velocity": "m/s",
    "density": "kg/m³",
    "viscosity": "Pa·s",
    "frequency": "Hz",
    "stress": "Pa",
    "modulus": "Pa",
    "pressure": "Pa",
    "temperature": "K",
    "temperature_difference": "K",
    "time": "s",
    "heat_transfer": "W/(m²·K)",
}
# A formula's result and the method's differ only by rounding, so by far less than this share.
_SAME = 1e-7
# The numbers as printed give the result within this share.
_AS_PRINTED = 5e-5
_DIGITS, _ALL_DIGITS = 6, 17


@dataclass(frozen=True, slots=True)
class WorksheetLine:
    """One quantity, in SI. `kind` is a kind of quantity, or else the unit itself.

    It has a `formula`, with the `numbers` put in; or a `source` in words; or with neither it is
    an input. `needs` has the symbols that it rests on.
    """

    symbol: str
    label: str
    value: float
    kind: str = ""
    formula: str = ""
    numbers: str = ""
    source: str = ""
    needs: tuple[str, ...] = ()

    @property
    def is_input(self) -> bool:
        """Whether it is given, and follows from nothing else."""
        return not (self.formula or self.source)

    def result(self, show: Display) -> str:
        """The value as later formulas use it, and then in the reader's unit if that is another."""
        unit = _SI_UNITS.get(self.kind, self.kind)
        own = f"{_number(self.value)} {unit}".rstrip()
        is_other = show.symbol(self.kind) not in ("", unit)
        return f"{own} ({show(self.value, self.kind)})" if is_other else own


class Worksheet:
    """The lines of one calculation, each after those that it needs. An unknown one is left out."""

    def __init__(self) -> None:
        self.lines: dict[str, WorksheetLine] = {}

    def __getitem__(self, symbol: str) -> float:
        return self.lines[symbol].value if symbol in self.lines else math.nan

    def take(
        self,
        symbol: str,
        label: str,
        value: float,
        kind: str = "",
        *,
        source: str = "",
        needs: Iterable[str] = (),
    ) -> None:
        """Add an input, or a value whose `source` is a table, a rule or a numerical model."""
        if math.isfinite(value):
            self.lines[symbol] = WorksheetLine(
                symbol, label, value, kind, source=source, needs=tuple(needs)
            )

    def work(
        self,
        equation: str,
        label: str,
        kind: str = "",
        result: float | None = None,
        otherwise: str = "held at the end of its formula's range",
    ) -> None:
        """Add `symbol = formula`; or, if that does not give the `result`, say `otherwise`."""
        symbol, formula = equation.split(" = ")
        needs = tuple(name for name in _NAME.findall(formula) if name not in _FUNCTIONS)
        value = self._evaluate(formula, needs)
        if result is not None and not is_same(value, result):
            self.take(symbol, label, result, kind, source=otherwise)
        elif math.isfinite(value):
            digits = self._digits_for(formula, needs, value)
            numbers = _NAME.sub(lambda name: self._in_place(name[0], digits), formula)
            shown = formula.replace("*", "×"), numbers.replace("*", "×")
            self.lines[symbol] = WorksheetLine(symbol, label, value, kind, *shown, needs=needs)

    def leading_to(self, symbols: Iterable[str]) -> list[WorksheetLine]:
        """The lines of these symbols, and all that they rest on."""
        wanted = set(symbols)
        for line in reversed(self.lines.values()):
            if line.symbol in wanted:
                wanted.update(line.needs)
        return [line for line in self.lines.values() if line.symbol in wanted]

    def _digits_for(self, formula: str, needs: Sequence[str], value: float) -> int:
        """How many digits the numbers need to give the value. Near a resonance six are too few."""
        for digits in range(_DIGITS, _ALL_DIGITS):
            if math.isclose(self._evaluate(formula, needs, digits), value, rel_tol=_AS_PRINTED):
                return digits
        return _ALL_DIGITS

    def _evaluate(self, formula: str, needs: Sequence[str], digits: int = _ALL_DIGITS) -> float:
        """The formula's value; NaN where it has no real one. Formulas are this package's own."""
        numbers = {name: float(f"{self[name]:.{digits}g}") for name in needs}
        if any(map(math.isnan, numbers.values())):
            return math.nan
        try:
            return float(eval(_compiled(formula), {"__builtins__": {}} | _FUNCTIONS | numbers))
        except (ArithmeticError, ValueError, TypeError):
            return math.nan

    def _in_place(self, name: str, digits: int) -> str:
        if name in _FUNCTIONS:
            return name
        number = _number(self[name], digits)
        return f"({number})" if self[name] < 0 else number


def is_same(one: float, other: float) -> bool:
    """Whether two results differ by no more than rounding."""
    return math.isclose(one, other, rel_tol=_SAME, abs_tol=1e-12)


@cache
def _compiled(formula: str) -> CodeType:
    return compile(formula.replace("^", "**"), "formula", "eval")


def _number(value: float, digits: int = _DIGITS) -> str:
    """The value to so many digits, with a short exponent.

    >>> _number(1.9052e11), _number(0.000012), _number(425.93071)
    ('1.9052e11', '1.2e-5', '425.931')
    """
    return re.sub(r"e\+?(-?)0?", r"e\1", f"{value:.{digits}g}")
