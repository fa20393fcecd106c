"""A connection or a pipe that stands in several columns, joined into one text."""

import re
from contextlib import suppress

from twtui.model.errors import InputError
from twtui.reference.connection_names import read_connection
from twtui.reference.sizes import read_pipe, read_schedule
from twtui.units.kinds import KINDS

# Among the parts, this is the column that names the thing itself, and no one part of it.
WHOLE = ""
_BARE = re.compile(r"[\d .,/-]+")
CLASSES = ("150", "300", "400", "600", "900", "1500", "2500")


def sized(cell: str, unit: str) -> str:
    """A nominal size with the unit of its heading, if it has none of its own."""
    length = KINDS["length"].unit(unit)
    number = re.match(r"[\d .,/-]*\d(?= ?$| (?i:s|x[xs]))", cell)
    if not unit or not number:
        return cell
    rest = cell[number.end() :]
    if length:
        return f'{number[0]}"{rest}' if length.expression == "inch" else f"{number[0]} {unit}{rest}"
    return f"{unit} {cell}"


def joined(field: str, parts: dict[str, str], headings: dict[str, str]) -> tuple[str, list[str]]:
    """The field's text from its parts, and the names of the parts that do not fit."""
    text, unused = parts.get(WHOLE, ""), list[str]()
    for part in ("size", "outside", "rating", "facing", "schedule"):
        if part in parts:
            if field == "connection":
                longer = _with_connection_part(text, part, parts[part], headings[part])
            else:
                longer = _with_pipe_part(text, part, parts[part])
            if longer is None:
                unused.append(part)
            else:
                text = longer
    return text, unused


def _with_connection_part(text: str, part: str, cell: str, heading: str) -> str | None:
    """The connection so far, with one more part; None if that does not fit."""
    if part == "rating" and _BARE.fullmatch(cell):
        is_class = cell in CLASSES and "PN" not in heading.upper()
        cell = f"class {cell}" if is_class else f"PN {cell}"
    alone = read_connection(f"{cell} flange" if part == "size" else cell).connection
    if not text:
        return None if part == "facing" or (part == "rating" and alone.kind != "flange") else cell
    before = read_connection(text).connection
    if getattr(before, part):
        same = (
            getattr(before, part) == getattr(alone, part)
            or read_connection(cell).connection == before
        )
        return text if same else None
    longer = f"{cell} {text}" if part == "size" else f"{text} {cell}"
    is_bare_size = _BARE.fullmatch(text.strip('"'))
    return longer if is_bare_size or not read_connection(longer).connection.unlisted else None


def _with_pipe_part(text: str, part: str, cell: str) -> str | None:
    """The pipe so far, with one more part; None if that does not fit."""
    with suppress(InputError):
        if part == "outside":
            outside = read_pipe(f"{cell} OD")
            if not text:
                return f"{cell} OD"
            pipe = read_pipe(text)
            difference = pipe.bore + 2 * pipe.wall - outside.bore - 2 * outside.wall
            return text if abs(difference) < 1e-3 else None
        schedule = read_schedule(cell)
        if text and (stated := read_pipe(text).schedule):
            return text if stated == schedule else None
        return f"{text} sch {schedule}" if text else None
    return None
