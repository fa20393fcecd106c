"""Headings that are bare letters, as on a vendor's sheet."""

from twtui.taglist.headings.meanings import Meaning, is_unit, split_symbol, takes_unit

# Letters mean different things to different vendors. They count when all of a layout's first
# four are present, or when the unit leaves one meaning.
_LAYOUTS = (
    {
        "u1": "length",
        "d1": "bore",
        "f2": "root_diameter",
        "f3": "tip_diameter",
        "s1": "tip_thickness",
        "ids": "nozzle_bore",
        "hs": "nozzle_height",
        "t": "temperature",
        "p": "pressure",
        "v": "velocity",
    },
    {
        "a": "root_diameter",
        "b": "tip_diameter",
        "d": "bore",
        "l": "length",
        "t": "tip_thickness",
        "ls": "step_length",
        "l0": "shielded_length",
    },
)
_LETTERS = {letter for layout in _LAYOUTS for letter in layout}
_BY_UNIT = {
    "t": "temperature",
    "p": "pressure",
    "v": "velocity",
    "w": "velocity",
    "ρ": "density",
    "mu": "viscosity",
    "μ": "viscosity",
    "q": "flow_rate",
}


def is_letter(heading: str) -> bool:
    """Whether the heading is one of the vendors' letters, such as `A` or `U1 [mm]`."""
    symbol, _ = split_symbol(heading)
    return symbol in _LETTERS


def letter_meanings(headings: list[str], units: list[str]) -> list[Meaning | None]:
    """The meaning of each heading that is a bare letter; None for any other.

    `units` are those that stand under the headings, or in their first cells.
    """
    split = [split_symbol(heading) for heading in headings]
    present = {symbol for symbol, _ in split}
    layout = next((each for each in _LAYOUTS if present.issuperset(list(each)[:4])), {})
    meanings: list[Meaning | None] = []
    for (symbol, own), unit in zip(split, units, strict=True):
        field = _BY_UNIT.get(symbol)
        if not field or not takes_unit(field, own or unit):
            field = layout.get(symbol) if not own or is_unit(own) else None
        meanings.append(Meaning(field, own) if field else None)
    return meanings
