"""The tabs of a result that are only read: charts, transcript, methods and price."""

from dataclasses import dataclass

from textual.content import Content

from screens.pictures import charts
from screens.pictures.well import well_picture
from screens.runtime.theme import ACCENT, HEADING, MUTED, WARN
from screens.widgets.lines import WIDE
from screens.widgets.text import BLANK, cut, line, sections, table, wrapped
from twtui.audit.notes import AUDIT_NOTES
from twtui.design.advice.curves import velocity_against_length
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.errors import InputError
from twtui.model.result import Result
from twtui.model.well import Installation
from twtui.orders.adoption import as_built
from twtui.orders.comparison import by_every_method
from twtui.reports import content
from twtui.reports.audit import AUDIT_KEY, AUDIT_TITLE, audit_rows
from twtui.reports.drawing.chart import resonance
from twtui.reports.origins import ORIGINS_TITLE, origin_rows
from twtui.units.display import Display
from twtui.units.wording import worded

CHARTS = ("Resonance", "Length", "Mode shapes", "In the pipe", "As mounted")


@dataclass(frozen=True, slots=True)
class Studies:
    """What is worked out, with today's data, only when a tab asks for it."""

    methods: list[Result]
    lengths: list[tuple[float, float]]

    @classmethod
    def of(cls, entry: Entry, result: Result, context: Context) -> "Studies":
        """The tag's well under every method, and its largest velocity at other lengths."""
        if result.well is None:
            return cls([], [])
        try:
            lengths = velocity_against_length(
                as_built(entry, result, context.show), result.well, context
            )
        except (InputError, KeyError):  # a saved order's material or fluid has since been deleted
            lengths = []
        return cls(by_every_method(entry, result, context), lengths)


def chart_lines(
    chart: int, result: Result, studies: Studies, show: Display, width: int, height: int
) -> list[Content]:
    """The Charts tab, with one of the CHARTS drawn under all their names."""
    names = (
        part
        for n, name in enumerate(CHARTS)
        for part in ((name, HEADING if n == chart else MUTED), ("  ·  ", MUTED))
    )
    picture = _picture(chart, result, studies, show, width, height - 1)
    return [
        line(("↑↓ ", ACCENT), *names)[:-5],
        *(picture or wrapped("There is nothing to draw for this tag.", width, MUTED)),
    ]


def _picture(
    chart: int, result: Result, studies: Studies, show: Display, width: int, height: int
) -> list[Content]:
    well, site = result.well, result.installation
    modes = next(
        (case for each in studies.methods if (case := each.governing) and case.modes), None
    )
    if well is None:
        return []
    if chart == 0 and (curve := resonance(result, show)):
        return charts.resonance_chart(curve, show, width, height)
    if chart == 1 and studies.lengths:
        fastest = max(case.values["velocity"] or 0 for case in result.cases)
        return charts.length_chart(studies.lengths, well.length, fastest, show, width, height)
    if chart == 2 and modes and modes.modes:
        return charts.mode_chart(modes, well.length, show, width, height)
    if chart == 3:
        wetted = f"{show.length(max(well.length - site.near_wall, 0))} is in the flow"
        if site.heights and site.heights.usual:
            wetted += f", on the usual nozzle of {show.length(site.heights.usual)}"
        caption = wrapped(f"{wetted}. {_line_text(site, show)}", width)
        return [*caption, *well_picture(well, show, width, height - len(caption), site)]
    if chart == 4:
        mounted = (case for case in (result.governing, *result.cases) if case and case.mount_mode)
        if case := next(mounted, None):
            return charts.mount_chart(case, show, width, height)
        why = [worded(each, show) for each in result.notes if each.code == "mount_unassessed"]
        unknown = "Give the pipe and the nozzle's height, and the mount is modelled."
        return wrapped(" ".join(why) or unknown, width, MUTED)
    return []


