"""ods, streamed row by row."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from math import isclose
from typing import Any

from twtui.taglist.formats.grid import Area, ConditionalFormat, SheetBuilder
from twtui.taglist.formats.number_formats import GENERAL, number_format
from twtui.taglist.formats.ods_styles import DATA_STYLES, OdsStyles, areas_of
from twtui.taglist.formats.package import LAST_COLUMN, Package, attributes, local
from twtui.taglist.formats.runs import Run, plain_text
from twtui.taglist.formats.styles import PLAIN, Style, Value, uncalculated
from twtui.taglist.sheet import MOST_BYTES, Sheet, check_size

# What a cell costs beside its text, so that one stored cell cannot stand for millions.
_CELL_BYTES = 20
# In any language: #DIV/0!, #NV, Err:502. A row of # is only a column that is too narrow.
_ERROR = re.compile(r"#[¡¿]?[^\W\d].*|[^\W\d]+ ?: ?[57]\d\d")
_AROUND_NUMBER = re.compile(r"(\D*?)[-−(]?[.,]?\d(?:[\d.,'’/\s]*\d)?(?:[eE][-+]?\d+)?\)?(.*)", re.S)
_NOT_TEXT = ("annotation", "frame", "custom-shape")
_CELL_FONT = Run("")


def read_ods(package: Package) -> list[Sheet]:
    """Every sheet of an ods file, with its cells as they are shown."""
    styles, sheets = OdsStyles(), []
    table: _Table | None = None
    size = depth = 0
    for part in (part for part in ("styles.xml", "content.xml") if part in package):
        for event, element in package.events(part, ("start", "end")):
            kind = local(element.tag)
            if kind == "table":  # one within another belongs to a drawing
                depth += 1 if event == "start" else -1
                if (event, depth) == ("start", 1):
                    table = _Table(styles, attributes(element), size)
                elif table and depth == 0:
                    sheets.append(table.finished())
                    size, table = table.size, None
            elif event == "start" or depth > 1:
                continue
            elif table:
                table.take(kind, element)
            elif kind in ("style", "default-style", *DATA_STYLES):
                styles.add(element)
    return sheets


class _Table:
    """A sheet so far. `size` counts the bytes that its cells and earlier sheets' stand for."""

    def __init__(self, styles: OdsStyles, own: dict[str, str], size: int) -> None:
        hidden = styles.is_hidden_table(own.get("style-name", ""))
        self.sheet = Sheet(own.get("name", ""), hidden=hidden)
        self.styles, self.grid, self.size = styles, SheetBuilder(self.sheet), size
        self.row = 0
        self.column_styles: list[str] = []
        self.rules: list[ConditionalFormat] = []
        # Where each style that has conditions is used.
        self.conditional: dict[str, list[Area]] = {}

    def take(self, kind: str, element: Any) -> None:
        if kind == "table-row":
            self._row(element)
            element.clear()
        elif kind == "table-column":
            self._columns(attributes(element))
        elif kind == "shapes":
            self._shapes(element)
        elif kind == "conditional-format":
            areas = areas_of(attributes(element).get("target-range-address", ""))
            for each in (each for each in element if areas and local(each.tag) == "condition"):
                self.rules.append(self.styles.rule(attributes(each), areas))

    def finished(self) -> Sheet:
        # A file that lists its conditional formats repeats them in its styles, for older programs.
        self.grid.restyle(
            self.rules
            or [
                self.styles.rule(condition, tuple(areas))
                for name, areas in self.conditional.items()
                for condition in self.styles.conditions(name)
            ]
        )
        return self.sheet

    def _columns(self, own: dict[str, str]) -> None:
        first = len(self.column_styles) + 1
        count = min(_count(own, "number-columns-repeated"), LAST_COLUMN + 1 - first)
        self.column_styles += [own.get("default-cell-style-name", "")] * count
        if own.get("visibility", "visible") != "visible":
            self.sheet.hidden_columns.update(range(first, first + count))

    def _row(self, element: Any) -> None:
        own = attributes(element)
        rows = range(self.row + 1, self.row + 1 + _count(own, "number-rows-repeated"))
        self.row, column = rows.stop - 1, 1
        for cell in element:
            given = attributes(cell)
            columns = range(column, column + _count(given, "number-columns-repeated"))
            name = given.get("style-name") or own.get("default-cell-style-name", "")
            self._cell(cell, given, name, rows, columns)
            column = columns.stop
        if own.get("visibility", "visible") != "visible" and rows.start in self.sheet.rows:
            self.sheet.hidden_rows.update(rows)

    def _cell(
        self, cell: Any, given: dict[str, str], name: str, rows: range, columns: range
    ) -> None:
        """Puts in a stored cell, which stands for all of these rows and columns."""
        top, left, paragraphs = rows.start, columns.start, []
        for child in cell:
            if local(child.tag) in ("p", "h"):
                paragraphs.append(child)
                if len(child):
                    for inner in child.iter():
                        if local(inner.tag) in _NOT_TEXT:
                            self._attached(inner, top, left)
            else:
                self._attached(child, top, left)
        text = self._text(paragraphs)
        shown = text if isinstance(text, str) else "".join(run.text for run in text)
        fault = _fault(cell, given, shown.strip())
        value = fault or _value(given, text)
        if value == "":
            return
        count = len(rows) * len(columns)
        if not self.sheet.hidden:
            self.size += count * (len(shown or str(value)) + _CELL_BYTES)
            if self.size > MOST_BYTES:
                check_size(self.size, f"with {self.sheet.place(top, left)} repeated, it")
        elif count * _CELL_BYTES >= MOST_BYTES // 100:
            return
        for row, column in product(rows, columns):
            used = name or "".join(self.column_styles[column - 1 : column])
            style = PLAIN if fault else self.styles.cell(used)
            if self.styles.conditions(used):
                self.conditional.setdefault(used, []).append(Area(row, column, row, column))
            elif isinstance(value, float) and style.format is GENERAL:
                style = _as_shown(style, value, shown.strip(), given.get("value-type", ""))
            elif value is text and style.format is not GENERAL:
                style = replace(style, format=GENERAL)  # its paragraphs are already as shown
            self.grid.put(row, column, value, style)
        down, across = _count(given, "number-rows-spanned"), _count(given, "number-columns-spanned")
        if down * across > 1:
            self.sheet.merges.append((top, left, top + down - 1, left + across - 1))

    def _attached(self, element: Any, row: int, column: int) -> None:
        """Takes a comment or a shape that is anchored to a cell."""
        if local(element.tag) == "annotation":
            self.grid.comment(row, column, self._prose(element))
        else:
            self._shapes([element])

    def _shapes(self, shapes: Any) -> None:
        for shape in shapes:
            if local(shape.tag) == "g":
                self._shapes(shape)
            else:
                self.grid.text_box(self._prose(shape))

    def _prose(self, element: Any) -> str:
        paragraphs = (each for each in element.iter() if local(each.tag) in ("p", "h"))
        return "\n".join(plain_text(self._runs(each, _CELL_FONT)) for each in paragraphs)

    def _text(self, paragraphs: list[Any]) -> str | tuple[Run, ...]:
        if not any(len(each) or each.keys() for each in paragraphs):
            return "\n".join(each.text or "" for each in paragraphs)
        runs: list[Run] = []
        for each in paragraphs:
            runs += [Run("\n"), *self._runs(each, _CELL_FONT)]
        return tuple(runs[1:])

    def _runs(self, element: Any, around: Run) -> Iterator[Run]:
        kind = local(element.tag)
        if kind in ("s", "tab", "line-break"):
            yield around._replace(text=" ")
        elif kind not in _NOT_TEXT:
            family = "paragraph" if kind in ("p", "h") else "text"
            font = self.styles.font(family, attributes(element).get("style-name", ""), around)
            yield font._replace(text=element.text or "")
            for child in element:
                yield from self._runs(child, font)
                yield font._replace(text=child.tail or "")


