"""Changing many tags at once. Each returns what to tell the user, or None if nothing was done."""

from collections.abc import Sequence

from textual.content import Content

from screens.runtime.theme import GOOD, WARN
from screens.widgets.dialogs import Ask, Choice, Picker, with_progress
from screens.widgets.form import Row
from screens.widgets.text import BLANK, table, wrapped
from screens.work.answering import ask_value
from screens.work.job import Job
from screens.work.proposing import agreed
from screens.work.saving import Message
from screens.work.window import Window
from twtui.model.errors import UserError
from twtui.model.fields import FIELDS
from twtui.model.text import counted, listed
from twtui.orders.adoption import with_option
from twtui.orders.edits import EDITABLE, FLOW, SCALABLE, BulkEdit, Verb, edited
from twtui.orders.fewest_types import fewest_types
from twtui.orders.fixes import Fix, first_remedies
from twtui.orders.signing import first_few
from twtui.reports.content import first_reason
from twtui.units.display import Display
from twtui.units.phrases import well_phrase
from twtui.units.wording import worded

_FLOW = "Flow"
_TITLES = {"set": "Set", "fill": "Fill in, where it is blank,", "scale": "Scale"}


async def edit_tags(app: Window, job: Job, chosen: Sequence[int], verb: Verb) -> Message | None:
    """Ask for a field and a value, and set, fill or scale it in the chosen tags."""
    whom = job.order.entries[chosen[0]].tag if len(chosen) == 1 else counted(len(chosen), "tag")
    names = {FIELDS[name].label: name for name in EDITABLE}
    if verb == "scale":
        others = {label: n for label, n in names.items() if n in SCALABLE and n not in FLOW}
        names = {_FLOW: "flow_rate"} | others
    elif verb == "fill":  # what the verdicts had to assume comes first
        results = filter(None, (job.order.results[n] for n in chosen))
        wanted = {note.field for result in results for note in result.reasons}
        names = {label: name for label, name in names.items() if name in wanted} | names
    label = await app.ask(
        Picker(f"{_TITLES[verb]} for {whom}", list(names), lambda k: _hint(k, names))
    )
    if label is None:
        return None
    title = f"{_TITLES[verb]} the {label.lower()} of {whom}"
    if verb == "scale":
        text = await _ask_factor(app, title, names[label], job)
    else:
        text = await ask_value(app, title, names[label], job.context)
    if text is None:
        return None
    edit, order = (
        BulkEdit(verb, names[label], text).checked(job.context.reference),
        job.order.copy(),
    )
    outcome = edited(order.entries, chosen, edit, job.context.reference)
    if not outcome.changed:
        return str(outcome), WARN
    for n in chosen:
        order.put(n, order.ruled(n, outcome.entries[n]))
    if (agreement := await agreed(app, job.order, order, f"{title}: {text or 'Unknown'}")) is None:
        return None
    job.take(agreement.order, str(edit))
    return f"{outcome} {agreement.message}".strip(), WARN if outcome.lacking else GOOD


def _hint(label: str, names: dict[str, str]) -> str:
    return "flow rate and velocity, in every case" if label == _FLOW else names[label]


async def _ask_factor(app: Window, title: str, name: str, job: Job) -> str | None:
    async def check(values: dict[str, str]) -> None:
        BulkEdit("scale", name, values["factor"]).checked(job.context.reference)

    text = "Give a factor, such as 1.2, or a percentage with its sign, such as +20 %."
    values = await app.ask(Ask(title, text, [Row("factor", "By")], check))
    return values["factor"] if values else None


async def fix_tags(app: Window, job: Job, chosen: Sequence[int]) -> Message | None:
    """Show a remedy for each chosen tag that fails, and take them all if the user agrees."""
    results = {n: job.order.moved_today(n) or job.order.results[n] for n in chosen}
    failing = {n: result for n, result in results.items() if result and result.verdict == "fail"}
    tags, show = [(job.order.entries[n], result) for n, result in failing.items()], job.context.show
    if not tags:
        raise UserError("None of these tags fails.")
    found = await with_progress(
        app,
        "Looking for remedies",
        len(tags),
        lambda report: first_remedies(tags, job.context, report),
    )
    fixes = {n: fix for n, fix in zip(failing, found, strict=True) if fix}
    left = [result.tag for n, result in failing.items() if n not in fixes]
    warnings = [f"No change to the well alone mends {listed(left)}."] if left else []
    if not fixes:
        raise UserError(f"{warnings[0]} Open a tag to see what stands in the way.")
    share = job.context.reference.rules.velocity_margin
    if thin := [failing[n].tag for n, fix in fixes.items() if not fix.passes_at(share)]:
        more = f"{(share - 1) * 100:.0f} %"
        warnings.append(f"Even fixed, {first_few(thin)} cannot take {more} more flow.")
    if breaking := [failing[n].tag for n, fix in fixes.items() if fix.broken_rules]:
        practice = job.context.practice
        warnings.append(f"A rule of the {practice} practice is broken by {first_few(breaking)}.")
    warning = " ".join(warnings)
    rows = [
        (failing[n].tag, fix.result.verdict.upper(), _fix_text(fix, show))
        for n, fix in fixes.items()
    ]

    def preview(width: int) -> list[Content]:
        lead = [*wrapped(warning, width, WARN), BLANK] if warning else []
        return [*lead, *table([("Tag", "After", "Remedy"), *rows], width)]

    count = counted(len(fixes), "tag")
    if await app.ask(Choice("Fix the failing tags", preview, f"Change {count}", "Go back")) != 0:
        return None
    fixed = {
        n: with_option(job.order.entries[n], failing[n], fix.option, show)
        for n, fix in fixes.items()
    }
    job.change(fixed, f"the fixing of {count}")
    job.view.marked.clear()
    return f"Fixed {count}. {warning}".strip(), WARN if warning else GOOD


def _fix_text(fix: Fix, show: Display) -> str:
    """What the fix changes, what the well then takes, and what is still against it."""
    change, facts = worded(fix.option.change, show), worded(fix.option.facts, show)
    against = [first_reason(fix.result, show), *(worded(note, show) for note in fix.broken_rules)]
    return " ".join((change, "Then", facts, *dict.fromkeys(filter(None, against))))


async def use_fewest_types(app: Window, job: Job) -> Message | None:
    """Show the order on the fewest different shanks, and change it so if the user agrees."""
    entries, results, show = (
        job.order.entries,
        list(filter(None, job.order.results)),
        job.context.show,
    )
    found = await with_progress(
        app,
        "Choosing the fewest types",
        len(entries),
        lambda report: fewest_types(entries, results, job.context, report),
    )
    rows = [
        (new.tag, well_phrase(new.well, show))
        for old, new in zip(results, found.results, strict=True)
        if new.well and new.well != old.well
    ]
    if not rows:
        return f"No design can share a shank with another, or cost less: {found.before}.", GOOD

    def preview(width: int) -> list[Content]:
        return [*wrapped(str(found), width), BLANK, *table([("Tag", "New well"), *rows], width)]

    take = f"Change {counted(len(rows), 'tag')}"
    if await app.ask(Choice("Fewest types", preview, take, "Go back")) != 0:
        return None
    order = job.order.copy()
    order.take_entries(found.entries)
    order.results = list(found.results)
    job.take(order, "the choice of the fewest types")
    return str(found), GOOD
