"""xlsx, streamed cell by cell."""

from operator import itemgetter
from typing import Any

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.taglist.formats.conditions import place_of
from twtui.taglist.formats.grid import Area, ConditionalFormat, SheetBuilder
from twtui.taglist.formats.package import LAST_COLUMN, Package, attributes, children, is_on
from twtui.taglist.formats.styles import EPOCH_1900, EPOCH_1904, PLAIN, Style, Value, uncalculated
from twtui.taglist.formats.xlsx_styles import XlsxStyles, area_of
from twtui.taglist.formats.xlsx_text import printed_text, read_comments, string_of, unescaped
from twtui.taglist.sheet import Sheet


def read_xlsx(package: Package) -> list[Sheet]:
    """Every sheet of an xlsx file, with its cells as they are shown."""
    book = _Book(package)
    sheets = []
    for name, part, hidden in book.sheets:
        try:
            sheets.append(_SheetReader(book, Sheet(name, hidden=hidden)).read(part))
        except InputError:
            if not hidden:  # a hidden sheet is not read, so counts against no limit
                raise
    return sheets


class _Book:
    """What the sheets of a workbook share: their list, the strings and the styles.

    `is_calculated` is whether a spreadsheet worked out the results that its formulas store.
    """

    def __init__(self, package: Package) -> None:
        self.package, self.is_calculated = package, False
        main = dict(package.links("").values()).get("officeDocument", "xl/workbook.xml")
        epoch, listed = EPOCH_1900, []
        for kind, element in package.elements(main):
            if kind == "sheet":
                listed.append(attributes(element))
            elif kind == "workbookPr" and is_on(element.get("date1904")):
                epoch = EPOCH_1904
            elif kind == "calcPr":
                completed = is_on(element.get("calcCompleted", "1"))
                self.is_calculated = completed and not is_on(element.get("fullCalcOnLoad"))
        links = package.links(main)
        parts = dict(links.values())
        self.sheets = [
            (unescaped(each["name"]), link.part, (each.get("state") or "visible") != "visible")
            for each in listed
            if (link := links[each["id"]]).kind == "worksheet"
        ]
        self.strings: list[Value] = []
        if "sharedStrings" in parts:
            for kind, element in package.elements(parts["sharedStrings"]):
                if kind == "si":
                    self.strings.append(string_of(element))
                    element.clear()
        self.styles = XlsxStyles(
            package.elements(parts["styles"]) if "styles" in parts else (), epoch
        )


class _SheetReader:
    """One sheet, and what is known so far of its columns, formulas and conditional formats."""

    def __init__(self, book: _Book, sheet: Sheet) -> None:
        self.book, self.sheet, self.grid = book, sheet, SheetBuilder(sheet)
        self.is_calculated = book.is_calculated
        self.row = 0
        self.plain = book.styles.cells.get("0", PLAIN)
        self.column_styles: dict[int, Style] = {}
        # Formulas whose result is what a program stores when it calculates nothing.
        self.placeholders: dict[tuple[int, int], str] = {}
        self.arrays: list[Area] = []

    def read(self, part: str) -> Sheet:
        rules: list[tuple[int, ConditionalFormat]] = []
        for kind, element in self.book.package.elements(part, f"sheet {quoted(self.sheet.name)}"):
            if kind == "row":
                self._row(element)
                element.clear()
            elif kind == "col":
                self._columns(element)
            elif kind == "mergeCell":
                self.sheet.merges.append(area_of(element.get("ref")))
            elif kind == "conditionalFormatting":
                rules += self.book.styles.rules(element)
            elif kind == "dataValidation" and element.get("type", "none") == "none":
                # With no rule to explain, the message that a selected cell shows is a comment.
                areas = map(area_of, (element.get("sqref") or "").split())
                self.grid.comment_on_all(areas, unescaped(element.get("prompt")))
            elif kind.endswith(("Header", "Footer")) and element.text:
                self.grid.text_box(printed_text(element.text))
            elif kind == "sheetCalcPr" and is_on(element.get("fullCalcOnLoad")):
                self.is_calculated = False
        if not self.is_calculated:
            self.grid.replace({at: uncalculated(text) for at, text in self.placeholders.items()})
        by_priority = sorted(rules, key=itemgetter(0))
        self.grid.restyle([rule for _, rule in by_priority])
        read_comments(self.book.package, part, self.grid)
        return self.sheet

    def _columns(self, element: Any) -> None:
        first = max(int(element.get("min") or 1), 1)
        columns = range(first, min(int(element.get("max") or first), LAST_COLUMN) + 1)
        if is_on(element.get("hidden")):
            self.sheet.hidden_columns.update(columns)
        if style := self._default_style(element.get("style")):
            self.column_styles.update(dict.fromkeys(columns, style))

    def _default_style(self, number: str | None) -> Style | None:
        """The style that a row or column gives to cells with none, if it changes anything."""
        style = self.book.styles.cells.get(number or "0", self.plain)
        # Programs differ on whether such a cell inherits, so its value is never made smaller.
        shrinks = any(section.scale < 1 for section in style.format.numbers)
        return None if shrinks or style == self.plain else style

    def _row(self, element: Any) -> None:
        self.row = row = int(element.get("r") or self.row + 1)
        styles, column = self.book.styles.cells, 0
        row_style = self._default_style(element.get("s"))
        for cell in element:
            reference = cell.get("r")
            column = place_of(reference)[1] if reference else column + 1
            if len(cell):
                if number := cell.get("s"):
                    style = styles.get(number) or styles.get(str(int(number)), self.plain)
                else:
                    style = row_style or self.column_styles.get(column, self.plain)
                self._cell(cell, row, column, style)
        if is_on(element.get("hidden")) and row in self.sheet.rows:
            self.sheet.hidden_rows.add(row)

    def _cell(self, cell: Any, row: int, column: int, style: Style) -> None:
        parts, kind = children(cell), cell.get("t") or "n"
        text = (parts["v"].text or "") if "v" in parts else ""
        if kind == "e":
            self.sheet.put(row, column, text if text.startswith("#") else "#ERROR")
            return
        if "is" in parts:
            value: Value = string_of(parts["is"])
        else:
            value = self._value(kind, text) if text.strip() else ""
        if "f" in parts:
            formula = parts["f"].text or ""
            if parts["f"].get("t") == "array" and ":" in parts["f"].get("ref", ""):
                self.arrays.append(area_of(parts["f"].get("ref")))
            if value == "" and not (kind == "str" and "v" in parts):
                self.sheet.put(row, column, uncalculated(formula))
                return
            if value in (0.0, "0", ""):
                self.placeholders[row, column] = formula
        elif value == 0.0 and self._is_in_array(row, column):
            self.placeholders[row, column] = ""
        self.grid.put(row, column, value, style)

    def _is_in_array(self, row: int, column: int) -> bool:
        """Whether the cell is filled by an array formula, which only its first cell holds."""
        self.arrays = [area for area in self.arrays if area.bottom >= row]
        return any(area.left <= column <= area.right for area in self.arrays)

    def _value(self, kind: str, text: str) -> Value:
        if kind == "s":
            return self.book.strings[int(text)]
        if kind == "b":
            return "TRUE" if is_on(text) else "FALSE"
        if kind == "n":
            try:
                return float(text)
            except ValueError:  # an error or a text, which its writer did not mark as one
                pass
        return unescaped(text)
