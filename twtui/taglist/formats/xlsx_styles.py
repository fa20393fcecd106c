"""The styles and conditional formats of an xlsx file."""

import datetime
import re
from collections.abc import Iterable, Iterator
from typing import Any

from twtui.taglist.formats.conditions import place_of
from twtui.taglist.formats.grid import Area, ConditionalFormat, corner_of, value_test
from twtui.taglist.formats.number_formats import NumberFormat, built_in, number_format
from twtui.taglist.formats.package import LAST_COLUMN, LAST_ROW, children, is_on, local
from twtui.taglist.formats.styles import Style, inherited
from twtui.taglist.formats.xlsx_text import is_raised, strike_of, unescaped

_LISTS = ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "dxfs")
_TESTS = {
    "between": "between",
    "notBetween": "notBetween",
    "equal": "=",
    "notEqual": "<>",
    "greaterThan": ">",
    "lessThan": "<",
    "greaterThanOrEqual": ">=",
    "lessThanOrEqual": "<=",
}


class XlsxStyles:
    """A workbook's styles. `cells` has them by the number that a cell gives, as text."""

    def __init__(self, elements: Iterable[tuple[str, Any]], epoch: datetime.date) -> None:
        self._lists: dict[str, list[Any]] = {}
        for kind, element in elements:
            if kind in _LISTS:  # an extension may follow with a list of the same name
                self._lists.setdefault(kind, list(element))
        self._codes = {
            _number(each, "numFmtId"): unescaped(each.get("formatCode"))
            for each in self._lists.get("numFmts", ())
        }
        self.cells = {
            str(number): self._style(each, epoch)
            for number, each in enumerate(self._lists.get("cellXfs", ()))
        }

    def rules(self, element: Any) -> Iterator[tuple[int, ConditionalFormat]]:
        """The rules of a conditionalFormatting element, each with its priority."""
        ranges = element.get("sqref") or "".join(
            each.text or "" for each in element if local(each.tag) == "sqref"
        )
        areas = tuple(map(area_of, ranges.split()))
        for rule in (each for each in element if local(each.tag) == "cfRule" and areas):
            style = children(rule).get("dxf")
            if style is None and rule.get("dxfId"):
                style = self._item("dxfs", _number(rule, "dxfId"))
            parts = {} if style is None else children(style)
            yield (
                _number(rule, "priority"),
                ConditionalFormat(
                    areas,
                    _formula(rule),
                    corner_of(areas),
                    format=self._stated_format(parts["numFmt"]) if "numFmt" in parts else None,
                    struck=strike_of(parts["font"]) if "font" in parts else None,
                    stops=is_on(rule.get("stopIfTrue")),
                ),
            )

    def _style(self, own: Any, epoch: datetime.date) -> Style:
        parent = self._item("cellStyleXfs", _number(own, "xfId"))

        def chosen(name: str, flag: str) -> int:
            applied = is_on(own.get(flag)) if own.get(flag) and own.get(name) else None
            above = 0 if parent is None else _number(parent, name)
            return inherited(_number(own, name), above, applied=applied)

        font = self._item("fonts", chosen("fontId", "applyFont"))
        return Style(
            self._format(chosen("numFmtId", "applyNumberFormat")),
            struck=font is not None and bool(strike_of(font)),
            raised=font is not None and is_raised(font),
            epoch=epoch,
        )

    def _format(self, number: int) -> NumberFormat:
        return number_format(self._codes.get(number) or built_in(number))

    def _stated_format(self, element: Any) -> NumberFormat:
        code = unescaped(element.get("formatCode"))
        return number_format(code) if code else self._format(_number(element, "numFmtId"))

    def _item(self, name: str, number: int) -> Any:
        items = self._lists.get(name, [])
        return items[number] if 0 <= number < len(items) else None


def area_of(reference: str) -> Area:
    """The area that a range covers.

    >>> [tuple(area_of(text)) for text in ("B2:C9", "B2", "B:B")]
    [(2, 2, 9, 3), (2, 2, 2, 2), (1, 2, 1048576, 2)]
    """
    first, _, last = reference.replace("$", "").partition(":")
    last = last or first
    if first.isdigit():
        return Area(int(first), 1, int(last), LAST_COLUMN)
    if not re.search(r"\d", first):
        first, last = f"{first}1", f"{last}{LAST_ROW}"
    return Area(*place_of(first), *place_of(last))


def _number(element: Any, name: str) -> int:
    return int(element.get(name) or 0)


def _formula(rule: Any) -> str:
    formulas = [each.text or "" for each in rule if local(each.tag) in ("formula", "f")]
    if rule.get("type") == "cellIs":
        return value_test(_TESTS.get(rule.get("operator"), ""), formulas)
    return formulas[0] if formulas else ""
