"""What a column's unit and values say of its concept, whatever its heading is."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median

from twtui.intake.descriptions import described_sensor, described_well
from twtui.intake.guesses import guessed_text
from twtui.intake.installation import placement_in
from twtui.intake.values import read_value
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.reference.catalogue import Reference
from twtui.reference.connection_names import read_connection
from twtui.reference.ducts import read_duct
from twtui.reference.sizes import read_schedule
from twtui.taglist.headings.units import kinds_of
from twtui.taglist.lexicon.concepts import Concept
from twtui.taglist.lexicon.terms import terms_in
from twtui.taglist.parts import CLASSES, sized
from twtui.units.kinds import KINDS
from twtui.units.several import parts_of

# The fields that words such as `Flanged, tapered` give, under whichever of their headings.
DESCRIBED = ("shape", "mounting", "construction", "weld")
# The values that are usual: lengths in mm, and plain numbers. Model-written.
USUAL = {
    "root_diameter": (6, 80),
    "tip_diameter": (5, 60),
    "bore": (2, 27),
    "length": (20, 2500),
    "tip_thickness": (1, 30),
    "step_length": (0, 500),
    "root_fillet": (0, 20),
    "step_fillet": (0, 20),
    "corrosion_allowance": (0, 7),
    "nozzle_height": (0, 800),
    "shielded_length": (0, 900),
    "nozzle_bore": (12, 210),
    "pipe.outside": (21, 6000),
    "pipe_bore": (20, 6000),
    "pipe_wall": (0.8, 130),
    "sensor_diameter": (0.5, 16),
    "lagging": (0, 600),
    "insulation": (0, 500),
    "specific_gravity": (0.05, 2.5),
    "api_gravity": (3, 150),
    "molecular_weight": (1.9, 900),
    "compressibility": (0.001, 2),
    "quality": (0, 100),
    "quantity": (1, 500),
}
# A flange of the same alloy as the stem.
AS_THE_WELL = re.compile(
    r"(?i)idem|same|ditto|(?:same as|as|idem|wie|come|igual (?:que|a|ao)|zoals|als) "
    r"(?:the |le |la |il )?(?:(?:thermo)?well|stem|pocket|puits|"
    r"schutzrohr|pozzetto|vaina|poço|zakbuis)"
)
# The share of its score that a concept keeps where the values are unlike it.
_UNLIKELY = 0.4
# The share that a kind of well keeps where no word of its cells is understood.
_UNDESCRIBED = 0.55
_NUMBER = re.compile(
    r"(?!R-|R\d{3})[~≈<>≤≥Ø⌀R]? ?(?:ca\.|max\.?)? ?[+−–-]? ?[.,]?\d|(?i:f\.?v|amb|atm)|[¼-¾⅐-⅞]"
)
_RATING = re.compile(r"(?i)(?:ANSI|ASME)? ?(?:(?:CL(?:ASS)?\.?|#|PN) ?\d+|\d+ ?(?:#|LBS?))")
_FACING = re.compile(r"(?i)\b(?:RF|RFSF|RTJ|RJ|FF|B[12]?|NPT|BSP[PT]?|raised|flat|ring)\b")
_NOMINAL = re.compile(r'"|DN|NPS|NB|(?i:\d ?in\b|inch|sch)')
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?([/.-])\w{1,3}\1\d{2,4}")
_TELEPHONE = re.compile(r"\+\d{1,3} [\d ()/-]+")
_MONEY = re.compile(r"[€$£] ?[\d., ]+|[\d., ]+ ?[€$£]|[\d.,]{3,}[.,]\d\d")
_WELL_TAG = re.compile(r"(?<![A-Z])TW(?![A-Z])[-_ ]?\w*\d")
_TEMPERATURE_TAG = re.compile(r"(?<![A-Z])(?:T[A-Z]{1,3}|CT)[-_ ]?\d{2}")
_CODE = re.compile(r"(?=.*\d)(?=.*[A-Z])[\w./-]+(?: \w+)?")
_CASE_TERMS = frozenset(
    ["min", "max", "normal", "design", "startup", "upset", "case", "summer", "winter", "future"]
)


@dataclass(frozen=True)
class ColumnValues:
    """The first values of a column, and the unit that stands over or beside them."""

    cells: tuple[str, ...]
    unit: str
    reference: Reference

    def share(self, test: Callable[[str], object]) -> float:
        """The share of the cells for which the test is true. Bad input counts as false."""
        passed = set()
        for cell in set(self.cells):
            with suppress(InputError):
                if test(cell):
                    passed.add(cell)
        return sum(cell in passed for cell in self.cells) / max(len(self.cells), 1)

    @cached_property
    def are_numbers(self) -> bool:
        """Whether most are numbers or quantities, and not names that start with a digit."""
        return self.share(is_quantity) >= 0.5

    @cached_property
    def kinds(self) -> frozenset[str]:
        """The bearing kinds of quantity that its unit belongs to."""
        return kinds_of(self.unit)

    @cached_property
    def middle(self) -> float | None:
        """The median of its numbers, whatever their unit; None if it has none."""
        numbers = [number for cell in self.cells if (number := _first_number(cell)) is not None]
        return median(numbers) if numbers else None

    def is_usual(self, name: str, unit: str) -> bool:
        """Whether the values, in this unit, are such as the concept usually has."""
        if name not in USUAL or self.middle is None:
            return True
        length = KINDS["length"].unit(unit)
        low, high = USUAL[name]
        return low <= (1000 * length.to_si(self.middle) if length else self.middle) <= high


def is_quantity(cell: str) -> bool:
    """Whether the cell is a number, a pair or a range, with at most a unit or note after it."""
    if not _NUMBER.match(cell) or _DATE.match(cell) or _TELEPHONE.fullmatch(cell):
        return False
    rest = re.sub(r"\(.*?\)|\[.*?\]|\*", "", cell)
    words = re.findall(r"[^\W\d_]+", rest)
    return len(words) <= 4 and not re.search(r"[^\W\d_]{2}-\d|\d-[^\W\d_]|[A-Z]\d{2}", rest)


def _first_number(cell: str) -> float | None:
    """The cell's first number, which may be a fraction such as `1 1/2`. `8/4` is a pair."""
    found = re.search(r"(?:(\d+)[ -])?(\d+)/(2|4|8|16|32|64)\b|\d*[.,]?\d+", cell[:40])
    if found is None:
        return None
    whole, top, bottom = found.groups()
    if top and int(top) < int(bottom):
        return int(whole or 0) + int(top) / int(bottom)
    return float(top or found[0].replace(",", "."))


