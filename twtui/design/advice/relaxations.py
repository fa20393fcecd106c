"""When no well exists: for each limit, the smallest relaxation that gives one.

Relaxations are judged at the stated velocity, with no margin. Each is applied to the entry and
searched again before it is offered.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from twtui.assessment.assess import assess
from twtui.assessment.heat.measurement import Heat
from twtui.design.advice.options import Offer, options
from twtui.design.search.alloy import Alloys, default_material
from twtui.design.search.grid import SearchResult, grids, search
from twtui.design.search.lengths import shortest_in_flow
from twtui.design.search.parts import bore_for
from twtui.design.search.space import Space
from twtui.design.search.stands import arrangements
from twtui.design.search.trial import Trial
from twtui.intake.arrangements import arranged
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import stated_mounting
from twtui.methods.core.arrays import Array, Wells
from twtui.model.brief import Brief
from twtui.model.connection_kinds import FLANGED, WELD_IN
from twtui.model.entry import Change, Entry
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.methods import MINIMAL
from twtui.model.notes import Note, Phrase, note, phrase
from twtui.model.result import Option
from twtui.reference.connection_names import named
from twtui.reference.records.general import Material
from twtui.units.parse import parse
from twtui.units.phrases import mount, whole

_FIXED_SIZES = (
    "root_diameter",
    "tip_diameter",
    "tip_thickness",
    "step_length",
    "shape",
    "construction",
)
_TARGETS = {"max_error": "temperature_error", "max_time_constant": "time_constant"}

Relaxed = tuple[Phrase, list[Change]] | None


@dataclass(frozen=True)
class InfeasibleBrief:
    """A brief that no well meets, to be searched again with some of its limits changed.

    The `context` has no rules, but the well still stands where the `practice` would put it.
    """

    entry: Entry
    brief: Brief
    context: Context
    practice: str

    def space(self, changes: Iterable[Change]) -> Space | None:
        """The wells that the changed entry allows; None if it is invalid or has no material."""
        try:
            brief = read_brief(self.entry.changed(changes), self.context)
        except InputError:
            return None
        stated = brief.material and self.context.reference.alloy(brief.material)
        material = stated or default_material(brief, self.context)
        if material is None:
            return None
        practised = replace(self.context, practice=self.practice)
        usual = arrangements(brief, material, practised)[0]
        # With no stem to go by, the bore is the practice's, as it is in the design.
        bore = None if brief.sensor_diameter else bore_for(brief, practised)
        return Space(arranged(brief, usual, practised), material, self.context, bore=bore)

    def search(self, changes: Iterable[Change]) -> SearchResult | None:
        """The wells that hold after the changes, with no margin on velocity; None if none."""
        space = self.space(changes)
        return search(space, margin=False) if space else None

    def without(self, *names: str, **texts: str) -> SearchResult | None:
        """The search with the named fields cleared, and with these texts in others."""
        return self.search(_changes(**(dict.fromkeys(names, "") | texts)))

    def exact(self, length: float) -> str:
        """A length [m] as text that reads back as the same value."""
        return self.context.show.exact(length, "length")


@dataclass(frozen=True, slots=True)
class Relaxations:
    """The ways out of a brief: the limits in `conflict`, and those that cannot help alone."""

    conflict: tuple[Phrase, ...]
    options: list[Option]
    obstacles: list[Note]


def relaxations(entry: Entry, brief: Brief, context: Context) -> Relaxations:
    """The least change to each limit that gives a design, and the limits that cannot help."""
    stuck = InfeasibleBrief(entry, brief, replace(context, practice=MINIMAL), context.practice)
    offers = []
    helpful: list[str] = []
    useless: list[str] = []
    for kind, limit, relax in _limits(stuck):
        found = None
        if relaxed := relax(stuck):
            said, changes = relaxed
            if found := stuck.search(changes):
                well = found.cheapest()
                text = phrase("{change}: {well}.", change=said, well=whole(well))
                offers.append(Offer(kind, text, found.space.brief, well, tuple(changes)))
        (helpful if found else useless).append(limit)
    return Relaxations(
        tuple(map(phrase, helpful or useless)),
        options(offers, stuck.context),
        [
            note("obstacle", cause=phrase(f"Relaxing {limit} alone cannot help."))
            for limit in useless
        ],
    )


def _limits(
    stuck: InfeasibleBrief,
) -> Iterator[tuple[str, str, Callable[[InfeasibleBrief], Relaxed]]]:
    brief = stuck.brief
    yield "length", "the length", _length
    if brief.max_diameter:
        yield "diameter", "the largest diameter", _diameter
    if brief.connection or brief.mounting or brief.installation.stand == FLANGED.stand.name:
        yield "connection", "the connection", _connection
    if brief.installation.nozzle_bore:
        yield "nozzle", "the nozzle's bore", _nozzle
    if any(getattr(brief, name) for name in _FIXED_SIZES):
        yield "dimensions", "the given shape and sizes", _dimensions
    if brief.has_targets:
        yield "measurement", "the measurement target", _targets
    if brief.highest_velocity:
        yield "velocity", "the velocity", _velocity
    # Material, heat and pressure are in the conflict only if no well would hold in still fluid.
    if not stuck.search(
        _capped(stuck, "velocity", "0 m/s") + _changes(max_error="", max_time_constant="")
    ):
        if brief.material or brief.flange_material:
            yield "material", "the material", _material
        yield "temperature", "the temperature", _temperature
        yield "pressure", "the pressure", _pressure


def _changes(**texts: str) -> list[Change]:
    return [Change(name, text) for name, text in texts.items()]


def _down_to(template: str, text: str, kind: str) -> Phrase:
    """Words about a change's text as an upper limit, which any units round down."""
    return phrase(template, it=phrase(f"{{value:{kind} at_most 4}}", value=parse(text, kind).value))


