"""A result at a glance: verdict, drawing, margins and what must be said."""

from textual.content import Content

from screens.pictures.bars import check_bars
from screens.pictures.well import well_picture
from screens.runtime.theme import HEADING, MUTED, STRONG, VERDICT_STYLES, WARN
from screens.widgets.lines import WIDE
from screens.widgets.text import BLANK, badge, beside, line, sections, wrapped
from twtui.model.result import Result
from twtui.model.text import counted
from twtui.reports import content
from twtui.reports.audit import audit_tally
from twtui.reports.shared import said_once
from twtui.units.display import Display
from twtui.units.phrases import price_phrase, size_phrase
from twtui.units.wording import percent


def verdict_lines(result: Result, show: Display, width: int, most: int = 5) -> list[Content]:
    """The verdict, the well, and in one sentence why, in at `most` so many lines."""
    well = result.well
    title = f"{well.material} {size_phrase(well, show)}" if well else content.governing(result)
    title += content.at_velocity(result, show)
    facts = []
    if result.verdict == "pass":
        facts.append(
            f"Least margin: {content.governing(result).lower()}, {percent(result.margin)}."
        )
    elif result.awaits_velocity:
        facts.append("The velocity is unknown.")
    else:
        facts.append(content.first_reason(result, show))
        if others := len(said_once(result.reasons, show)[1:]):
            facts.append(f"And {counted(others, 'more reason')}.")
    facts += filter(None, [_limits(result, show)])
    style = "" if result.verdict == "pass" else VERDICT_STYLES[result.verdict.upper()]
    heading = wrapped(title, width, STRONG, lead=line(badge(result.verdict), " "))
    return [*heading, *wrapped(" ".join(facts), width, style, most=most - len(heading))]


def _limits(result: Result, show: Display) -> str:
    """How fast and how long the well may be. PASS is promised only where it would follow."""
    fastest, longest = result.max_velocity_passing, result.max_length_passing
    length = show.at_most(longest, "length") if longest else ""
    if result.verdict == "fail" or not fastest:
        if not length:
            return ""
        if result.only_flow_decides:
            return f"It would pass at {length} long."
        return f"It would hold at {length} long, but may need review."
    flow = show.at_most(fastest, "velocity")
    if in_water := result.max_velocity_water:
        flow += f" in air, {show.at_most(in_water, 'velocity')} in water"
    if result.runs_above_resonance:
        return f"Runs above in-line resonance; below that, it holds up to {flow}."
    limits = f"{flow}, or {length} long" if length else flow
    if result.only_flow_decides:
        return f"Good up to {limits}."
    if (result.headroom or 0) < 0:
        return f"The flow needs no review up to {limits}."
    return f"Otherwise good up to {limits}."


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


def _audit(result: Result, width: int) -> list[Content]:
    """How another calculation compares with ours."""
    if not result.audit:
        return []
    style = WARN if any(each.differs for each in result.audit) else MUTED
    return wrapped(audit_tally(result), width, style, lead="Audit: ")


def summary_lines(
    result: Result, show: Display, width: int, height: int, *, is_outdated: bool = False
) -> list[Content]:
    """The well, its margins and its remarks. Margins that are outdated are titled as saved."""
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
    inside = left - 3 if wide else left
    bars = check_bars(result, show, inside)
    title = [line(("Share of each limit used, and margin", HEADING))] if wide else []
    if is_outdated:
        title = [line(("Margins as saved, not today's", WARN))]
    picture = well_picture(
        result.well,
        show,
        width,
        max(min(height - len(bars) - len(title) - (9 if wide else 6), 16), 7),
    )
    price = (
        wrapped(price_phrase(result.price), inside, MUTED, lead="Price: ") if result.price else []
    )
    margins = [
        *title,
        *bars,
        *_reading(result, show, inside),
        *price,
        *_audit(result, inside),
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