def _line_text(site: Installation, show: Display) -> str:
    """The pipe or duct around the well, in a sentence."""
    if site.pipe_bore is None:
        return "The pipe's size is unknown."
    if site.duct_width:
        return (
            f"The duct is {show.bare(site.duct_width, 'length')} × {show.length(site.pipe_bore)}."
        )
    how = {"elbow": " The well lies along it, through an elbow.", "angled": " The well is at 45°."}
    what = "spool" if site.spool else "pipe"
    return f"The {what}'s bore is {show.length(site.pipe_bore)}.{how.get(site.placement, '')}"


def note_lines(entry: Entry, result: Result, show: Display, width: int) -> list[Content]:
    """The Notes tab: the remarks, the sources, the well and the inputs."""
    lines = sections(
        [
            *content.remarks(result, show),
            *([("Sources", result.sources)] if result.sources else []),
        ],
        width,
    )
    tables = [
        ("The well", content.well_rows(result.well, show) if result.well else []),
        ("Inputs as typed", content.input_rows(entry)),
    ]
    for title, rows in tables:
        lines += [BLANK, line((title, HEADING)), *table(rows, width, head=False)] if rows else []
    if origins := origin_rows(entry):
        lines += [BLANK, line((ORIGINS_TITLE, HEADING)), *table(origins, width)]
    return lines


def step_lines(result: Result, show: Display, width: int) -> list[Content]:
    """The Steps tab: each rule that the designer applied."""
    if not result.steps:
        return wrapped(
            "This well was checked as given, so there is no design to explain.", width, MUTED
        )
    rules = max(len(step.rule) for step in result.steps) + 2 if width >= WIDE else 0
    lines = []
    for step in result.steps:
        lead = line(
            (
                cut(step.state, 14),
                WARN if step.state in ("REVISE", "SEARCH", "SPECIAL") else ACCENT,
            ),
            (cut(step.rule, rules), MUTED),
        )
        lines += wrapped(worded(step.said, show), width, lead=lead)
    return lines


def audit_lines(result: Result, show: Display, width: int) -> list[Content]:
    """Another calculation's results beside ours, and why any of them differ."""
    said = [worded(each, show) for each in result.notes if each.code in AUDIT_NOTES]
    return [
        line((AUDIT_TITLE, HEADING)),
        *table(audit_rows(result, show), width),
        *([BLANK, *sections([("Why they differ", said)], width)] if said else []),
        BLANK,
        *wrapped(AUDIT_KEY, width, MUTED),
    ]


def method_lines(studies: Studies, show: Display, width: int) -> list[Content]:
    """The Methods tab: the well under each method, and why they differ."""
    if not studies.methods:
        return wrapped("There is no well to compare the methods on.", width, MUTED)
    rows = [
        content.COMPARISON_HEADINGS,
        *(content.comparison_row(result, show) for result in studies.methods),
    ]
    return [
        *table(rows, width),
        BLANK,
        *sections(
            [
                (
                    "Why they differ",
                    [
                        t
                        for each in studies.methods
                        for t in content.sentences(each, show, "comparison")
                    ],
                )
            ],
            width,
        ),
    ]


def price_lines(result: Result, width: int) -> list[Content]:
    """The Price tab: each item, and what is missing or only a placeholder."""
    price = result.price
    if price is None:
        return wrapped("There is no well to price.", width, MUTED)
    rows = content.price_rows(price)
    widest = max(len(amount) for _, _, amount in rows)
    lines = table(
        [
            ("Item", "", "Amount".rjust(widest)),
            *((name, detail, amount.rjust(widest)) for name, detail, amount in rows),
        ],
        width,
    )
    if price.missing:
        return [
            *lines,
            BLANK,
            *wrapped(
                f"What is {', '.join(price.missing)}? Enter opens the price tables.", width, WARN
            ),
        ]
    placeholder = "These are placeholder rates. Enter opens the tables in which to put your own."
    return [*lines, BLANK, *wrapped(placeholder, width, WARN)] if price.placeholder else lines
