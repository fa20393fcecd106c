"""One remedy for each of many failing tags, with the margin that a new design would have."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from twtui.design.advice.options import facts_of
from twtui.design.advice.refitting import with_refitting
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.notes import Note, phrase
from twtui.model.result import Option, Result
from twtui.orders.adoption import as_built, with_option
from twtui.orders.edits import BulkEdit, edited
from twtui.orders.policy import designed_anew
from twtui.orders.solve import Progress, solve
from twtui.units.phrases import whole

# Rounding must not cost a well its margin.
_SLACK = 1e-4
_PRACTICE_NOTES = ("breaks_practice", "breaks_binding", "short_of_practice")


@dataclass(frozen=True, slots=True)
class Fix:
    """A change to a failing well, and the `result` that the tag has with it."""

    option: Option
    result: Result

    @property
    def broken_rules(self) -> list[Note]:
        """A note for each rule of the practice that the changed well does not keep."""
        return [note for note in self.result.notes if note.code in _PRACTICE_NOTES]

    def holds_at(self, share: float) -> bool:
        """Whether the method allows this share of each case's velocity, as for a new design."""
        flows = ((c.values["velocity"], c.values["max_velocity"]) for c in self.result.cases)
        return all((most or 0) >= (share - _SLACK) * flow for flow, most in flows if flow)

    def passes_at(self, share: float) -> bool:
        """Whether the whole verdict allows that share too: on its mount, and under each doubt."""
        flows = ((c.values["velocity"], c.passing("max_velocity")) for c in self.result.cases)
        return all((most or 0) >= (share - _SLACK) * flow for flow, most in flows if flow)


def first_remedies(
    tags: Sequence[tuple[Entry, Result]], context: Context, progress: Progress | None = None
) -> list[Fix | None]:
    """The best change to each tag's well, which passes if any does; None if nothing helps.

    No flow is cut. Where the nearest wells only just hold, others are sought at a higher flow.
    Where none of those has the margin, a design may be designed anew, as on a larger nozzle.
    """
    share = context.reference.rules.velocity_margin
    built = [as_built(entry, result, context.show) for entry, result in tags]
    found = _fixes(built, solve(built, context, fix=True, progress=progress), context)
    thin = [n for n, own in enumerate(found) if own and not _best(own, share).holds_at(share)]
    margin = BulkEdit("scale", "velocity", f"{share:g}")
    faster = edited(built, thin, margin, context.reference).entries
    results = solve([faster[n] for n in thin], context, fix=True)
    for n, more in zip(thin, _fixes([built[n] for n in thin], results, context), strict=True):
        found[n] += more
    unsettled = {
        n: (entry, result)
        for n, (entry, result) in enumerate(tags)
        if entry.task == "design" and result.well and not _is_settled(found[n], share)
    }
    anew = solve([designed_anew(entry) for entry, _ in unsettled.values()], context)
    for (n, (_, old)), design in zip(unsettled.items(), anew, strict=True):
        found[n] += _as_fix(old, design)
    best = {n: _best(own, share).option for n, own in enumerate(found) if own}
    # A design is held to its practice, which the same well as an existing one may not be.
    fixed = solve([with_option(*tags[n], best[n], context.show) for n in best], context)
    fixes = {
        n: Fix(best[n], result)
        for n, result in zip(best, fixed, strict=True)
        if result.verdict in ("pass", "review")
    }
    return [fixes.get(n) for n in range(len(tags))]


def _is_settled(fixes: Sequence[Fix], share: float) -> bool:
    return any(fix.holds_at(share) and fix.option.verdict == "pass" for fix in fixes)


def _as_fix(old: Result, design: Result) -> list[Fix]:
    """A new design as a fix of the old, if it has a well that holds."""
    if not (old.well and design.well and design.price) or design.verdict == "fail":
        return []
    change = phrase("Design it anew: {well}.", well=whole(design.well))
    option = Option(
        "design",
        with_refitting(change, old.well, design.well, old.installation, design.installation),
        facts_of(design),
        design.well,
        design.verdict,
        design.price,
        margin=design.margin,
        installation=design.installation,
    )
    return [Fix(option, design)]


def _fixes(built: Sequence[Entry], results: Sequence[Result], context: Context) -> list[list[Fix]]:
    """Each result's remedies that change only the well, as they are at the tag's own flow."""
    offered = [(n, o) for n, result in enumerate(results) for o in result.remedies if not o.changes]
    entries = [with_option(built[n], results[n], option, context.show) for n, option in offered]
    fixes: list[list[Fix]] = [[] for _ in built]
    for (n, option), result in zip(offered, solve(entries, context), strict=True):
        if result.verdict in ("pass", "review"):
            # Advice does not prove that another alloy stands the fluid.
            old = results[n].well
            is_same_alloy = old is not None and old.material == option.well.material
            verdict = result.verdict if is_same_alloy else "review"
            true = replace(option, facts=facts_of(result), verdict=verdict, margin=result.margin)
            fixes[n].append(Fix(true, result))
    return fixes


def _best(fixes: Sequence[Fix], share: float) -> Fix:
    """The first that passes at that share of the flow; failing that, the one that comes nearest."""

    def rank(fix: Fix) -> tuple[bool, bool, bool, bool, float]:
        option, holds = fix.option, fix.holds_at(share)
        return (
            option.verdict != "pass",
            option.kind == "material",
            not fix.passes_at(share),
            not holds,
            0.0 if holds else -(option.margin or 0),
        )

    return min(fixes, key=rank)
