"""A result at a glance: verdict, drawing, margins and what must be said."""

from textual.content import Content

from screens.pictures.bars import check_bars
from screens.pictures.well import well_picture
from screens.runtime.theme import HEADING, MUTED, STRONG, VERDICT_STYLES
from screens.widgets.lines import WIDE
from screens.widgets.text import BLANK, badge, beside, line, sections, wrapped
from twtui.model.result import Result
from twtui.reports import content
from twtui.units.display import Display
from twtui.units.phrases import price_phrase, size_phrase
from twtui.units.wording import percent


def verdict_lines(result: Result, show: Display, width: int, most: int = 6) -> list[Content]:
    """The verdict, the well, and in one sentence why, in at `most` so many lines."""
    well = result.well
    title = f"{well.material} {size_phrase(well, show)}" if well else content.governing(result)
    title += content.at_velocity(result, show)
    limit = result.governing and result.governing.values.get("max_length_passing")
    facts, longest = [], show.at_most(limit, "length") if limit else ""
    if result.verdict == "pass":
        facts.append(
            f"Least margin: {content.governing(result).lower()}, {percent(result.margin)}."
        )
    elif result.awaits_velocity:
        facts.append("The velocity is unknown.")
    else:
        facts.append(content.first_reason(result, show))
    if result.max_velocity and result.verdict != "fail":
        largest = show.at_most(result.max_velocity, "velocity")
        if in_water := result.governing and result.governing.values.get("max_velocity_water"):
            largest += f" in air, {show.at_most(in_water, 'velocity')} in water"
        above = f"Runs above in-line resonance, which starts at {largest}."
        good = f"Good up to {largest}" + (f", or {longest} long." if longest else ".")
        facts.append(above if result.runs_above_resonance else good)
    elif longest:
        facts.append(f"It would pass at {longest} long.")
    style = "" if result.verdict == "pass" else VERDICT_STYLES[result.verdict.upper()]
    heading = wrapped(title, width, STRONG, lead=line(badge(result.verdict), " "))
    return [*heading, *wrapped(" ".join(facts), width, style, most=min(most - len(heading), 4))]


def _reading(result: Result, show: Display, width: int) -> list[Content]:
    """What the sensor will read, and how soon."""
    case = result.governing
    values = dict(content.value_rows(case, show)) if case else {}
    said = {
        "response_time": "responds in {}, within a factor of 2",
        content.error_name(case) if case else "": "error {}",
        "bare_pipe_error": "{} if bare",
    }
    text = "; ".join(words.format(values[name]) for name, words in said.items() if name in values)
    return wrapped(text, width, MUTED, lead="Sensor: ") if text else []


def summary_lines(result: Result, show: Display, width: int, height: int) -> list[Content]:
    # The verdict above has already given a lone reason.
    said = [
        (title, texts)
        for title, texts in content.remarks(result, show)
        if texts != [content.first_reason(result, show)] or len(texts[0]) > width
    ]
    if result.well is None:
        return sections(said + content.ways_out(result, show, priced=True), width)
    wide = width >= WIDE
    left = width * 6 // 10 if wide else width
    bars = check_bars(result, show, left - 3 * wide)
    picture = well_picture(
        result.well, show, width, max(min(height - len(bars) - (10 if wide else 6), 16), 7)
    )
    price = (
        wrapped(price_phrase(result.price), left - 3 * wide, MUTED, lead="Price: ")
        if result.price
        else []
    )
    margins = [
        *([line(("Share of each limit used, and margin", HEADING))] if wide else []),
        *bars,
        *_reading(result, show, left - 3 * wide),
        *price,
    ]
    if wide:
        return [*picture, BLANK, *beside(margins, sections(said, width - left), left)]
    brief = [
        each
        for title, texts in said
        if title not in ("Ask the customer", "Notes")
        for each in wrapped(" ".join(texts), width, lead=(f"{title}: ", HEADING))
    ]
    return [
        *picture,
        *([BLANK] if len(picture) + len(margins) + len(brief) < height - 1 else []),
        *margins,
        BLANK,
        *brief,
    ]
