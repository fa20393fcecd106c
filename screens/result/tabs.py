"""The tabs of a result that are a list with a note on the chosen line: checks and options."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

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
_SYMBOLS = "A root, B tip, d bore, L length, t tip thickness, L0 shielded, b fillet, V velocity."
_KINDS = {"margin": "most margin", "measurement": "best reading", "tip": "thicker tip"}


@dataclass(frozen=True, slots=True)
class CheckLine:
    """A row of the Checks tab, with the equation that it shows when in focus."""

    cells: tuple[str, ...]
    equation: str = ""


def check_lines(result: Result, show: Display, groups: tuple[str, ...]) -> Iterator[CheckLine]:
    """Each case's checks, then every intermediate value, each with its equation."""
    for case in result.cases:
        yield CheckLine((f"Case {content.case_title(case, show)}",))
        for check in case.checks:
            if CHECKS[check.name].group in groups or not check.passed:
                note = f" Here: {worded(check.note, show)}." if check.note else ""
                yield CheckLine(content.check_row(check, show), CHECKS[check.name].equation + note)
        values = list(content.value_rows(case, show))
        for group in groups:
            if rows := [
                (VALUES[name], text) for name, text in values if VALUES[name].group == group
            ]:
                yield CheckLine((f"{GROUPS[group]}: values",))
                yield from (
                    CheckLine((term.label, text, "", "", ""), term.equation_for(result.method))
                    for term, text in rows
                )


def equation_lines(chosen: CheckLine | None, width: int) -> list[Content]:
    """The equation of the chosen row of the Checks tab, or how to see one."""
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


def listed_options(result: Result) -> list[Option]:
    """The remedies and alternatives, after the present well if there is one."""
    others = [*result.remedies, *result.alternatives]
    present = content.present_option(result) if others else None
    return [replace(present, margins=result.margins), *others] if present else others


def telling_check(options: Sequence[Option]) -> str | None:
    """The check in whose margin the options differ most; None if their least margins all differ.

    The least margin may be that of a flange, which several options share.
    """
    by_well = {(option.well, option.changes): percent(option.margin) for option in options}
    if len(set(by_well.values())) == len(by_well):
        return None
    margins, spreads = [dict(option.margins) for option in options], {}
    for name in margins[0]:
        own = [each[name] for each in margins if name in each]
        # How well a well fits is no measure of it, unless it does not fit.
        counts = CHECKS[name].group != "fit" or min(own) < 0
        if counts and len(own) == len(options) and len(set(map(percent, own))) > 1:
            spreads[name] = max(own) - min(own)
    return max(spreads, key=spreads.__getitem__, default=None)


def option_headings(check: str | None) -> tuple[str, ...]:
    """The headings of the options' table, whose margins are those of one check, or the least."""
    margin = CHECKS[check].label if check else "Margin"
    return "Option", "Length", "Shank", "Verdict", margin, "Price"


def option_cells(option: Option, check: str | None, show: Display) -> tuple[str, ...]:
    """An option's row, with its margin in this check, or with none its least."""
    well = option.well
    across = worded(diameters(well.root_diameter, well.tip_diameter), show)
    sizes = show.length(well.length), f"{across} {well.material}"
    kind = _KINDS.get(option.kind, option.kind)
    if option.kind == "velocity":
        kind = f"up to {option.changes[0].text}"
    price = money(option.price.unit, "")
    margin = dict(option.margins)[check] if check else option.margin
    return kind, *sizes, option.verdict.upper(), percent(margin), price


def option_lines(
    result: Result, chosen: Option | None, check: str | None, show: Display, width: int
) -> list[Content]:
    """The chosen option in full, and what limits them all."""
    lines = []
    if check:
        said = f"{CHECKS[check].label} is the check whose margin differs most, so it is shown."
        lines += wrapped(said, width, MUTED)
    if chosen:
        lines += [BLANK, *wrapped(content.option_text(chosen, show, priced=True), width)]
        if chosen.kind != "present":
            lines.append(line(("Enter takes this option.", MUTED)))
    return [*lines, BLANK, *sections(content.limits(result, show), width)]
