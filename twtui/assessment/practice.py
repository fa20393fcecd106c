"""The rules of a practice. The designer ranks wells by them, and a result says which it breaks."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np

from twtui.assessment.batch import Batch, by_batch
from twtui.assessment.corrosion.exposure import exposures_of
from twtui.assessment.fit import SLACK
from twtui.assessment.remarks import advice
from twtui.assessment.verdict import Subject, rows_of
from twtui.intake.context import Context
from twtui.intake.wells import stock_of
from twtui.methods.core.analysis import Analysis
from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.lock_in import passes_screen, reduced_values
from twtui.methods.registry import METHODS
from twtui.methods.tw2016.method import INLINE_BAND
from twtui.model.brief import Brief
from twtui.model.connection_kinds import ConnectionForm
from twtui.model.methods import STANDARD
from twtui.model.notes import Note, Phrase, note, phrase, plain
from twtui.model.well import Installation, Well
from twtui.reference.connections import nominal_size
from twtui.reference.families import family_of
from twtui.reference.records.cells import KELVIN
from twtui.reference.records.general import Fluid, Material
from twtui.reference.records.practice import Practice, metres
from twtui.reference.sizes import inch_size, outside_diameter

# A pipe's bore is at least this share of its outside, in all but the heaviest schedules.
_LEAST_BORE_SHARE = 0.79
# Rule 4 is a rule of thumb, which a millimetre does not break.
_NEAR_ENOUGH = 0.001
# Model-written: the least depth of a large duct [m], and the most pressure in one [Pa gauge].
_LARGE_DUCT, _DUCT_PRESSURE = 0.35, 1e5


def is_clear_of_lock_in(states: Sequence[Analysis], V: Array) -> Array:
    """Which wells keep rule 1 at velocities V, in every state of corrosion.

    A liquid's well passes the JSME screen, and a gas's stays below in-line resonance.
    """

    def clear(state: Analysis) -> Array:
        screened = passes_screen(*reduced_values(V, state.frequency, state.wells, state.service))
        below = state.shedding_frequency(V) / state.frequency < INLINE_BAND[0]
        return np.where(state.service.gas, below, screened)

    return reduce(np.logical_and, map(clear, states))


@dataclass(frozen=True, slots=True)
class Depths:
    """How far into the flow a tip should be [m]: rule 2's `least`, and rule 4's two ends."""

    least: float
    low: float
    high: float

    @classmethod
    def of(cls, brief: Brief, context: Context) -> "Depths":
        """The depths that the practice wants for this brief's sensor and pipe."""
        practice, reference, site = context.practice_rules, context.reference, brief.installation
        own = reference.rules.min_immersion if "min_immersion" in reference.edited_rules else 0
        rtd = metres(practice.rtd_immersion) if brief.sensor == "rtd" else 0
        usual, sensing = max(own or metres(practice.immersion), rtd), sensing_depth(brief, context)
        low, across = metres(practice.large_pipe_immersion), site.across
        if across is None:
            least = max(usual, sensing)
            is_bounded = low and site.pipe_bore
            return cls(least, low, max(low, least) + low if is_bounded else math.inf)
        least, low = max(min(usual, across / 2), sensing), min(low, across / 3)
        if is_large_duct(brief, context):
            least = max(least, min(metres(practice.duct_immersion), across / 3))
        high = max(across * 2 / 3, least + metres(practice.length_step))
        return cls(least, low, high if low else math.inf)

    def shortfall(self, wetted: Array) -> Array:
        """By how much each length in the flow [m] is short of rule 2's least; 0 if not."""
        return np.where(wetted < self.least - SLACK, self.least - wetted, 0)

    def off_target(self, wetted: Array) -> Array:
        """How far the tip is from where rule 4 wants it."""
        off = np.maximum(self.low - wetted, wetted - self.high)
        return np.where(off > _NEAR_ENOUGH, np.round(off, 6), 0)


