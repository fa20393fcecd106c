"""From a tag's rows to sets of single values: gaps are filled, and pairs and ranges split."""

from dataclasses import dataclass

from twtui.intake.process.gravities import COMPOSITION, GRAVITIES, as_gravity
from twtui.intake.values import Several, Values, each_quantity, si
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note

LINE_FIELDS = ("design_temperature", "min_temperature", "design_pressure")
PROPERTIES = ("density", "viscosity")
_STATE = ("temperature", "pressure")
_FLUID = ("fluid", "phase", "quality")
_OF_GRAVITY = "gravity_temperature"
_SEVERAL = tuple(name for name, each in FIELDS.items() if each.several == "cases")


@dataclass(frozen=True, slots=True)
class Conditions:
    """One operating point: a single value for each field, from the entry's `row`.

    `own` names the fields that the row gave itself.

    Conditions with the same `span` are the ends of one range.
    """

    name: str
    row: int
    values: Values
    own: frozenset[str]
    span: str = ""


def split_row(name: str, row: int, rows: list[Values]) -> tuple[list[Conditions], list[Note]]:
    """The operating points in one row, and notes on what it took from the first row.

    The values of pairs and ranges go together in order; a shorter list keeps its ends.
    """
    first, given = as_gravity(rows[0]), as_gravity(rows[row])
    values, notes = _inherit(given, first) if row else (first, [])
    own, span = frozenset(rows[row]), values.get("case_range", "")
    several = {n: values[n] for n in _SEVERAL if isinstance(values.get(n), Several)}
    if not several:
        return [Conditions(name, row, values, own, span)], notes
    count, found = max(len(each.texts) for each in several.values()), []
    for place in range(count):
        picks = {n: _pick(place, count, len(each.texts)) for n, each in several.items()}
        texts = [several[n].texts[pick].strip() for n, pick in picks.items() if n != _OF_GRAVITY]
        single = values | {n: several[n].quantities[pick] for n, pick in picks.items()}
        label = ", ".join(texts if name == "operating" else [name, *texts])
        found.append(Conditions(label, row, as_gravity(single), own, span or f"\n{row}"))
    return found, notes


def _pick(place: int, count: int, length: int) -> int:
    """Which value of a list of this length goes with that `place` of the longest, of `count`."""
    return 0 if place == 0 else max(length - count + place, 1)


def same_fluid(one: Values, other: Values) -> bool:
    """Whether two sets of values name one fluid, or both name none."""
    a, b = (
        v.get("fluid") and (v["fluid"].record or v["fluid"].label.lower()) for v in (one, other)
    )
    return bool(a == b)


def _inherit(own: Values, first: Values) -> tuple[Values, list[Note]]:
    """A later case's values, filled in from the first case's, with a note on each guess."""
    names = [*LINE_FIELDS, "metal_density", "environment_factor"]
    fluid = own.get("fluid") or first.get("fluid")
    listed = fluid and fluid.record
    # Saturation settles the one from the other, so that a gap there is none.
    saturated = (fluid and (fluid.saturated or fluid.both_phases)) or "quality" in own
    gaps = [] if saturated and own.keys() & _STATE else [n for n in _STATE if n not in own]
    guessed = [name for name in gaps if name in first]
    names += guessed
    if "fluid" not in own and "density" not in own:
        names += _FLUID
        if first.keys() & {"fluid", "density", *COMPOSITION}:
            guessed.append("fluid")
    elif "fluid" not in own and first.get("phase") == "liquid":
        names.append("phase")
    values = {name: first[name] for name in names if name in first} | own
    same = same_fluid(values, first) and all(
        own[n] == first.get(n) for n in own.keys() & COMPOSITION
    )
    if same and "density" not in own:
        values = _with_composition(values, first)
    if same and all(_same(values, first, name) for name in _STATE):
        if own.get("phase", first.get("phase")) == first.get("phase"):
            kept = () if "density" in own else (*PROPERTIES, "phase", "quality", "compressibility")
            values = {name: first[name] for name in kept if name in first} | values
    elif same and "density" in first.keys() - own and not listed:
        values = {name: first[name] for name in PROPERTIES if name in first} | values
        if "fluid" not in guessed:
            guessed.append("density")
    # A value given for the metal holds only as far as the temperature that it was given for.
    operating = si(own, "temperature") or 0
    hottest = max(operating, si(own, "design_temperature") or 0)
    holds = {
        "modulus": operating <= (si(first, "temperature") or 0),
        "allowable_stress": hottest
        <= (si(first, "design_temperature") or si(first, "temperature") or 0),
    }
    values = {name: first[name] for name in holds if holds[name] and name in first} | values
    return values, [note("borrowed", name, label=name.capitalize()) for name in guessed]


def _with_composition(values: Values, first: Values) -> Values:
    """The values with the first case's gravity and molecular weight, which hold in any state."""
    inherited = {name: first[name] for name in COMPOSITION if name in first and name not in values}
    if inherited.keys() & GRAVITIES:
        # The gravity's temperature goes with the gravity, and not with the case.
        values = {name: value for name, value in values.items() if name != _OF_GRAVITY}
        if at := each_quantity(first.get(_OF_GRAVITY)):
            inherited[_OF_GRAVITY] = at[0]
    return inherited | values


def _same(one: Values, other: Values, name: str) -> bool:
    a, b = ([round(q.value, 3) for q in each_quantity(v.get(name))] for v in (one, other))
    return a == b
