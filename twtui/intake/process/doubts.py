"""Other ways in which a tag's input may be meant. The assessment works each one out."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product

from twtui.intake.context import Context
from twtui.intake.process import gravities
from twtui.intake.process.cases import WorkedConditions, joined, work_out
from twtui.intake.process.conditions import LINE_FIELDS, PROPERTIES, Conditions, same_fluid
from twtui.intake.process.states import UsedReading
from twtui.intake.values import Values, si
from twtui.model.brief import Doubt
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note, plain, quantity
from twtui.model.well import Installation
from twtui.units.kinds import ATMOSPHERE
from twtui.units.parse import Quantity, parse

# A given value is far from the table's beyond these factors.
FAR = {
    "density": 1.15,
    "viscosity": 3.0,
    "modulus": 1.15,
    "allowable_stress": 1.15,
    "metal_density": 1.15,
}
# Three times what air has at 1000 °C [Pa·s].
_MOST_VISCOUS_GAS = 1.5e-4
# Na may be "not applicable", and Ar is air in Portuguese.
_SYMBOLS = ("na", "ar")
_FLOWS = ("velocity", "flow_rate")
_SI_UNITS = {"density": "1 kg/m3", "viscosity": "1 Pa s", "velocity": "1 m/s"}

Alternative = tuple[Note, list[Conditions]]


def is_far(name: str, given: float, listed: float) -> bool:
    """Whether a given value of this property is so far from the table's as to be doubted."""
    ratio = given / listed
    return ratio > FAR[name] or ratio < (2 - FAR[name] if FAR[name] < 2 else 1 / FAR[name])


def far_note(name: str, given: float, listed: float) -> Note:
    """The note on the doubt about a given property that is far from the table's."""
    field = FIELDS[name]
    return note(
        "doubt_property",
        name,
        what=field.label.lower(),
        given=quantity(given, field.kind),
        listed=quantity(listed, field.kind),
    )


