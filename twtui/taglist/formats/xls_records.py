"""What xlrd passes over in an xls sheet: text boxes, conditional formats and stale formulas.

The records are those of Excel 97 and later, as Microsoft's [MS-XLS] describes them.
"""

import io
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from struct import unpack_from

from xlrd.compdoc import CompDoc

from twtui.model.text import column_letters
from twtui.taglist.formats.grid import Area, ConditionalFormat, corner_of, value_test
from twtui.taglist.formats.number_formats import NumberFormat, number_format

_BOF, _EOF, _SHEET, _CONTINUE = 0x809, 0x0A, 0x85, 0x3C
_FORMULA, _UNCALCULATED, _OBJECT, _TEXT, _AREAS, _RULE = 0x06, 0x5E, 0x5D, 0x1B6, 0x1B0, 0x1B1
_WANTED = {_SHEET, _CONTINUE, _FORMULA, _UNCALCULATED, _OBJECT, _TEXT, _AREAS, _RULE}
_NOTE_OBJECT, _CALCULATE_ON_LOAD = 0x19, 0x02
_HAS_FORMAT, _HAS_FONT, _STRIKE = 1 << 25, 1 << 26, 1 << 7
# The tokens of a formula. A cell that is near is placed from the rule's own first cell.
_INTEGER, _NUMBER, _STRING = 0x1E, 0x1F, 0x17
_CELLS, _NEAR_CELLS = (0x24, 0x44), (0x2C, 0x4C)
_TESTS = dict(enumerate(("between", "notBetween", "=", "<>", ">", "<", ">=", "<="), 1))
_SIGNS = dict(enumerate(("<", "<=", "=", ">=", ">", "<>"), 0x09))


@dataclass(slots=True)
class Extras:
    """What one xls sheet holds that xlrd does not give.

    `placeholders` are the cells of formulas that store a 0 and ask to be calculated.
    """

    text_boxes: list[str] = field(default_factory=list)
    rules: list[ConditionalFormat] = field(default_factory=list)
    placeholders: list[tuple[int, int]] = field(default_factory=list)


def read_extras(data: bytes, format_of: Callable[[int], NumberFormat]) -> list[Extras]:
    """The extras of each worksheet, in order. `format_of` gives a format by its number."""
    document = CompDoc(data, logfile=io.StringIO())
    stream = document.get_named_stream("Workbook") or document.get_named_stream("Book")
    listed = (body for kind, body in _records(stream, 0) if kind == _SHEET)
    starts = [unpack_from("<I", body)[0] for body in listed if body[5] == 0]
    return [_extras(_records(stream, start), format_of) for start in starts]


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """The wanted records of the part that starts there, less those of any chart within it."""
    depth = 0
    while position + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, position)
        position += 4 + size
        if kind in _WANTED and depth == 1:
            yield kind, stream[position - size : position]
        elif kind == _BOF:
            depth += 1
        elif kind == _EOF and (depth := depth - 1) == 0:
            return


def _extras(
    records: Iterator[tuple[int, bytes]], format_of: Callable[[int], NumberFormat]
) -> Extras:
    extras, is_stale, is_note = Extras(), False, False
    areas: tuple[Area, ...] = ()
    for kind, body in records:
        if kind == _FORMULA:
            row, column, result, flags = unpack_from("<HH2x8sH", body)
            if not any(result) and (is_stale or flags & _CALCULATE_ON_LOAD):
                extras.placeholders.append((row + 1, column + 1))
        elif kind == _UNCALCULATED:
            is_stale = True
        elif kind == _OBJECT:
            is_note = body[4:5] == bytes([_NOTE_OBJECT])
        elif kind == _TEXT and not is_note:
            length, text = unpack_from("<H", body, 10)[0], ""
            while len(text.encode("utf-16-le")) < 2 * length:
                text += _characters(next(records)[1])
            extras.text_boxes.append(text)
        elif kind == _AREAS:
            bounds = (unpack_from("<4H", body, start) for start in range(14, len(body) - 7, 8))
            areas = tuple(
                Area(top + 1, left + 1, end + 1, right + 1) for top, end, left, right in bounds
            )
        elif kind == _RULE and areas:
            extras.rules.append(_rule(body, areas, format_of))
    return extras


def _characters(data: bytes, count: int | None = None) -> str:
    """A text whose first byte tells whether each of its characters has two bytes."""
    return data[1:].decode("utf-16-le" if data[0] & 1 else "latin-1", "replace")[:count]


def _rule(
    body: bytes, areas: tuple[Area, ...], format_of: Callable[[int], NumberFormat]
) -> ConditionalFormat:
    kind, test, first, second, flags, more_flags = unpack_from("<BBHHIH", body)
    position, shown_as, struck = 12, None, None
    if flags & _HAS_FORMAT and more_flags & 1:
        size, length = unpack_from("<HH", body, position)
        shown_as = number_format(_characters(body[position + 4 :], length))
        position += size
    elif flags & _HAS_FORMAT:
        shown_as = format_of(body[position + 1])
        position += 2
    if flags & _HAS_FONT:
        effects, unchanged = unpack_from("<I16xI", body, position + 68)
        struck = None if unchanged & _STRIKE else bool(effects & _STRIKE)
    origin = corner_of(areas)
    tokens = body[len(body) - first - second :]
    formulas = [_formula(each, origin) for each in (tokens[:first], tokens[first:]) if each]
    formula = value_test(_TESTS.get(test, ""), formulas) if kind == 1 else "".join(formulas[:1])
    return ConditionalFormat(areas, formula, origin, format=shown_as, struck=struck, stops=True)


def _formula(tokens: bytes, origin: tuple[int, int]) -> str:
    """A formula of constants, cells and comparisons as text; nothing for any other."""
    stack: list[str] = []
    while tokens:
        kind, size = tokens[0], 1
        if kind == _INTEGER:
            stack.append(str(unpack_from("<H", tokens, 1)[0]))
            size = 3
        elif kind == _NUMBER:
            stack.append(repr(unpack_from("<d", tokens, 1)[0]))
            size = 9
        elif kind == _STRING:
            text = _characters(tokens[2:], tokens[1]).replace('"', '""')
            stack.append(f'"{text}"')
            size = 3 + tokens[1] * (2 if tokens[2] & 1 else 1)
        elif kind in (*_CELLS, *_NEAR_CELLS):
            row, column = unpack_from("<HH", tokens, 1)
            stack.append(_reference(row, column, origin if kind in _NEAR_CELLS else (1, 1)))
            size = 5
        elif kind in _SIGNS and len(stack) > 1:
            right, left = stack.pop(), stack.pop()
            stack.append(f"({left}{_SIGNS[kind]}{right})")
        else:
            return ""
        tokens = tokens[size:]
    return stack[0] if len(stack) == 1 else ""


def _reference(row: int, column: int, origin: tuple[int, int]) -> str:
    """A cell's name. The top bits of `column` tell which of the two count from `origin`."""
    top, left = origin
    if column & 0x4000:
        letters = column_letters((left - 1 + column) % 0x100 + 1)
    else:
        letters = "$" + column_letters(column % 0x100 + 1)
    if column & 0x8000:
        return f"{letters}{(top - 1 + row) % 0x10000 + 1}"
    return f"{letters}${row + 1}"
