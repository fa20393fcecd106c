"""The styles and conditional formats of an ods file."""

import re
from dataclasses import dataclass, field
from typing import Any

from twtui.taglist.formats.conditions import THIS_CELL, place_of
from twtui.taglist.formats.grid import Area, ConditionalFormat, value_test
from twtui.taglist.formats.number_formats import GENERAL, NumberFormat, number_format
from twtui.taglist.formats.package import attributes, local
from twtui.taglist.formats.runs import Run
from twtui.taglist.formats.styles import Style

DATA_STYLES = ("number-style", "percentage-style", "currency-style", "text-style")

_CELL = re.compile(r"\.(\$?[A-Z]{1,3}\$?\d+)(?=[: ]|$)")
_VALUE_TEST = re.compile(r"(?:cell-content\(\))? *(<=|>=|!=|<>|<|>|=)(.+)")
_BETWEEN = re.compile(r"(?:cell-content-is-)?(not-)?between\((.+)[,;](.+)\)")
_FORMULA = re.compile(r"(?:is-true-formula|formula-is)\((.+)\)")
_CONTAINS = re.compile(r"contains-text\((.+)\)")


@dataclass(slots=True)
class _Stated:
    """A style as the file states it. `maps` name other styles that apply under conditions."""

    properties: dict[str, str] = field(default_factory=dict)
    maps: list[dict[str, str]] = field(default_factory=list)
    code: str = ""


class OdsStyles:
    """The styles read so far, by family and name."""

    def __init__(self) -> None:
        self._stated: dict[tuple[str, str], _Stated] = {}
        self._names: dict[str, str] = {}
        self._cells: dict[str, Style] = {}

    def add(self, element: Any) -> None:
        """Take in a style, a family's default style or a data style."""
        own, stated = attributes(element), _Stated()
        for each in element:
            if local(each.tag) == "map":
                stated.maps.append(attributes(each))
            else:
                stated.properties |= attributes(each)
        stated.properties |= own
        is_data = local(element.tag) in DATA_STYLES
        if is_data:
            stated.code = _code(element)
        elif "display-name" in own:
            self._names[own["display-name"]] = own.get("name", "")
        self._stated["data" if is_data else own.get("family", ""), own.get("name", "")] = stated
        self._cells.clear()

    def is_hidden_table(self, name: str) -> bool:
        """Whether the table style of this name hides its sheet."""
        return self._properties("table", name).get("display") == "false"

    def cell(self, name: str) -> Style:
        """The cell style of this name, with what it inherits; the default for no name."""
        if name not in self._cells:
            stated = self._properties("table-cell", name or "Default")
            self._cells[name] = Style(
                self._format(stated.get("data-style-name", "")),
                struck=bool(_is_struck(stated)),
                raised=bool(_is_raised(stated)),
            )
        return self._cells[name]

    def font(self, family: str, name: str, around: Run) -> Run:
        """An empty run in the font of a span or paragraph, which stands in the font `around`."""
        stated = self._properties(family, name) if name else {}
        struck, raised = _is_struck(stated), _is_raised(stated)
        return Run(
            "",
            around.struck if struck is None else struck,
            around.raised if raised is None else raised,
        )

    def conditions(self, name: str) -> list[dict[str, str]]:
        """The conditions under which cells of this style take another."""
        stated = self._stated.get(("table-cell", name))
        return stated.maps if stated else []

    def rule(self, condition: dict[str, str], areas: tuple[Area, ...]) -> ConditionalFormat:
        """The rule that a style's map, or one of a sheet's conditions, states."""
        name = condition.get("apply-style-name", "")
        stated = self._properties("table-cell", self._names.get(name, name))
        base = _CELL.search(condition.get("base-cell-address", ""))
        # What is plain in it may only come from the default style, so takes nothing away.
        shown_as = self._format(stated.get("data-style-name", ""))
        return ConditionalFormat(
            areas,
            _formula(condition.get("condition") or condition.get("value", "")),
            place_of(base[1]) if base else (areas[0].top, areas[0].left),
            format=None if shown_as is GENERAL else shown_as,
            struck=_is_struck(stated) or None,
            stops=True,
        )

    def _properties(self, family: str, name: str) -> dict[str, str]:
        """Those of the style, over those of its parents, over those of its family's default."""
        found: dict[str, str] = {}
        seen = set()
        while name and name not in seen and (family, name) in self._stated:
            seen.add(name)
            own = self._stated[family, name].properties
            found, name = own | found, own.get("parent-style-name", "")
        return self._stated.get((family, ""), _Stated()).properties | found

    def _format(self, name: str) -> NumberFormat:
        stated = self._stated.get(("data", name), _Stated(code="General"))
        tests, codes = [], []
        for each in stated.maps:
            if other := self._stated.get(("data", each.get("apply-style-name", ""))):
                test = each.get("condition", "").replace("value()", "").replace("!=", "<>")
                tests.append(test.replace(" ", ""))
                codes.append(other.code)
        # These are how sections for positive, negative and zero values are stored.
        if tests not in ([">=0"], [">0", "<0"], [">0", "<0", "=0"]):
            codes = [f"[{test}]{code}" for test, code in zip(tests, codes, strict=True)]
        return number_format(";".join([*codes, stated.code]))