def unit_in_cells(cells: tuple[str, ...]) -> str:
    """The first unit of a bearing kind that one of the cells ends in."""
    units = (unit for cell in cells[:8] for _, unit in parts_of(cell)[-1:])
    return next((unit for unit in units if kinds_of(unit)), "")


def fit(concept: Concept, values: ColumnValues) -> float:
    """The share of a heading's score that the values leave to a field: 0 if they rule it out."""
    name, field = concept.name, FIELDS[concept.field]
    if name == "pipe.outside" or field.kind in KINDS:
        kind = "length" if name == "pipe.outside" else field.kind
        if (values.unit and kind not in values.kinds) or not values.are_numbers:
            return 0
        units = [values.unit] if values.unit else ["mm", "in"]
        return 1 if any(values.is_usual(name, unit) for unit in units) else _UNLIKELY
    if name in USUAL:
        is_plain = values.are_numbers and not values.kinds
        return 1 if is_plain and values.is_usual(name, "") else 0
    if values.kinds - {"length"} or (
        values.kinds and field.kind not in ("pipe", "duct", "connection")
    ):
        return 0
    if (test := _test_for(name, values)) and values.share(test) >= 0.4:
        return 1
    if name in DESCRIBED:
        return 0 if values.are_numbers else _UNDESCRIBED
    if name == "case":
        return 0.8 if len(set(values.cells)) < len(values.cells) and not values.are_numbers else 0
    if name == "tag" and 2 * len(set(values.cells)) <= len(values.cells):
        return 0
    # A name that the tables lack is still a name.
    if name in ("tag", "sensor_thread", "material"):
        return 0.8
    return 0.8 if name in ("fluid", "connection") and not values.are_numbers else 0


def suggested(values: ColumnValues) -> dict[str, float]:
    """The concepts that the values alone speak for, each with a score."""
    cells, found = values.cells, dict[str, float]()
    if values.kinds - {"length"}:
        return found

    def mostly(test: Callable[[str], object]) -> bool:
        return values.share(test) >= 0.6

    if all(map(str.isdecimal, cells)):
        steps = {int(b) - int(a) for a, b in pairwise(cell[:15] for cell in cells)}
        is_serial = len(cells) > 2 and not values.unit and steps - {0} in ({1}, {10})
        return {"item": 0.6} if is_serial else {}
    if not values.unit and all(_MONEY.fullmatch(cell) for cell in cells):
        return {"price": 0.46}
    if mostly(_DATE.match):
        return {"date": 0.7}
    if mostly(lambda cell: described_sensor(cell).fields.get("sensor")):
        return {"sensor": 0.6}
    if mostly(_is_whole_connection):
        found["connection"] = 0.5
    elif mostly(lambda cell: (said := described_well(cell)).fields and not said.rest):
        found["mounting"] = 0.7
    elif mostly(lambda cell: described_well(cell).fields):
        found["mounting"] = 0.42
    tests: dict[str, tuple[float, Callable[[str], object]]] = {
        "connection.rating": (0.5, _RATING.fullmatch),
        "material": (0.42, values.reference.find_material),
        "phase": (0.5, lambda cell: len(cell) > 1 and FIELDS["phase"].choice(cell)),
        "fluid": (0.42, lambda cell: len(cell) > 2 and values.reference.fluid_name(cell).record),
        "pipe": (0.4, lambda cell: _NOMINAL.search(cell) and _is_pipe(cell, values)),
    }
    found |= {name: score for name, (score, test) in tests.items() if mostly(test)}
    if 2 * len(set(cells)) > len(cells) or len(cells) < 4:
        if mostly(_WELL_TAG.search):
            found["tag"] = 0.5
        elif mostly(_TEMPERATURE_TAG.search):
            found["tag"] = 0.35
    return found


