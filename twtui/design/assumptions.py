"""What a design will do about an answer that is Unknown, in words and under its own practice."""

from twtui.assessment.practice import why_no_thread, why_weld_in
from twtui.design.advice.alloys import alloy_advice
from twtui.design.questions import Question
from twtui.design.search.alloy import Alloys
from twtui.design.search.lengths import allowed_lengths
from twtui.design.search.mounts import Mounts
from twtui.design.search.parts import bore_for
from twtui.design.search.stands import usual_height
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.methods.registry import METHODS
from twtui.model.brief import Brief
from twtui.model.connection_kinds import usual_kind
from twtui.model.entry import Entry
from twtui.model.errors import InvalidEntry
from twtui.model.fields import FIELDS
from twtui.model.text import listed
from twtui.reference.sizes import inch_size
from twtui.units.wording import worded


def field_assumes(name: str, task: str, context: Context) -> str:
    """What Unknown means for one field, whatever the other answers. Detail follows a `;`."""
    if name == "sensor_thread" and task == "design":
        return context.reference.rules.sensor_thread
    if name == "practice":
        return (
            f"{context.reference.practice_for(context.customer)}; the customer's, else the site's"
        )
    own = _by_practice(name, context) if task == "design" else ""
    return own or FIELDS[name].assumes(task)


def answer_assumes(question: Question, name: str, entry: Entry, context: Context) -> str:
    """What Unknown means for one of a question's fields, given the entry's other answers.

    The first field speaks for the whole question.
    """
    explain = _FROM_THE_BRIEF.get(name)
    brief = _brief_without(name, entry, context) if explain else None
    if explain and brief and (said := explain(brief, context)):
        return said
    is_first = name == question.fields[0]
    return question.assumes(context) if is_first else field_assumes(name, "design", context)


def _by_practice(name: str, context: Context) -> str:
    """What Unknown means under this practice; empty if the catalogue's words hold under any."""
    practice, rules, show = context.practice_rules, context.reference.rules, context.show
    match name:
        case "bore":
            return f"from the stem, else {show.length(bore_for(Brief(()), context))}"
        case "shape":
            return "the stock shank's" if practice.series else "straight, until more is needed"
        case "tip_thickness":
            usual = "the stock shank's; more if the pressure needs it"
            return usual if practice.series else "what the pressure needs"
        case "step_length":
            share = f"{rules.step_fraction * 100:.0f} % of a stepped well"
            return f"the stock shank's; else {share}" if practice.series else share
        case "construction":
            is_tube = METHODS[context.method].prefers_tube and not practice.series
            return "a tube, if one holds" if is_tube else "solid"
        case "min_length" | "max_length" if practice.has_rules:
            usual = show.length(rules.default_length)
            return f"set by the pipe; with no pipe, about {usual} past any nozzle"
        case "min_length" | "max_length":
            limit = rules.default_shortest if name == "min_length" else rules.default_longest
            return f"from the pipe, else {show.length(limit)}"
        case "weld":
            return f"{practice.flange_weld or 'partial'} penetration"
        case "connection":
            return _smallest_connection(context)
        case "installation" if not practice.small_pipe:
            return "from the side"
        case "nozzle_height" if practice.has_rules:
            nozzle, boss = (
                show.length(usual_height(usual_kind(form).stand, context))
                for form in ("flange", "thread")
            )
            return f"usual, on a known pipe; {nozzle} under a flange, {boss} under a thread"
        case "nozzle_height":
            return "none"
        case "pipe_material" if practice.pipe_steels:
            return "usual for water and steam; with another fluid, it does not decide the alloy"
        case "pipe_material":
            return "it does not decide the alloy"
    return ""


def _smallest_connection(context: Context) -> str:
    practice = context.practice_rules
    least = {"thread": practice.smallest_thread, "flange": practice.smallest_flange}
    sizes = [f"a {inch_size(size)} in {form}" for form, size in least.items() if size]
    if not sizes:
        return "the smallest that fits"
    return f"the smallest usual one that fits; at least {listed(sizes, 'or')}"


def _brief_without(name: str, entry: Entry, context: Context) -> Brief | None:
    try:
        return read_brief(entry.with_texts({name: ""}), context)
    except InvalidEntry:
        return None


def _length(brief: Brief, context: Context) -> str:
    lengths, show, site = allowed_lengths(brief, context), context.show, brief.installation
    first, shortest, longest = map(show.length, (lengths.first, lengths.shortest, lengths.longest))
    has_rules = context.practice_rules.has_rules
    kind = "a stock length" if context.practice_rules.series else "a length"
    if lengths.basis == "fixed":
        return f"a length of exactly {first}"
    if has_rules and site.pipe_bore:
        return f"{kind} that puts the tip well into the flow"
    if lengths.basis == "shortest":
        return f"{kind} from {shortest} up" if has_rules else f"{shortest} to {longest}"
    if has_rules:
        return f"{kind} near {first}, or shorter if need be"
    if lengths.basis == "pipe":
        return f"{first}, to the pipe's centre, or shorter if need be"
    if lengths.basis == "unknown":
        return f"a length of {first}"
    return f"{shortest} to {longest}, or shorter if nothing else holds"


def _mounting(brief: Brief, context: Context) -> str:
    choice = Alloys(brief, context).choice
    material = choice.material if choice else None
    if brief.material:
        material = context.reference.alloy(brief.material)
    choices = Mounts(brief, material, context).choices if material else []
    forms = list(dict.fromkeys(mount.kind.form for _, mount in choices))
    if not forms or brief.connection:
        return "the mounting that the size and class name" if brief.connection else ""
    said = {"thread": "a thread", "flange": "a flange"}.get(forms[0], "a weld into the pipe")
    if forms[0] == "thread":
        return said + (", or a flange if the root is too thick" if "flange" in forms else "")
    if brief.installation.has_nozzle:
        return f"{said}, as there is a nozzle" if forms[0] == "flange" else said
    why = why_no_thread(brief, context) if forms[0] == "flange" else why_weld_in(brief, context)
    return f"{said}, as {worded(why, context.show)}" if why else said


def _material(brief: Brief, context: Context) -> str:
    assumed = alloy_advice(brief, context).assumes
    return worded(assumed, context.show) if assumed else ""


_FROM_THE_BRIEF = {
    "min_length": _length,
    "max_length": _length,
    "mounting": _mounting,
    "material": _material,
}