def _count(own: dict[str, str], name: str) -> int:
    return int(own.get(name) or 1)


def _fault(cell: Any, given: dict[str, str], shown: str) -> str:
    """The text of an error or of a formula that was never calculated; nothing for other cells."""
    if "error" in cell.attrib.values() and "error" in (
        value for name, value in cell.items() if local(name) == "value-type"
    ):
        return shown if _ERROR.fullmatch(shown) else "#ERROR"
    if ("value" in given or "formula" in given) and _ERROR.fullmatch(shown):
        return shown
    if "formula" not in given or any(local(each.tag) == "p" for each in cell):
        return ""
    has_result = any(name.endswith("-value") for name in given) or float(given.get("value") or 0)
    return "" if has_result else uncalculated(given["formula"].partition("=")[2])


def _value(given: dict[str, str], text: str | tuple[Run, ...]) -> Value:
    if given.get("value") and (given.get("value-type") != "string" or not text):
        return float(given["value"])
    if "date-value" in given:
        return given["date-value"][:10]
    if isinstance(text, tuple):
        return text
    return given.get("string-value") or text or given.get("boolean-value", "").upper()


def _as_shown(style: Style, value: float, shown: str, kind: str) -> Style:
    """The style of a number whose stated format is plain, though its text may say more."""
    if kind == "percentage":
        return replace(style, format=number_format("0%"))
    if not shown or shown.lstrip("-").replace(".", "").isdigit() or not shown.strip("#"):
        return style
    around = _AROUND_NUMBER.fullmatch(shown)
    if around is None:
        return replace(style, format=number_format(_quoted(shown)))
    before, after = around.groups()
    if after.strip() == "%":
        digits = re.sub(r"[^\d.]", "", shown.replace(",", "."))
        is_scaled = not (digits.count(".") < 2 and isclose(float(digits), abs(value), rel_tol=0.5))
        return replace(style, format=number_format("0%" if is_scaled else r"0\%"))
    return replace(style, format=number_format(f"{_quoted(before)}General{_quoted(after)}"))


def _quoted(text: str) -> str:
    return "".join(f"\\{sign}" for sign in text)