def sensing_depth(brief: Brief, context: Context) -> float:
    """The depth in the flow [m] that keeps all of the sensor's sensing length from the wall."""
    practice, sensing = context.practice_rules, brief.sensing_length or 0
    if not sensing and "min_immersion" in context.reference.edited_rules:
        return 0.0
    is_gas = any(case.state.phase == "gas" for case in brief.cases)
    beyond = metres(practice.gas_immersion if is_gas else practice.liquid_immersion)
    return round(sensing + beyond, 9) if beyond else 0.0


def is_large_duct(brief: Brief, context: Context) -> bool:
    """Whether a light gas flows in so large a duct or pipe that a short well would read its wall.

    Rule 1 then gives way to the method's own limit on frequency.
    """
    is_large = (brief.installation.across or 0) >= _LARGE_DUCT
    is_light = all(c.state.phase == "gas" and c.pressure <= _DUCT_PRESSURE for c in brief.cases)
    return bool(context.practice_rules.duct_immersion and is_large and is_light)


def is_small_pipe(brief: Brief, context: Context) -> bool:
    """Whether the pipe is under the size in which the practice wants an elbow or a spool."""
    site, size = brief.installation, context.practice_rules.small_pipe
    if not (size and site.pipe_bore) or site.duct_width:
        return False
    outside = (
        site.pipe_bore + 2 * site.pipe_wall
        if site.pipe_wall
        else site.pipe_bore / _LEAST_BORE_SHARE
    )
    return outside < (outside_diameter(size) or size * 0.0254) - 0.002


def _carries(brief: Brief, context: Context, coolprop: str) -> bool:
    """Whether the fluid of every case is the one that CoolProp knows by this name."""
    fluids = context.reference.all(Fluid)
    return all(c.fluid in fluids and fluids[c.fluid].coolprop == coolprop for c in brief.cases)


def why_weld_in(brief: Brief, context: Context) -> Phrase | None:
    """Why the well should be welded in, if it should."""
    rules, hottest = context.reference.rules, context.practice_rules.weld_in_steam
    if brief.installation.has_nozzle and not brief.installation.stand:
        return None
    if brief.highest_pressure > rules.flange_pressure + SLACK:
        return phrase("the pressure is above {limit:pressure}", limit=rules.flange_pressure)
    if hottest and brief.hottest > hottest + KELVIN + SLACK and _carries(brief, context, "Water"):
        return phrase("the steam is above {limit:temperature}", limit=hottest + KELVIN)
    return None


def is_dissimilar(brief: Brief, material: Material, context: Context) -> bool:
    """Whether the design took an alloy of another kind than the pipe's: only one is plain steel."""
    pipe = context.reference.all(Material).get(brief.given.pipe_material or "")
    if pipe is None or brief.material:
        return False
    families = [family_of(each.name, each.flange_group) for each in (pipe, material)]
    return len({bool(each and each.is_steel) for each in families}) > 1


def why_no_thread(brief: Brief, context: Context) -> Phrase | None:
    """Why the well should not be threaded, if it should not."""
    practice, reference = context.practice_rules, context.reference
    if brief.highest_pressure > (limit := reference.rules.thread_pressure) + SLACK:
        return phrase("the pressure is above {limit:pressure}", limit=limit)
    hottest = practice.thread_temperature
    if hottest is not None and brief.hottest > hottest + KELVIN + SLACK:
        return phrase("the temperature is above {limit:temperature}", limit=hottest + KELVIN)
    coldest = practice.coldest_thread
    if coldest is not None and brief.coldest < coldest + KELVIN - SLACK:
        return phrase("the temperature is below {limit:temperature}", limit=coldest + KELVIN)
    if practice.no_thread_for_hazards:
        for case in brief.cases:
            fluid = reference.fluid_name(case.fluid or "").record
            if fluid is None or fluid.hazard is None or brief.assumed("fluid"):
                return phrase("the fluid is not known to be harmless")
            if fluid.hazard != "none":
                return plain(f"{fluid.called} is {fluid.hazard}")
        for service in exposures_of(brief, reference).services:
            if service.hazard not in (None, "none"):
                return plain(f"the fluid, as {service.name}, is {service.hazard}")
            if service.hygienic:
                return plain("the service is hygienic")
            if service.crevices:
                return plain(f"{service.name} attacks crevices")
    return None