def _up_to(template: str, text: str, kind: str) -> Phrase:
    """Words about a change's text as a lower limit, which any units round up."""
    limit = phrase(f"{{value:{kind} at_least 4}}", value=parse(text, kind).value)
    return phrase(template, it=limit)


def _length(stuck: InfeasibleBrief) -> Relaxed:
    space, rules = stuck.space([]), stuck.context.reference.rules
    if space is None:
        return None
    lengths, floor = (
        space.lengths,
        max(shortest_in_flow(stuck.brief, rules), rules.last_resort_length),
    )
    for low, high, sign in (
        (floor, lengths.shortest, -1),
        (lengths.longest, rules.deepest_drilling, 1),
    ):
        found = low < high and stuck.without(
            "length", min_length=stuck.exact(low), max_length=stuck.exact(high)
        )
        if found:
            length = stuck.exact(found.least(sign * found.grid.wells.L).length)
            fixed = _changes(
                min_length="", max_length=length, length=length if stuck.brief.length else ""
            )
            if sign < 0:
                return _down_to("Shorten to {it}", length, "length"), fixed
            return _up_to("Lengthen to {it}", length, "length"), fixed
    return None


def _diameter(stuck: InfeasibleBrief) -> Relaxed:
    if found := stuck.without("max_diameter"):
        root = stuck.exact(found.least(found.grid.wells.A).root_diameter)
        return _up_to("Allow a {it} root", root, "length"), _changes(max_diameter=root)
    return None


def _connection(stuck: InfeasibleBrief) -> Relaxed:
    stated = stated_mounting(stuck.brief) or ""
    request = stuck.brief.connection
    mountings = dict.fromkeys((stated, "", FLANGED.mounting, WELD_IN.mounting))
    ways = [("", mounting) for mounting in mountings]
    if request and request.kind == "flange" and request.size and not request.unlisted:
        # Another class of the same size leaves the nozzle as it is, so comes first.
        ways.insert(0, (named(replace(request, rating=None)).in_full, stated))
    for connection, mounting in ways:
        if found := stuck.without(connection=connection, mounting=mounting):
            well = found.least(found.grid.wells.A)
            said = "Use {mount}, which allows a {root:length} root"
            text = phrase(said, mount=mount(well), root=well.root_diameter)
            return text, _changes(
                mounting=well.mounting,
                connection=well.connection.in_full if well.connection else "",
            )
    return None


def _nozzle(stuck: InfeasibleBrief) -> Relaxed:
    rules = stuck.context.reference.rules
    if found := stuck.without(nozzle_bore=stuck.exact(rules.largest_bar + rules.nozzle_clearance)):
        bore = stuck.exact(found.least(found.grid.wells.A).root_diameter + rules.nozzle_clearance)
        return _up_to("Open the nozzle to {it}", bore, "length"), _changes(nozzle_bore=bore)
    return None


def _dimensions(stuck: InfeasibleBrief) -> Relaxed:
    given = [name for name in _FIXED_SIZES if getattr(stuck.brief, name)]
    for names in [*([name] for name in given), given]:
        if stuck.without(*names):
            labels = ", ".join(FIELDS[name].label.lower() for name in names)
            return phrase(f"Leave the {labels} to the design"), _changes(**dict.fromkeys(names, ""))
    return None


def _targets(stuck: InfeasibleBrief) -> Relaxed:
    given = [name for name in _TARGETS if getattr(stuck.brief, name)]
    for names in [*([name] for name in given), given]:
        if found := stuck.without(*names):
            wells, brief = found.grid.wells.take(found.best), stuck.brief
            heats = [Heat.of([(brief, case, found.space.material)]) for case in brief.cases]
            if names[0] == "max_error":
                wells = wells.take(_may_read_truest(wells, heats))
            checks = [heat.targets(wells) for heat in heats]
            reached = {n: reduce(np.fmax, (c[_TARGETS[n]].value for c in checks)) for n in names}
            best = np.argmin(np.nan_to_num(reached[names[0]], nan=np.inf))
            texts = {
                n: stuck.context.show.at_least(max(float(reached[n][best]), 1e-3), FIELDS[n].kind)
                for n in names
                if np.isfinite(reached[n][best])
            }
            wanted = tuple(
                _up_to(f"a {FIELDS[n].label.lower()} of {{it}}", text, FIELDS[n].kind)
                for n, text in texts.items()
            )
            return phrase("Accept {wanted}", wanted=wanted), _changes(**texts)
    return None


