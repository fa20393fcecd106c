"""What a result says, as rows of text that the screens, the text report and the PDF all show."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from twtui.assessment.piping import PIPING_NOTES
from twtui.design.advice.options import facts_of
from twtui.intake.names import case_names
from twtui.model.entry import Entry
from twtui.model.fields import COLUMNS, FIELDS, JOINT
from twtui.model.glossary import CHECKS, VALUES
from twtui.model.methods import METHOD_TITLES
from twtui.model.notes import Level, phrase
from twtui.model.order import Order
from twtui.model.result import (
    ALTERNATIVES,
    METHOD_LIMITS,
    NO_DESIGN,
    VERDICTS,
    CaseResult,
    Check,
    Option,
    Price,
    Result,
)
from twtui.model.text import counted, is_unknown, printable
from twtui.model.well import Installation, Well
from twtui.reports.reading import confirmation
from twtui.reports.shared import said_once
from twtui.units.display import Display
from twtui.units.phrases import money, mount_phrase, option_phrase, price_phrase, size_phrase, whole
from twtui.units.wording import percent, reason, worded

Pairs = list[tuple[str, str]]

DISCLAIMER = (
    "The equations come from public sources, not from a licensed copy of any standard, and no "
    "certification is claimed. Verify starter values against your code. A pass does not cover "
    "pulsation, pipe vibration, two-phase flow or defects in the material."
)
ALLOWED_VELOCITY = "Allowed velocity"
SUMMARY_HEADINGS = ("Tag", "Verdict", "Governing check", "Margin", ALLOWED_VELOCITY, "Well")
_UPPER_LIMITS = ("max_velocity", "max_velocity_water", "window_end", "max_length_passing")
_PASSING_TWINS = tuple(f"{name}_passing" for name in METHOD_LIMITS)
_STANDINGS = {"stock": "at a stock length", "cut": "cut to length"}
CHECK_HEADINGS = ("Check", "Value", "Limit", "Margin", "Result")


def when(moment: str) -> str:
    """A stored time as a date and time in the reader's own time zone."""
    return datetime.fromisoformat(moment).astimezone().strftime("%Y-%m-%d %H:%M")


def header_rows(order: Order, status: Sequence[tuple[str, str]] = ()) -> Pairs:
    """The labelled rows that say what the order is and whom it is for.

    The rows on its `status` come after its revision.
    """
    stamp, header = order.stamp, order.header
    designed = any(entry.task == "design" for entry in order.entries)
    rows = [
        ("Order", f"{stamp.number}, revision {stamp.revision}" if stamp else "not saved"),
        ("Saved", f"{when(stamp.saved_at)} by {stamp.author}" if stamp else ""),
        ("Note", stamp.note if stamp else ""),
        *status,
        ("Customer", header.customer),
        ("Customer's order", header.customer_order),
        ("Works number", header.works_number),
        ("Project", header.project),
        ("Document number", header.document_number),
        ("Method", METHOD_TITLES.get(order.method, "every method")),
        ("Practice", order.practice if order.practice_asked or designed else ""),
        ("Data sheet", confirmation(order.reading) if order.reading else ""),
        ("Reference data", order.reference),
        ("Program", f"twtui {order.version}"),
    ]
    return [(label, printable(text)) for label, text in rows if text]


def tally(results: Sequence[Result]) -> str:
    """The count of tags and of each verdict: `6 tags: 1 PASS, 5 FAIL`."""
    return f"{counted(len(results), 'tag')}: {verdict_counts(results)}"


def verdict_counts(results: Iterable[Result]) -> str:
    """The count of each verdict: `1 PASS, 5 FAIL`."""
    counts = Counter(result.verdict for result in results)
    return ", ".join(f"{counts[name]} {name.upper()}" for name in VERDICTS if counts[name])


def footnotes(results: Sequence[Result]) -> list[str]:
    """The notes that explain the marks in the summary table."""
    text = "* Runs above this, past in-line resonance, where the checks hold again."
    return [text] if any(result.runs_above_resonance for result in results) else []


def governing(result: Result) -> str:
    """The name of the check that decides the verdict, or why there is none."""
    if result.governing_check is None:
        return "Bad input" if result.error else NO_DESIGN
    if result.awaits_velocity:
        return "Velocity unknown"
    case = f" ({result.governing_case})" if len(result.cases) > 1 else ""
    return CHECKS[result.governing_check].label + case


