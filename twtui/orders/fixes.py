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
    """A change to a failing well. It `has_margin` if it holds at the shop's share of the flow.

    `broken_rules` has a note for each rule of the practice that the changed well does not keep.
    """

    option: Option
    has_margin: bool
    broken_rules: tuple[Note, ...]

    @classmethod
    def of(cls, option: Option, fixed: Result, context: Context) -> "Fix":
        """The fix that an option makes, given the result of the tag once it is `fixed` so."""
        broken = tuple(note for note in fixed.notes if note.code in _PRACTICE_NOTES)
        return cls(option, _has_margin(fixed, context), broken)


def first_remedies(
    tags: Sequence[tuple[Entry, Result]], context: Context, progress: Progress | None = None
) -> list[Fix | None]:
    """For each, the best change to its well: one that passes, if any does. No flow is cut.

    Where the nearest wells only just hold, others are sought at a flow that includes the margin.
    Where none of those has it either, a design may be designed anew, as on a larger nozzle.
    """
    built = [as_built(entry, result, context.show) for entry, result in tags]
    found = _fixes(built, solve(built, context, fix=True, progress=progress), context)
    thin = [n for n, own in enumerate(found) if own and not _best(own).has_margin]
    margin = BulkEdit("scale", "velocity", f"{context.reference.rules.velocity_margin:g}")
    faster = edited(built, thin, margin, context.reference).entries
    results = solve([faster[n] for n in thin], context, fix=True)
    for n, more in zip(thin, _fixes([built[n] for n in thin], results, context), strict=True):
        found[n] += more
    short = [
        n
        for n, (entry, result) in enumerate(tags)
        if entry.task == "design" and result.well and not _is_settled(found[n])
    ]
    anew = solve([designed_anew(tags[n][0]) for n in short], context)
    for n, result in zip(short, anew, strict=True):
        found[n] += _as_fix(tags[n][1], result, context)
    return [_best(own) if own else None for own in found]


def _is_settled(fixes: Sequence[Fix]) -> bool:
    return any(fix.has_margin and fix.option.verdict == "pass" for fix in fixes)


def _has_margin(result: Result, context: Context) -> bool:
    """Whether the method allows the shop's share of each case's velocity, as for a new design."""
    wanted = context.reference.rules.velocity_margin - _SLACK
    flows = ((case.values["velocity"], case.values["max_velocity"]) for case in result.cases)
    return all((allowed or 0) >= wanted * velocity for velocity, allowed in flows if velocity)


def _as_fix(old: Result, design: Result, context: Context) -> list[Fix]:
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
    return [Fix.of(option, design, context)]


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
            fixes[n].append(Fix.of(true, result, context))
    return fixes


def _best(fixes: Sequence[Fix]) -> Fix:
    """The first that passes with the margin; failing that, the one that comes nearest to it."""

    def rank(fix: Fix) -> tuple[bool, bool, bool, float]:
        option = fix.option
        nearness = 0.0 if fix.has_margin else -(option.margin or 0)
        return option.verdict != "pass", option.kind == "material", not fix.has_margin, nearness

    return min(fixes, key=rank)
