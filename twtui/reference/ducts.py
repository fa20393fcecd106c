"""Reading a duct's size."""

import re
from contextlib import suppress
from dataclasses import dataclass

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.reference.sizes import THICKEST_WALL, Pipe, nps_of_dn, pipe_section, read_pipe
from twtui.units.numbers import plain_signs, read_number
from twtui.units.parse import parse

_SIDE = r"(?:[WHBL] ?=? ?)?(\d[\d.,]*) ?(mm|cm|m|in|inch|ft|\"|')?\.? ?(?:\(?[WHBL]\)?|wide|high)?"
_DUCT = r"(?:(?:rectangular|square|rect\.) )?(?:duct|Kanal|gaine|conducto|condotto|kanaal|duto)"
_SIDES = re.compile(rf"(?:{_DUCT} )?{_SIDE} ?(?:[x×*]|by) ?{_SIDE}(?: {_DUCT})?", re.IGNORECASE)
# A duct's flat wall is not modelled, so its thickness changes nothing.
_PLATE = re.compile(r"(?i)[,;]? \(?\d+(?:[.,]\d+)? ?mm (?:plate|sheet|wall|thick|thk|Blech)\)?$")
_ROUND = re.compile(
    r"(?:[Ø⌀]|dia\.?)? ?(\d[\d.,]*) ?(mm|cm|m|in|inch|ft|\")?(?: ?dia\.?)?", re.IGNORECASE
)
# With no unit, only sides of at least this many millimetres cannot be meant as inches.
_LEAST_BARE = 100
_LARGEST_REDUCER = 36
_SMALLEST, _LARGEST = 0.02, 30.0


@dataclass(frozen=True, slots=True)
class Duct:
    """A duct's inside, in metres. The well enters along its height.

    A round one has no width, and its height is its diameter.
    """

    width: float | None
    height: float


def read_duct(text: str) -> Duct:
    """A duct from its width × height, or its diameter. A side with no unit takes the other's.

    >>> read_duct("1200 x 400 mm") == read_duct("1.2 m × 0.4 m") == read_duct("1200x400")
    True
    """
    words = _PLATE.sub("", plain_signs(text[:60]).strip())
    if found := _SIDES.fullmatch(words):
        width, first_unit, height, second_unit = found.groups()
        width_unit, height_unit = first_unit or second_unit, second_unit or first_unit
        return Duct(_side(text, width, width_unit), _side(text, height, height_unit))
    if found := _ROUND.fullmatch(words):
        return Duct(None, _side(text, *found.groups()))
    raise InputError(f"{quoted(text)} is not a duct. Write it like 1200 x 400 mm, or Ø800 mm.")


def _side(text: str, number: str, unit: str | None) -> float:
    if not unit and read_number(number) < _LEAST_BARE:
        raise InputError(f"{quoted(text)} needs a unit, as in 1200 x 400 mm.")
    size = parse(f"{number} {(unit or 'mm').lower()}", "length").value
    if not _SMALLEST <= size <= _LARGEST:
        raise InputError(f"{quoted(text)} is no size that a duct has. Check its unit.")
    return round(size, 9)


def read_line(text: str) -> Pipe | Duct:
    """What stands for a pipe: one, or a duct if its second figure is too large for a wall.

    >>> read_line("1200 x 400 mm")
    Duct(width=1.2, height=0.4)
    """
    try:
        return read_pipe(text)
    except InputError:
        with suppress(InputError):
            if (duct := read_duct(text)).width and duct.height > THICKEST_WALL:
                return duct
        raise


def as_reducer(duct: Duct) -> tuple[float, float] | None:
    """Bore and wall [m] of the small end, if the two figures could be the sizes of a reducer.

    >>> as_reducer(Duct(0.3, 0.2)), as_reducer(Duct(1.2, 0.4))
    ((0.20274, 0.00818), None)
    """
    large, small = _nominal(duct.width or 0), _nominal(duct.height)
    if large and small and small < large <= _LARGEST_REDUCER:
        return pipe_section(small, "STD")
    return None


def _nominal(side: float) -> float | None:
    inches = round(side / 0.0254, 6)
    return inches if inches.is_integer() else nps_of_dn(round(side * 1000, 6))