def at_velocity(result: Result, show: Display) -> str:
    """The fastest case's velocity, for the end of a headline."""
    return "" if result.velocity is None else f" at {show(result.velocity, 'velocity')}"


class SummaryRow(NamedTuple):
    """One tag's texts under SUMMARY_HEADINGS."""

    tag: str
    verdict: str
    check: str
    margin: str
    allowed_velocity: str
    well: str


def summary_row(result: Result, show: Display) -> SummaryRow:
    """The tag in one line: its verdict, what governs it, and its well."""
    # Without its row, a tag is worked out for a fluid that is only assumed.
    is_unmatched = any(each.code == "unmatched" for each in result.notes)
    largest = None if is_unmatched else result.max_velocity_passing
    limit = show.at_most(largest, "velocity") if largest else "-"
    if result.runs_above_resonance:
        limit += " *"
    well = f"{result.well.material} {size_phrase(result.well, show)}" if result.well else "-"
    return SummaryRow(
        result.tag,
        result.verdict.upper(),
        governing(result),
        percent(result.margin),
        limit,
        well,
    )


def well_rows(well: Well, show: Display) -> Pairs:
    """The well's material, connection and sizes, as labelled rows."""
    lengths = (
        "root_diameter",
        "tip_diameter",
        "bore",
        "length",
        "tip_thickness",
        "step_length",
        "root_fillet",
        "step_fillet",
        "shielded_length",
        "corrosion_allowance",
        "lagging",
        "support_position",
    )
    rows = [
        ("Material", well.material),
        ("Construction", f"{well.construction}, {well.tube or well.shape}"),
        ("Stock shank", f"{well.series}, {_STANDINGS[well.standing]}" if well.series else ""),
        ("Connection", mount_phrase(well, show)),
        ("Rated pressure", show(well.rated_pressure, "pressure") if well.rated_pressure else ""),
        ("Coating", well.coating or ""),
        ("Flange weld", well.weld or ""),
        ("Flange material", well.flange_material or ""),
        ("Sensor thread", well.sensor_thread or ""),
    ]
    rows += [
        (FIELDS[name].label, show.length(getattr(well, name)))
        for name in lengths
        if getattr(well, name)
    ]
    if well.collar_diameter:
        rows.append(("Collar diameter", show.length(well.collar_diameter)))
    rows.append(("Sensor length", show.length(well.sensor_length)))
    return [(label, text) for label, text in rows if text]


def site_rows(site: Installation, show: Display) -> Pairs:
    """What a design requires of piping, as labelled rows."""
    rows = [("Spool", site.spool or "")]
    rows += [("Installation", site.placement)] if "installation" in site.specified else []
    if site.stand and site.least_bore:
        rows.append(("Nozzle height", show.length(site.nozzle_height or 0)))
        rows.append(("Least nozzle bore", show.length(site.least_bore)))
    return [(label, text) for label, text in rows if text]


def input_rows(entry: Entry) -> Pairs:
    """The inputs as typed, then the user's own columns, marked as not used."""
    names, rows = case_names(entry), []
    for name in COLUMNS:
        # Several cases are named beside their values, so need no row of their own.
        if name != "tag" and not (len(names) > 1 and name in ("case", "case_range")):
            rows.append((FIELDS[name].label, _in_each_case(entry, name, names)))
    labels = dict.fromkeys(label for extras in entry.extras for label in extras)
    described = set(entry.text("service").split(JOINT)) - {""}
    # Another calculation's results have a table of their own.
    audited = entry.stated if entry.task == "check" else ()
    elsewhere = {*entry.also_read, *(each.heading for own in audited for each in own)}
    for label in (label for label in labels if label not in elsewhere):
        is_service = entry.extras[0].get(label) in described
        if is_service and label not in entry.left_over_places:
            continue
        fate = "matched by" if label in entry.matched_by else "not used"
        rows.append(
            (
                f"{label} ({'left over' if label in entry.left_over_places else fate})",
                "; ".join(
                    dict.fromkeys(filter(None, (extras.get(label) for extras in entry.extras)))
                ),
            )
        )
    return [(label, printable(text)) for label, text in rows if not is_unknown(text)]