def must_be_cleanable(brief: Brief, context: Context) -> bool:
    """Whether the practice wants a connection with no crevice or dead leg, for hygienic service."""
    services = exposures_of(brief, context.reference).services
    return context.practice_rules.no_thread_for_hazards and any(s.hygienic for s in services)


def smallest_size(form: ConnectionForm, site: Installation, practice: Practice) -> float | None:
    """The smallest NPS of a connection that the practice allows. A known nozzle overrules it."""
    if form == "flange":
        return None if site.nozzle_bore else practice.smallest_flange
    return practice.smallest_thread if form == "thread" else None


def pipe_steel(brief: Brief, context: Context) -> Material | None:
    """The pipe's material: as given, or for water and steam what is usual at the temperature."""
    materials = context.reference.all(Material)
    if brief.given.pipe_material is not None or not _carries(brief, context, "Water"):
        return materials.get(brief.given.pipe_material or "")
    steels = context.practice_rules.steels
    usual = (materials.get(name) for name, top in steels if brief.hottest <= top + KELVIN + SLACK)
    return next((m for m in usual if m and m.takes(brief.coldest, brief.hottest)), None)


def _unwarned_materials(brief: Brief, context: Context) -> list[Material]:
    """The listed materials that take the temperatures and draw no advice in the brief's fluids."""
    reference = context.reference
    able = (m for m in reference.all(Material).values() if m.takes(brief.coldest, brief.hottest))
    return [each for each in able if not advice(brief, each.name, reference)]


def practice_notes(subjects: Sequence[Subject], context: Context) -> list[list[Note]]:
    """For each well, the rules of the context's practice that it breaks."""
    practice = context.practice_rules
    if not practice.has_rules:
        return [[] for _ in subjects]
    rows = rows_of(subjects, context)
    clear = iter(by_batch(rows, STANDARD, lambda batch: _clear(batch, context)))
    found = []
    for brief, well in subjects:
        locking = [case for case in brief.cases if not next(clear) and practice.lock_in_screen]
        broken = []
        if locking:
            broken.append(_GAS_LOCKS_IN if locking[0].state.phase == "gas" else _LIQUID_LOCKS_IN)
        broken += _broken(brief, well, context)
        hard = "breaks_binding" if practice.binding else "breaks_practice"
        soft = "breaks_binding" if practice.binding else "short_of_practice"
        notes = [note(hard, practice=practice.name, rule=rule) for rule in broken]
        notes += [note(soft, practice=practice.name, rule=r) for r in _missed(brief, well, context)]
        site = brief.installation
        is_cramped = is_small_pipe(brief, context) and not (site.in_elbow or site.spool)
        found.append([*notes, note("small_pipe")] if is_cramped else notes)
    return found


_LIQUID_LOCKS_IN = phrase("rule 1 has a liquid's well pass the JSME screen for lock-in.")
_GAS_LOCKS_IN = phrase("rule 1 keeps a gas's well below in-line resonance.")


def binds_rule_1(context: Context) -> bool:
    """Whether breaking rule 1 earns REVIEW."""
    practice = context.practice_rules
    return bool(practice.has_rules and practice.binding and practice.lock_in_screen)


def binding_lengths(brief: Brief, well: Well, context: Context) -> tuple[float, float]:
    """The lengths outside which rules 2 to 4 earn REVIEW: any, unless the practice is binding."""
    practice, site = context.practice_rules, brief.installation
    if not (practice.has_rules and practice.binding):
        return 0.0, math.inf
    depths = Depths.of(brief, context)
    least = max(depths.least, depths.low - _NEAR_ENOUGH if site.pipe_bore else 0)
    stocked = [stock.lengths_for(well.mounting)[-1] for stock in stock_of(well, context.reference)]
    most = max(stocked) if practice.series and stocked else math.inf
    return site.near_wall + least - SLACK, min(site.near_wall + depths.high, most)