def _may_read_truest(wells: Wells, heats: list[Heat]) -> Array:
    """Which wells may have the least error in their worst case. The rest need no full model."""
    least, most = np.fmax.reduce([heat.error_bounds(wells) for heat in heats])
    return ~(least > np.fmin.reduce(most))


def _material(stuck: InfeasibleBrief) -> Relaxed:
    reference = stuck.context.reference
    flange = ["flange_material"] if stuck.brief.flange_material else []
    alloys = Alloys(stuck.brief, stuck.context)
    usual = (each.material.name for each in alloys.usual())
    names = (*usual, *reference.rules.preferred_materials, *reference.all(Material))
    for name in dict.fromkeys(names):
        if alloys.suits(reference.alloy(name)) and stuck.without(*flange, material=name):
            return phrase("Use {name}", name=name), _changes(
                material=name, **dict.fromkeys(flange, "")
            )
    return None


def capped_changes(brief: Brief, name: str, text: str) -> list[Change]:
    """Changes that bring a field, and its design value, down to the limit in every case.

    A capped velocity takes the place of the flow rate, which would else be a second reading.
    """
    limit = parse(text, FIELDS[name].kind).value
    changes = []
    for case in brief.cases:
        for each in [name] if name == "velocity" else [name, f"design_{name}"]:
            if (getattr(case, each) or 0) > limit:
                changes.append(Change(each, text, case.row))
                if each == "velocity" and case.given.flow_rate is not None:
                    changes.append(Change("flow_rate", "", case.row))
    return list(dict.fromkeys(changes))


def _capped(stuck: InfeasibleBrief, name: str, text: str) -> list[Change]:
    return capped_changes(stuck.brief, name, text)


def _velocity(stuck: InfeasibleBrief) -> Relaxed:
    """The highest velocity at which a well would hold, as a change."""
    # Bisect on the cap. Holding up to a velocity is monotonic, and each step drops candidates.
    space, fastest = stuck.space([]), stuck.brief.highest_velocity
    best = 0.0
    if space and fastest:
        for grid in grids(space):
            # The targets are met or missed at the brief's own flow, whatever the cap.
            wells = grid.wells.take(
                Trial(space, grid.wells).meeting_targets(np.ones(len(grid), bool))
            )
            low, high = 0.0, fastest
            while len(wells) and high - low > 1e-3 * high and high > 1e-3:
                holds = Trial(space, wells, cap=(low + high) / 2).holds_up_to(1.0)
                if holds.any():
                    wells, low = wells.take(holds), (low + high) / 2
                else:
                    high = (low + high) / 2
            best = max(best, low)
    if not best:
        return None
    text = stuck.context.show.at_most(best, "velocity")
    if found := stuck.search(_capped(stuck, "velocity", text)):
        # Doubts, the flow past the well or its mount may allow less than the method does.
        (result,) = assess([(found.space.brief, found.cheapest())], stuck.context, new=True)
        text = stuck.context.show.at_most(
            min(result.max_velocity_passing or best, best), "velocity"
        )
    return _down_to("Keep below {it}", text, "velocity"), _capped(stuck, "velocity", text)


def _highest(stuck: InfeasibleBrief, name: str, low: float, high: float) -> Relaxed:
    """The highest cap on temperature or pressure that gives a design, trying `high` first.

    The design must be beyond doubt, if it is so at the lowest cap.
    """
    show = stuck.context.show

    def search_at(value: float) -> SearchResult | None:
        return stuck.search(_capped(stuck, name, show.at_most(value, name)))

    easiest = search_at(low) if low < high else None
    clear = easiest is not None and easiest.undoubted

    def works(value: float) -> bool:
        found = search_at(value)
        return found is not None and (found.undoubted or not clear)

    if not works(high):
        if easiest is None:
            return None
        for _ in range(7):
            middle = (low + high) / 2
            low, high = (middle, high) if works(middle) else (low, middle)
        high = low
    text = show.at_most(high, name)
    return _down_to("Keep at or below {it}", text, name), _capped(stuck, name, text)


def _temperature(stuck: InfeasibleBrief) -> Relaxed:
    materials = stuck.context.reference.all(Material)
    given = stuck.brief.material
    named = [stuck.context.reference.alloy(given)] if given else list(materials.values())
    limit = min(max(material.limits.highest for material in named), stuck.brief.hottest)
    return _highest(stuck, "temperature", 313.15, limit)


def _pressure(stuck: InfeasibleBrief) -> Relaxed:
    return _highest(stuck, "pressure", 1e5, stuck.brief.highest_pressure)