def _in_each_case(entry: Entry, name: str, cases: Sequence[str]) -> str:
    """A field's text: once if every case has the same, else each text after its cases' names."""
    if len(cases) == 1 or not FIELDS[name].per_case:
        return entry.text(name)
    holders: dict[str, list[str]] = {}
    for row, case in enumerate(cases):
        holders.setdefault(entry.text(name, row), []).append(case)
    if FIELDS[name].carried:  # a description is typed beside one case, and holds for them all
        holders.pop("", None)
    if len(holders) == 1:
        return next(iter(holders))
    return "; ".join(f"{', '.join(own)}: {text}" for text, own in holders.items() if text)


class CheckRow(NamedTuple):
    """One check's texts under CHECK_HEADINGS."""

    label: str
    value: str
    limit: str
    margin: str
    outcome: str


def check_row(check: Check, show: Display) -> CheckRow:
    """One check in words and figures."""
    term = CHECKS[check.name]
    value, limit = show(check.value, term.kind), show(check.limit, term.kind)
    if check.name == "inline_band":
        limit = "not 0.4-0.6"
    # A share of an absolute temperature says nothing, so such a margin is given in degrees.
    margin = percent(check.margin)
    if term.kind == "temperature" and check.value and check.limit:
        margin = ("+" if check.passed else "-") + show(
            abs(check.limit - check.value), "temperature_difference", 3
        )
    return CheckRow(term.label, value, limit, margin, "ok" if check.passed else "FAIL")


def value_rows(
    case: CaseResult, show: Display, names: Iterable[str] = VALUES
) -> Iterator[tuple[str, str]]:
    """Each of the values that applies: its name, and its figure with its unit.

    A limit on velocity is shown once, as far as the whole verdict allows it.
    """
    for name in names:
        term = VALUES[name]
        value = case.passing(name) if name in METHOD_LIMITS else case.values.get(name)
        if value is not None and name not in _PASSING_TWINS:
            if term.kind == "temperature_difference":
                value = round(value, 3)
            if name.startswith("response_"):
                # It is only known within a factor of 2.
                yield name, show(float(f"{value:.2g}"), term.kind)
            elif name in _UPPER_LIMITS:
                yield name, show.at_most(value, term.kind)
            else:
                yield name, (show.at_least if name == "window_start" else show)(value, term.kind)


def value_label(name: str) -> str:
    """The label of one of `value_rows`. The limit on velocity is named as in the summary."""
    return ALLOWED_VELOCITY if name == "max_velocity" else VALUES[name].label


def error_name(case: CaseResult) -> str:
    """The name of the value that is the case's error: the full model's, if that ran."""
    return "temperature_error" if case.values.get("full_error") is None else "full_error"


def case_title(case: CaseResult, show: Display) -> str:
    """The case's name, with its fluid, state and velocity."""
    values = case.values
    flow = (
        "velocity unknown" if values["velocity"] is None else show(values["velocity"], "velocity")
    )
    state = f"{show(values['temperature'], 'temperature')}, {show(values['pressure'], 'pressure')}"
    return f"{case.case}: {case.fluid or case.phase}, {state}, {flow}"


def sentences(result: Result, show: Display, *levels: Level) -> list[str]:
    """The result's notes of these levels in words, each once."""
    return said_once(result.noted(*levels), show)


def reasons(result: Result, show: Display) -> list[str]:
    """Why the verdict is not PASS, each reason in words and once."""
    return list(dict.fromkeys(reason(each, show) for each in result.reasons))


def first_reason(result: Result, show: Display) -> str:
    """The bad input, or else the first reason why it is not PASS; empty for a PASS."""
    return result.error or (reason(result.reasons[0], show) if result.reasons else "")