@dataclass(frozen=True)
class Doubter:
    """Finds the doubts about one tag's conditions."""

    worked: list[WorkedConditions]
    installation: Installation
    context: Context

    def alternatives(self) -> Iterator[Alternative]:
        """Each doubt, with the conditions that it would give."""
        for each in self.worked:
            for said, values in self.about(each):
                named = replace(said, case=each.conditions.name) if len(self.worked) > 1 else said
                yield named, [replace(each.conditions, values=values)]
        for span in dict.fromkeys(filter(None, (each.conditions.span for each in self.worked))):
            yield from self._crossed([w for w in self.worked if w.conditions.span == span])
        yield from self._late_design_values()

    def under(self, said: Note, conditions: Iterable[Conditions]) -> Doubt:
        """The doubt that the note names, with the cases that these conditions give."""
        return Doubt(said, joined(self.worked_out(conditions)), self.installation)

    def worked_out(self, conditions: Iterable[Conditions]) -> list[WorkedConditions]:
        """Those of the conditions that the tables cover, with their cases."""
        worked = []
        for each in conditions:
            with suppress(InputError):
                worked.append(work_out(each, self.installation, self.context))
        return worked

    def about(self, worked: WorkedConditions) -> Iterator[tuple[Note, Values]]:
        """Each doubt about one set of conditions, with the values that it would give."""
        values, taken = worked.conditions.values, worked.fluid.taken[0]
        state, table = taken.reading.state, taken.table
        for said in worked.doubts:
            if said.code == "doubt_flow":
                yield said, _without(values, "velocity")
            else:
                yield said, values | {"phase": said.values["other"]}
        for name in (name for name in PROPERTIES if name in values):
            given, listed = getattr(state, name), table and getattr(table, name)
            if listed and is_far(name, given, listed):
                yield far_note(name, given, listed), _without(values, name)
            elif name == "viscosity" and state.phase == "gas" and given > _MOST_VISCOUS_GAS:
                yield note("doubt_gas_viscosity", viscosity=given), _without(values, name)
        if (fluid := values.get("fluid")) and fluid.record and fluid.label.lower() in _SYMBOLS:
            said = note("doubt_symbol", typed=fluid.label, fluid=fluid.record.name)
            yield said, _without(values, "fluid")
        for each in worked.fluid.taken:
            yield from self._about_gravity(values, each)
        yield from self._lost(worked)

    def _about_gravity(self, values: Values, taken: UsedReading) -> Iterator[tuple[Note, Values]]:
        """The doubts about a derived density, and about one that could be derived otherwise."""
        reading, derived = taken.reading, taken.derived
        density, phase = reading.state.density, reading.state.phase
        if derived or "density" in values:
            for other in gravities.each_density(values, phase, reading):
                nearest = min(max(density, other.least), other.most)
                if is_far("density", density, nearest) and not gravities.repeats(other, density):
                    said = note("doubt_second_density", density=other.density, source=other.source)
                    yield said, values | {"density": _si("density", other.density), "phase": phase}
        if not derived:
            return
        if taken.table and is_far("density", density, taken.table.density):
            said = far_note("density", density, taken.table.density)
            yield said, _without(values, *gravities.COMPOSITION, "compressibility")
        if phase == "liquid" and derived.least < density:
            said = note("doubt_gravity", density=derived.least)
            yield said, values | {"gravity_temperature": gravities.at_standard()}
        if phase == "gas" and "compressibility" not in values:
            for z in self._compressibilities(values, reading.pressure):
                yield note("doubt_compressibility", z=z), values | {"compressibility": z}

    def _compressibilities(self, values: Values, pressure: float) -> list[float]:
        """What the Z of a gas that is taken as ideal may be: the first case's, in another state."""
        usual = list(gravities.doubted_compressibilities(pressure))
        first = self.worked[0].conditions.values
        z = first.get("compressibility") if same_fluid(values, first) else None
        return [*usual, z] if z and not min([1, *usual]) <= z <= max([1, *usual]) else usual

    def _lost(self, worked: WorkedConditions) -> Iterator[tuple[Note, Values]]:
        """The doubts about a later case that lacks a property which the first one gave."""
        first, values = self.worked[0], worked.conditions.values
        if not same_fluid(values, first.conditions.values):
            return
        given, here = first.fluid.taken[0], worked.fluid.taken[0].table
        for name in (n for n in PROPERTIES if n in first.conditions.values and n not in values):
            theirs, listed = (each and getattr(each, name) for each in (given.table, here))
            if theirs and listed:
                factor = getattr(given.reading.state, name) / theirs
                if abs(factor - 1) > 0.005:
                    said = note("doubt_lost_property", name, what=name, factor=factor)
                    yield said, values | {name: _si(name, listed * factor)}

    def _crossed(self, ends: list[WorkedConditions]) -> Iterator[Alternative]:
        """The doubt that a range in which several fields vary may reach each of its corners."""
        first, extremes = ends[0].conditions, {}
        for name in ("temperature", "pressure", *PROPERTIES, *_FLOWS):
            given = [w.conditions.values[name] for w in ends if name in w.conditions.values]
            low, high = (pick(given, key=_magnitude, default=None) for pick in (min, max))
            if low != high:
                extremes[name] = low, high
        # A corner stays in the phase that every end has, even across the boiling point.
        phases = {case.state.phase for each in ends for case in each.cases}
        held = {"phase": phases.pop()} if phases in ({"gas"}, {"liquid"}) else {}
        if len(extremes) > 1:
            states = [name for name in extremes if name not in _FLOWS]
            # Each end's velocity and flow rate stay together, at every corner of the other fields.
            flows = [
                {n: w.conditions.values[n] for n in _FLOWS if n in w.conditions.values}
                for w in ends
            ]
            corners = [
                replace(
                    first,
                    span=str(n),
                    values=held
                    | _without(first.values, *_FLOWS)
                    | dict(zip(states, corner, strict=True))
                    | flow,
                )
                for n, corner in enumerate(product(*(extremes[name] for name in states)))
                for flow in flows
            ]
            names = tuple(plain(FIELDS[name].label.lower()) for name in extremes)
            yield note("doubt_crossed", fields=names), corners
        if "density" in first.values and "density" not in extremes and held.get("phase") == "gas":
            yield from self._one_density(ends)

    def _one_density(self, ends: list[WorkedConditions]) -> Iterator[Alternative]:
        """The doubt that a gas's one density holds at either end of a range, if no table says."""
        cases = [each.cases[0] for each in ends]
        packing = [(case.pressure + ATMOSPHERE) / case.temperature for case in cases]
        if ends[0].fluid.taken[0].table or max(packing) <= FAR["density"] * min(packing):
            return
        scaled = [
            replace(
                each.conditions,
                span=str(anchor),
                values=each.conditions.values
                | {"density": _si("density", cases[0].state.density * own / anchor)},
            )
            for anchor in (min(packing), max(packing))
            for each, own in zip(ends, packing, strict=True)
        ]
        yield note("doubt_one_density"), scaled

    def _late_design_values(self) -> Iterator[Alternative]:
        """The doubts that a design value which only some cases have is meant for all."""
        # A merged cell that was saved as text leaves its value in one row, maybe a later one.
        for name in LINE_FIELDS:
            having = [w.conditions.values for w in self.worked if name in w.conditions.values]
            lacking = [w.conditions for w in self.worked if name not in w.conditions.values]
            if having and lacking:
                pick = min if name == "min_temperature" else max
                value = pick(having, key=lambda values: si(values, name))[name]
                said = note("doubt_lost_design", name, what=FIELDS[name].label.lower())
                yield said, [replace(c, values=c.values | {name: value}) for c in lacking]


def _without(values: Values, *names: str) -> Values:
    return {name: value for name, value in values.items() if name not in names}


def _si(name: str, value: float) -> Quantity:
    return parse(_SI_UNITS[name], FIELDS[name].kind)._replace(value=value)


def _magnitude(given: Quantity) -> float:
    return given.value
