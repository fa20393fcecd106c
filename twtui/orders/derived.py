"""The values that were derived from an edited one, and so no longer hold."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from twtui.intake.brief import flow_velocities
from twtui.intake.context import Context
from twtui.intake.process.flows import AGREEMENT
from twtui.intake.process.gravities import COMPOSITION
from twtui.intake.process.states import GAS_BELOW
from twtui.intake.values import each_quantity, read_value
from twtui.model.entry import STATE_FIELDS, Change, Entry
from twtui.model.errors import InputError, InvalidEntry
from twtui.model.fields import FIELDS
from twtui.reference.catalogue import Reference
from twtui.reference.fluid_words import phase_by_name
from twtui.units.kinds import ATMOSPHERE, STANDARD_TEMPERATURES

_OF_THE_FLUID = (
    "density",
    "viscosity",
    *COMPOSITION,
    "gravity_temperature",
    "compressibility",
    "concentration",
)
_OTHER_FLOW = {"velocity": "flow_rate", "flow_rate": "velocity"}


def following_changes(old: Entry, new: Entry, field: str, reference: Reference) -> list[Change]:
    """The changes that must follow that of one field. Most clear a field; some scale a density."""
    before, after = _ValueReader(old, reference), _ValueReader(new, reference)
    changes: list[Change] = []
    for row in range(len(old.rows)) if FIELDS[field].per_case else range(1):
        value = after.value(field, row)
        if value is None or value == before.value(field, row):
            continue
        if field == "pipe":
            changes += [Change("pipe_bore", ""), Change("pipe_wall", ""), Change("duct", "")]
        elif field == "duct":
            changes += [Change("pipe", ""), Change("pipe_bore", "")]
        elif field == "connection" and before.value(field, row):
            changes.append(Change("rated_pressure", ""))
        elif field == "fluid" and _is_other_fluid(before.value(field, row), value):
            changes += [Change(name, "", row) for name in _OF_THE_FLUID]
        elif field in ("pressure", "temperature"):
            changes += _of_the_state(before, after, field, row)
        elif field in _OTHER_FLOW and before.flows_agree(row):
            changes.append(Change(_OTHER_FLOW[field], "", row))
    return [each for each in changes if new.text(each.field, each.row)]


class _ValueReader:
    """Reads single values of an entry that may have faults elsewhere."""

    def __init__(self, entry: Entry, reference: Reference) -> None:
        self.entry, self.reference = entry, reference

    def value(self, name: str, row: int) -> Any:
        """A field's value in one case; None if it is Unknown or cannot be read.

        A later case may borrow the first one's.
        """
        text = self.entry.text(name, row) or (self.entry.text(name) if name in STATE_FIELDS else "")
        with suppress(InputError):
            return read_value(FIELDS[name], text, self.reference) if text else None
        return None

    def numbers(self, name: str, row: int) -> list[float]:
        """A field's one or several values in a case, in SI."""
        return [each.value for each in each_quantity(self.value(name, row))]

    def packings(self, name: str, row: int) -> list[float]:
        """What an ideal gas's density is in proportion to, at each pressure or temperature."""
        values = self.numbers(name, row)
        return [each + ATMOSPHERE if name == "pressure" else 1 / each for each in values]

    def flows_agree(self, row: int) -> bool:
        """Whether the velocity is what the flow rate gives."""
        given = self.numbers("velocity", row)
        if not given or not self.entry.text("flow_rate", row):
            return False
        try:
            implied = max(flow_velocities(self.entry, row, Context(self.reference)), default=0)
        except (InputError, InvalidEntry):
            return False
        return abs(implied - max(given)) <= AGREEMENT * max(given)

    def is_gas(self, row: int) -> bool:
        """Whether a case with a given density is a gas: by its phase, name or that density."""
        if (phase := self.value("phase", row)) is not None:
            return bool(phase != "liquid")
        fluid = self.value("fluid", row)
        if max(self.numbers("density", row)) < GAS_BELOW:
            return True
        if not fluid or fluid.phase == "liquid":
            return False
        if fluid.record:
            return bool(fluid.record.phase != "liquid")
        return phase_by_name(fluid.label, None) == "gas"


def _is_other_fluid(old: Any, new: Any) -> bool:
    """Whether the fluid has changed.

    A label that is given to a nameless density is no other fluid.
    """
    if old is None:
        return new.record is not None
    return bool((old.record or old.label.lower()) != (new.record or new.label.lower()))


def _of_the_state(
    before: _ValueReader, after: _ValueReader, field: str, row: int
) -> Iterator[Change]:
    """What follows a new pressure or temperature: Z goes, and a gas's density goes or is scaled."""
    old, new = before.packings(field, row), after.packings(field, row)
    if not old or old == new:
        return
    yield Change("compressibility", "", row)
    densities = each_quantity(before.value("density", row))
    if not densities or densities[0].unit.basis in STANDARD_TEMPERATURES or not before.is_gas(row):
        return
    fluid = before.value("fluid", row)
    factors = [now / was for was, now in zip(old, new, strict=False)]
    if len(densities) == 1 and len(old) == len(new) and max(factors) <= 1.001 * min(factors):
        factors = factors[:1]
    if (fluid and fluid.record) or len(old) != len(new) or len(factors) != len(densities):
        yield Change("density", "", row)
        return
    scaled = (each.value * factor for each, factor in zip(densities, factors, strict=True))
    yield Change("density", " / ".join(f"{each:.5g}" for each in scaled) + " kg/m3", row)