def standard_states(wells: Wells, service: Service) -> list[Analysis]:
    """The wells by the standard, whose frequency rule 1 takes under any method."""
    return [METHODS[STANDARD](each, service) for each in wells.states()]


def keeps_rule_1(states: Sequence[Analysis], V: Array, blockage: Array, waived: Array) -> Array:
    """Which wells keep rule 1, at the flow past the `blockage`, or are `waived` it.

    One with no frequency is not judged.
    """
    return is_clear_of_lock_in(states, V / (1 - blockage)) | waived | np.isnan(states[0].frequency)


def rule_1_test(batch: Batch, context: Context) -> Callable[[Array], Array]:
    """A function that says which of the batch's wells keep rule 1 at any velocities."""
    # Blockage counts only in a small pipe.
    small = np.array([is_small_pipe(row.brief, context) for row in batch.rows])
    blockage = np.where(small, batch.site.blockage(batch.wells), 0)
    waived = np.array([is_large_duct(row.brief, context) for row in batch.rows])
    states = standard_states(batch.wells, batch.service)
    return partial(keeps_rule_1, states, blockage=blockage, waived=waived)


def _clear(batch: Batch, context: Context) -> list[bool]:
    return list(rule_1_test(batch, context)(batch.V).tolist())


def _broken(brief: Brief, well: Well, context: Context) -> Iterator[Phrase]:
    """A phrase for each rule on depth, connection or material that the well breaks."""
    practice, site = context.practice_rules, brief.installation
    depths, wetted = Depths.of(brief, context), max(well.length - site.near_wall, 0)
    if depths.shortfall(wetted):
        said = "rule 2 wants {least:length 3} in the flow, and this well has {wetted:length 3}."
        yield phrase(said, least=depths.least, wetted=wetted)
    size, kind = nominal_size(well.connection), well.kind
    may_weld = not is_dissimilar(brief, context.reference.alloy(well.material), context)
    if not kind.is_welded_in and may_weld and (why := why_weld_in(brief, context)):
        yield phrase("a well is welded in when {why}.", why=why)
    elif kind.form == "thread" and (why := why_no_thread(brief, context)):
        yield phrase("no thread is used when {why}.", why=why)
    smallest = smallest_size(kind.form, site, practice)
    if size and smallest and size < smallest:
        yield phrase(f"a {kind.form} is at least {inch_size(smallest)} in.")
    if well.weld == "partial" and practice.flange_weld == "full":
        yield phrase("a flange has a full-penetration weld.")
    pipe = brief.given.pipe_material
    if kind.is_welded_in and pipe and pipe != well.material:
        yield phrase("a welded-in well is of the pipe's material, {pipe}.", pipe=pipe)
    warned = practice.heed_compatibility and advice(brief, well.material, context.reference)
    if warned and pipe != well.material and _unwarned_materials(brief, context):
        yield phrase(
            "{material} draws advice in this fluid, and others do not.", material=well.material
        )


def _missed(brief: Brief, well: Well, context: Context) -> Iterator[Phrase]:
    """A phrase for each of rules 3 and 4 that the well misses: the first to be given up."""
    if context.practice_rules.series and well.standing == "special":
        yield phrase("rule 3 wants a stock shank, and this is a special.")
    depths, wetted = Depths.of(brief, context), well.length - brief.installation.near_wall
    if brief.installation.pipe_bore and depths.off_target(wetted):
        said = (
            "rule 4 wants the tip {low:length bare 3} to {high:length 3} in; it is {it:length 3}."
        )
        yield phrase(said, low=depths.low, high=depths.high, it=wetted)
