"""The tabs of a result that are a list with a note on the chosen line: checks and options."""

from collections.abc import Iterator
from dataclasses import dataclass

from textual.content import Content

from screens.runtime.theme import HEADING, MUTED
from screens.widgets.text import BLANK, line, sections, wrapped
from twtui.model.glossary import CHECKS, GROUPS, VALUES
from twtui.model.result import Option, Result
from twtui.reports import content
from twtui.units.display import Display
from twtui.units.phrases import diameters, money
from twtui.units.wording import percent, worded

# What the Show key steps through: a name, and the groups of values and checks in it.
VIEWS = (
    ("everything", tuple(GROUPS)),
    ("vibration", ("vibration",)),
    ("stress and pressure", ("strength",)),
    ("measurement", ("measurement",)),
)
OPTION_HEADINGS = ("Option", "Length", "Shank", "Verdict", "Margin", "Price")
_SYMBOLS = "A root, B tip, d bore, L length, t tip thickness, L0 shielded, b fillet, V velocity."
_KINDS = {"margin": "most margin", "measurement": "best reading", "tip": "thicker tip"}


@dataclass(frozen=True, slots=True)
class Line:
    """A row of the Checks tab, with the equation that it shows when in focus."""

    cells: tuple[str, ...]
    equation: str = ""


def check_lines(result: Result, show: Display, groups: tuple[str, ...]) -> Iterator[Line]:
    """Each case's checks, then every intermediate value, each with its equation."""
    for case in result.cases:
        yield Line((f"Case {content.case_title(case, show)}",))
        for check in case.checks:
            if CHECKS[check.name].group in groups or not check.passed:
                note = f" Here: {worded(check.note, show)}." if check.note else ""
                yield Line(content.check_row(check, show), CHECKS[check.name].equation + note)
        values = list(content.value_rows(case, show))
        for group in groups:
            if rows := [
                (VALUES[name], text) for name, text in values if VALUES[name].group == group
            ]:
                yield Line((f"{GROUPS[group]}: values",))
                yield from (
                    Line((term.label, text, "", "", ""), term.equation_for(result.method))
                    for term, text in rows
                )


def equation_lines(chosen: Line | None, width: int) -> list[Content]:
    if chosen is None or not chosen.equation:
        return [BLANK, *wrapped(f"Choose a line to see its equation. {_SYMBOLS}", width, MUTED)]
    return [
        BLANK,
        *wrapped(
            chosen.equation,
            width,
            lead=(f"{chosen.cells[0]}: " if len(chosen.equation) < 160 else "", HEADING),
        ),
    ]


def option_cells(option: Option, show: Display) -> tuple[str, ...]:
    well = option.well
    across = worded(diameters(well.root_diameter, well.tip_diameter), show)
    sizes = show.length(well.length), f"{across} {well.material}"
    kind = _KINDS.get(option.kind, option.kind)
    if option.kind == "velocity":
        kind = f"up to {option.changes[0].text}"
    price = money(option.price.unit, "")
    return kind, *sizes, option.verdict.upper(), percent(option.margin), price


def option_lines(result: Result, chosen: Option | None, show: Display, width: int) -> list[Content]:
    lines = (
        [
            BLANK,
            *wrapped(content.option_text(chosen, show, priced=True), width),
            line(("Enter takes this option." * (chosen.kind != "present"), MUTED)),
        ]
        if chosen
        else []
    )
    return [*lines, BLANK, *sections(content.limits(result, show), width)]