def remarks(result: Result, show: Display) -> list[tuple[str, list[str]]]:
    """The result's sentences under their titles, each said once. Empty titles are left out."""
    why = [each for each in result.reasons if each.level != "assumption"]
    told = {worded(each, show) for each in why}
    piping = [worded(each, show) for each in result.notes if each.code in PIPING_NOTES]
    told |= set(piping)
    warnings = [n for n in result.noted("warning", "concern") if worded(n, show) not in told]
    sections = [
        (f"Why {result.verdict.upper()}", [result.error] if result.error else said_once(why, show)),
        ("Installation", piping),
        ("Warnings", said_once(warnings, show)),
        ("Corrosion", sentences(result, show, "corrosion")),
        ("Requirements", sentences(result, show, "requirement")),
        ("Assumed", [s for s in sentences(result, show, "assumption") if s not in piping]),
        ("Ask the customer", [worded(enquiry.said, show) for enquiry in result.enquiries]),
        ("Notes", sentences(result, show, "note")),
    ]
    return [(title, list(dict.fromkeys(texts))) for title, texts in sections if texts]


def option_text(option: Option, show: Display, *, priced: bool) -> str:
    """An alternative or a remedy in words, with its price if that is wanted."""
    price = f" Price: {price_phrase(option.price)}." if priced and option.price.unit else ""
    return option_phrase(option, show) + price


def present_option(result: Result) -> Option | None:
    """The well as it is, as an option to head a list of others; None with no well."""
    if not (result.well and result.price):
        return None
    said = phrase(ALTERNATIVES["present"] + ": {well}.", well=whole(result.well))
    figures = result.margin, result.max_velocity, result.max_velocity_passing
    return Option(
        "present", said, facts_of(result), result.well, result.verdict, result.price, (), *figures
    )


def limits(result: Result, show: Display) -> list[tuple[str, list[str]]]:
    """What stands in the way of a remedy, and what would hold if it did not."""
    sections = [
        ("Limits", sentences(result, show, "obstacle")),
        ("What if", sentences(result, show, "what_if")),
    ]
    return [(title, texts) for title, texts in sections if texts]


def ways_out(result: Result, show: Display, *, priced: bool = False) -> list[tuple[str, list[str]]]:
    """The remedies and alternatives under their titles.

    A calculation report goes to the customer, so it is not `priced`.
    """
    remedies = [option_text(each, show, priced=priced) for each in result.remedies]
    present = present_option(result) if result.alternatives else None
    seen, alternatives = dict[Well | None, Option](), []
    for each in filter(None, (present, *result.alternatives)):
        if (first := seen.setdefault(each.well, each)) is each:
            alternatives.append(option_text(each, show, priced=priced))
        else:
            own, other = (ALTERNATIVES.get(o.kind, o.kind) for o in (each, first))
            alternatives.append(f"{own}: the same as {other}.")
    sections = [
        ("Remedies" if result.well else "Relaxations", remedies),
        *limits(result, show),
        ("Alternatives", alternatives),
    ]
    return [(title, texts) for title, texts in sections if texts]


def credits(well: Well, show: Display) -> list[str]:
    """The features that the calculation took credit for, which every drawing must show."""
    said = {
        f"root fillet R{show.length(well.root_fillet)}": well.root_fillet,
        f"step fillet R{show.length(well.step_fillet)}": well.step_fillet,
        "full-penetration weld, machined smooth": well.weld == "full",
        "one piece with the flange or collar, no weld": well.weld == "none",
    }
    return [text for text, earned in said.items() if earned]


def price_rows(price: Price) -> list[tuple[str, str, str]]:
    """Each item of a price with its detail and amount, then the price each and in total."""
    rows = [(item.name, item.detail, money(item.amount, price.currency)) for item in price.items]
    return [
        *rows,
        ("Each", "", money(price.unit, price.currency)),
        ("Total", f"{price.quantity} off", money(price.total, price.currency)),
    ]


def comparison_row(result: Result, show: Display) -> tuple[str, ...]:
    """One method's line in the side-by-side view, under COMPARISON_HEADINGS."""
    values = result.governing.values if result.governing else {}
    ratio, limit = (
        show(values.get(name), "", 3) for name in ("frequency_ratio", "frequency_limit")
    )
    frequency = show(values.get("natural_frequency"), "frequency")
    return (
        result.method,
        result.verdict.upper(),
        frequency,
        ratio,
        limit,
        summary_row(result, show).allowed_velocity,
        governing(result),
    )


COMPARISON_HEADINGS = (
    "Method",
    "Verdict",
    "Frequency",
    "Ratio",
    "Limit",
    ALLOWED_VELOCITY,
    "Governing",
)
