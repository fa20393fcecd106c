"""The panel beside the form."""

from textual.content import Content

from screens.pictures.bars import check_bars
from screens.pictures.well import well_picture
from screens.result.summary import verdict_lines
from screens.result.tabs import VIEWS
from screens.runtime.theme import BAD, HEADING, MUTED
from screens.widgets.text import BLANK, cut, line, sections, wrapped
from twtui.model.fields import FIELDS
from twtui.model.glossary import VALUES
from twtui.model.result import Result
from twtui.model.text import listed, sentence
from twtui.reports import content
from twtui.units.display import Display

_HEADLINES = (
    "natural_frequency",
    "shedding_frequency",
    "mounted_frequency",
    "max_velocity",
    "max_length_passing",
    "response_time",
)
# The rows that a long reason leaves for the margins under it.
_ROOM_FOR_BARS = 8


def live_lines(
    result: Result | None,
    row: int,
    view: int,
    missing: list[str],
    show: Display,
    width: int,
    height: int,
) -> list[Content]:
    """The panel's lines: the verdict, one of the VIEWS of the checks, and one case's values.

    `missing` are the fields that the result needs and that are still empty.
    """
    if result is None:
        return [line(("Calculating…", MUTED))]
    if result.error:
        wanted = (
            wrapped(
                "The result appears here once you give the "
                f"{listed(FIELDS[n].label.lower() for n in missing)}.",
                width,
                MUTED,
            )
            if missing
            else []
        )
        faults = [
            f"{FIELDS[p.field].label}: {sentence(p.message)}"
            for p in result.problems
            if p.field not in missing
        ]
        return [
            *wanted,
            *(each for fault in faults for each in (*wrapped(fault, width, BAD), BLANK)),
        ]
    title, groups = VIEWS[view]
    lines = [*verdict_lines(result, show, width, max(height - _ROOM_FOR_BARS, 5)), BLANK]
    if result.well and height > 28:
        lines += [*well_picture(result.well, show, width, 8), BLANK]
    lines += [line((f"Showing {title}", HEADING)), *check_bars(result, show, width, groups)]
    if result.cases:
        own = [each for each in result.cases if each.row == row] or result.cases
        case = next((each for each in own if each is result.governing), own[-1])
        values = [
            (VALUES[n].label, text)
            for n, text in content.value_rows(case, show)
            if (VALUES[n].group in groups if view else n in (*_HEADLINES, content.error_name(case)))
        ]
        lines += [
            BLANK,
            *(
                line((cut(label, min(width - len(text), 26)), MUTED), text)
                for label, text in values
            ),
        ]
    said = [
        (name, texts)
        for name, texts in content.remarks(result, show)
        if name in ("Warnings", "Corrosion", "Assumed")
    ]
    return [*lines, BLANK, *sections(said, width)] if said else lines