def tag_likeness(values: ColumnValues) -> int:
    """How like the names of wells the values are: 3 for `TW-1`, 2 for `TE-101`, 1 for any code."""
    if not values.cells:
        return 0
    if values.share(_WELL_TAG.search) >= 0.6:
        return 3
    if values.share(_TEMPERATURE_TAG.search) >= 0.6:
        return 2
    are_all_different = len(set(values.cells)) == len(values.cells) > 1
    return 1 if are_all_different and values.share(_CODE.fullmatch) == 1 else 0


def _test_for(name: str, values: ColumnValues) -> Callable[[str], object] | None:
    """How to tell a cell that the concept could hold."""
    reference = values.reference

    def is_alloy(cell: str) -> object:
        return reference.find_material(cell) or guessed_text("material", cell, reference)

    tests: dict[str, Callable[[str], object]] = {
        "tag": lambda cell: re.search(r"\d", cell) and not cell.isdecimal() and len(cell) < 30,
        "case": lambda cell: not _CASE_TERMS.isdisjoint(terms_in(cell)) or "%" in cell,
        "material": is_alloy,
        "flange_material": lambda cell: is_alloy(cell) or AS_THE_WELL.fullmatch(cell),
        "pipe_material": lambda cell: not cell.isdecimal() or is_alloy(cell),
        "fluid": lambda cell: reference.fluid_name(cell).record,
        "phase": lambda cell: _reads("phase", cell, values),
        "sensor": lambda cell: described_sensor(cell).fields,
        "sensor_thread": lambda cell: read_connection(cell).connection.kind == "thread",
        "connection": lambda cell: (
            read_connection(cell).connection.kind or ('"' in cell and _is_connection_size(cell))
        ),
        "connection.size": lambda cell: _is_connection_size(sized(cell, values.unit)),
        "connection.rating": lambda cell: _RATING.search(cell) or _is_bare_rating(cell),
        "connection.facing": _FACING.search,
        "pipe": lambda cell: _is_pipe(cell, values),
        "pipe.schedule": read_schedule,
        "nozzle_schedule": read_schedule,
        "duct": lambda cell: re.search("[xX×Ø]", cell) and read_duct(cell),
        "installation": placement_in,
        "coating": lambda cell: not _NUMBER.match(cell),
    }
    if name in DESCRIBED:
        return lambda cell: described_well(cell).fields or FIELDS[name].choice(cell)
    return tests.get(name)


def _reads(name: str, cell: str, values: ColumnValues) -> bool:
    """Whether the cell can be read as this field, or guessed to be one of its values."""
    with suppress(InputError):
        read_value(FIELDS[name], cell, values.reference)
        return True
    return guessed_text(name, cell, values.reference) is not None


def _is_pipe(cell: str, values: ColumnValues) -> bool:
    # A line's number often starts with its size.
    return cell.count("-") < 2 and _reads("pipe", sized(cell, values.unit), values)


def _is_whole_connection(cell: str) -> bool:
    connection = read_connection(cell).connection
    if re.fullmatch(r"[RG] ?\d", cell):
        return False  # as well a rack, a revision or a group
    return bool(connection.size and (connection.rating or connection.kind != "flange"))


def _is_connection_size(cell: str) -> bool:
    """Whether it is the size of a thread, or of a flange of at most 4 in."""
    sizes = (read_connection(text).connection for text in (cell, f"{cell} flange", f"DN {cell}"))
    connection = next((each for each in sizes if each.size), None)
    if connection is None or connection.size is None:
        return False
    return connection.size <= (100 if connection.standard in ("EN", "M") else 4)


def _is_bare_rating(cell: str) -> bool:
    return cell.split()[0] in (*CLASSES, "6", "10", "16", "25", "40", "63", "100", "160", "250")