def areas_of(ranges: str) -> tuple[Area, ...]:
    """The areas in a list of ranges.

    >>> areas_of("'A b'.B2:'A b'.C9 Tags.D1")
    (Area(top=2, left=2, bottom=9, right=3), Area(top=1, left=4, bottom=1, right=4))
    """
    found = []
    for each in re.sub("'[^']*'", "", ranges).split():
        if corners := _CELL.findall(each):
            found.append(Area(*place_of(corners[0]), *place_of(corners[-1])))
    return tuple(found)


def _is_struck(stated: dict[str, str]) -> bool | None:
    line = stated.get("text-line-through-style") or stated.get("text-line-through-type")
    return None if line is None else line != "none"


def _is_raised(stated: dict[str, str]) -> bool | None:
    position = stated.get("text-position")
    return None if position is None else re.match(r"super|\+?[1-9]", position) is not None


def _code(style: Any) -> str:
    """A data style in Excel's notation."""
    code = ""
    for part in style:
        kind, own = local(part.tag), attributes(part)
        if kind in ("text", "currency-symbol"):
            scales = local(style.tag) == "percentage-style"
            code += "".join("%" if scales and c == "%" else f"\\{c}" for c in part.text or "")
        elif kind == "number":
            code += _number_code(part)
        elif kind in ("scientific-number", "fraction"):
            code += "General"
        elif kind == "text-content":
            code += "@"
        elif kind == "text-properties" and "color" in own:
            code += "[Red]"
    return code or '""'


def _number_code(number: Any) -> str:
    own = attributes(number)
    places = ["0"] * min(max(int(own.get("min-integer-digits") or 1), 1), 30)
    inserts = {int(attributes(each).get("position", 0)): each.text or "" for each in number}
    for position in sorted(each for each in inserts if 0 <= each < 30):
        places = ["#"] * (position + 1 - len(places)) + places
        places[-1 - position] += "".join(f"\\{sign}" for sign in inserts[position])
    factor = f"{float(own.get('display-factor') or 1):.0f}"
    return "".join(places) + "," * (factor.count("0") // 3)


def _formula(condition: str) -> str:
    """The condition in Excel's notation, or nothing if it is of an unknown kind."""
    condition = re.sub(r"\[\.(\$?[A-Z]+\$?\d+)\]", r"\1", condition.removeprefix("of:"))
    if match := _VALUE_TEST.fullmatch(condition):
        return value_test(match[1].replace("!=", "<>"), [match[2]])
    if match := _BETWEEN.fullmatch(condition):
        return value_test("notBetween" if match[1] else "between", [match[2], match[3]])
    if match := _CONTAINS.fullmatch(condition):
        return f"ISNUMBER(SEARCH({match[1]},{THIS_CELL}))"
    match = _FORMULA.fullmatch(condition)
    return match[1] if match else ""
