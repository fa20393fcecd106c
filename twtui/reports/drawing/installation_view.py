"""The second view: the well in its nozzle and pipe, with the dimensions that piping needs."""

from collections.abc import Iterator

from twtui.model.connection_kinds import PIPE_WALL
from twtui.model.text import counted, listed
from twtui.model.well import Installation, Well
from twtui.reference.connections import nozzle_under
from twtui.reports.drawing.details import add_caption
from twtui.reports.drawing.dimensions import ROW, Length, add_lengths
from twtui.reports.drawing.paper import (
    SMALL_LETTER,
    Box,
    DrawingSheet,
    DrawnText,
    Face,
    arrowhead,
    wrapped,
)
from twtui.reports.drawing.section import WellSection
from twtui.reports.drawing.shop import Shop
from twtui.reports.drawing.surroundings import Surroundings, stand_name, stand_off, surroundings_of
from twtui.reports.drawing.view import Breaks, View, breaks_for, ratio_of, scale_within
from twtui.reports.materials import WellType

_PLACEMENTS = {
    "side": "",
    "elbow": " In an elbow, along the pipe; drawn pointing upstream.",
    "angled": " At 45° to the pipe, drawn pointing upstream. Lengths are along the well.",
}
_MOST_OTHERS, _MOST_NAMES = 3, 3
# A far wall is drawn if it is no more than this beyond the tip [m].
_FAR_WALL_WITHIN = 0.3
# A long well is broken here if it would otherwise be drawn smaller than this [mm for 1 m].
_SMALLEST_WHOLE = 200.0


def draw_installation(
    sheet: DrawingSheet, kind: WellType, section: WellSection, box: Box, shop: Shop
) -> None:
    """Draw the installation of the type's first tag that has one; the others get a line each."""
    tags: dict[Installation, list[str]] = {}
    for _, result in kind.tags:
        tags.setdefault(result.installation, []).append(result.tag)
    site, *others = sorted(tags, key=lambda each: not _is_known(each))
    well = kind.well
    words = list(_words(well, site, shop))
    if others:
        words.insert(0, f"Drawn for {_named(tags[site])}.")
        shown = others[:_MOST_OTHERS]
        words += [f"{_named(tags[each])}: {_in_brief(well, each, shop)}." for each in shown]
        if rest := sum(len(tags[each]) for each in others[_MOST_OTHERS:]):
            words.append(f"For {counted(rest, 'more tag')}, see the calculation.")
    lines = [line for each in words for line in wrapped(each, box.width - 6, 3, SMALL_LETTER)]
    if not _is_known(site):
        add_caption(sheet, box, "Installation: not known, so not drawn", lines)
        return
    room = add_caption(DrawingSheet(), box, "", lines)
    scale = _draw(sheet, well, site, section, room, shop)
    add_caption(sheet, box, f"Installation, for piping, {ratio_of(scale)}", lines)


def _is_known(site: Installation) -> bool:
    return site.pipe_bore is not None or site.stand_off_known


def _named(tags: list[str]) -> str:
    names = ["".join(wrapped(tag, 40, 1, SMALL_LETTER)) for tag in tags[:_MOST_NAMES]]
    more = len(tags) - len(names)
    return listed([*names, f"{more} more"] if more else names)


def _draw(
    sheet: DrawingSheet, well: Well, site: Installation, section: WellSection, room: Box, shop: Shop
) -> float:
    """Draw the well in its surroundings, and return the scale."""
    reach = max(1.25 * section.radius, 3 * well.widest)
    if site.in_elbow and site.pipe_bore:
        reach = max(reach, min(1.5 * site.pipe_bore, well.length))
    is_square = site.slant == 1 and not site.in_elbow
    around = surroundings_of(well, site, reach, well.length + _FAR_WALL_WITHIN, shop.reference)
    ys = [y for wall in around.walls for _, y in wall]
    low, high = min(*ys, -section.radius), max(*ys, section.radius)
    left = min(section.left, *(x for wall in around.walls for x, _ in wall))
    # The figure of a short C stands beyond the far wall.
    beyond = 12 if around.has_far_wall else 0
    width, height = room.width - 8 - beyond, max(room.height - 2 * ROW - 8, 10)
    by_height = scale_within(min(height / (high - low), 1000))
    scale = scale_within(min(by_height, width / (around.right - left)))
    breaks: Breaks = ()
    if is_square and scale < _SMALLEST_WHOLE:
        scale = min(by_height, scale_within(min(_SMALLEST_WHOLE, width / 2 / -left)))
        features = [0.0, site.near_wall, well.length, around.right, *(x for x, _ in around.centre)]
        features += filter(None, [well.support_position])
        breaks = breaks_for(features, scale, width + left * scale)
    spare = (height - (high - low) * scale) / 2
    view = View(sheet, (0.0, room.top - 5 - spare - high * scale), scale, breaks)
    view = view.centred(left, around.right, room.middle[0] - beyond / 2)
    for wall in around.walls:
        view.face(wall, "wall", "thin")
    for face in (*section.body, *section.others):
        view.face(face, "solid", "thin")
    for edge in section.edges:
        view.line(edge, "thin")
    for outline in section.phantom:
        view.line([*outline, outline[0]], "phantom")
    view.axis(section.left, around.right)
    view.mark_breaks(well.widest / 2)
    if around.centre:
        view.line(around.centre, "centre")
    _add_flow(view, around, high)
    base = view.place(0, low)[1] + 1
    add_lengths(view, _lengths(well, site, around, shop), base, shop, (room.left, room.right))
    return scale


def _add_flow(view: View, around: Surroundings, high: float) -> None:
    """The arrow, with its word above the y of the highest wall."""
    tail, point = (view.place(*each) for each in around.flow)
    view.line(list(around.flow), "thin")
    view.sheet.faces.append(Face(arrowhead(point, tail), "solid"))
    view.sheet.texts.append(
        DrawnText((tail[0] - 4, view.place(0, high)[1] + 1), "flow", SMALL_LETTER)
    )


def _lengths(well: Well, site: Installation, around: Surroundings, shop: Shop) -> Iterator[Length]:
    """A, B and C, which `_legend` explains."""
    spans = {"A": (0.0, stand_off(site)), "B": (site.near_wall, well.length)}
    if around.has_far_wall and site.far_wall:
        spans["C"] = well.length, site.far_wall
    for letter, (start, end) in spans.items():
        figure = "<>" if letter == "A" else shop.show.bare(end - start, "length", 3)
        yield Length(f"{letter} {figure}", (start, 0.0), (end, 0.0))


def _legend(well: Well, site: Installation) -> Iterator[str]:
    height = f"A: the {stand_name(well, site)}'s height, from the wall's outside to the root"
    if site.shielded_length:
        yield "A: the length that is shielded from the flow."
    elif site.heights and site.heights.usual:
        yield f"{height}. It is not known, and is drawn as usual: confirm it."
    elif stand_off(site):
        yield f"{height}."
    far = site.far_wall
    if well.length <= site.near_wall:
        yield "The tip does not reach the flow."
    elif far is not None and well.length >= far:
        yield "B: inside the pipe. The tip would strike the far wall."
    elif far is not None and far <= well.length + _FAR_WALL_WITHIN:
        yield "B: in the flow. C: from the tip to the far wall."
    else:
        yield "B: in the flow."


def _words(well: Well, site: Installation, shop: Shop) -> Iterator[str]:
    if required := _required(well, site):
        yield f"Required of piping: {listed(required)}."
    if _is_known(site):
        yield from _legend(well, site)
    if site.pipe_bore:
        wall = f", wall {shop.length(site.pipe_wall)}" if site.pipe_wall else ""
        place = "Spool" if site.spool else "Pipe"
        size = f"Duct: {_bore(site, shop)}" if site.duct_width else f"{place}: {_bore(site, shop)}"
        yield f"{size}{wall}.{_PLACEMENTS[site.placement]}"
    elif placement := _PLACEMENTS[site.placement]:
        yield placement.strip()
    yield _stand(well, site, shop)
    yield f"Leave {shop.length(well.sensor_length)} clear above the head, to draw the sensor."


def _required(well: Well, site: Installation) -> list[str]:
    """What the design chose for itself, and so holds only if piping provides it."""
    required = [f"a spool of {site.spool}"] if site.spool else []
    if "installation" in site.specified:
        required.append("an elbow")
    if "nozzle_height" in site.specified:
        stand = stand_name(well, site)
        required.append(f"a {stand} of the height A" if site.nozzle_height else "no boss")
    return required


def _bore(site: Installation, shop: Shop) -> str:
    if site.duct_width and site.pipe_bore:
        return f"{shop.figure(site.duct_width)} × {shop.length(site.pipe_bore)}"
    return f"bore {shop.length(site.pipe_bore)}" if site.pipe_bore else "unknown"


def _stand(well: Well, site: Installation, shop: Shop) -> str:
    """What piping must give the well to stand on."""
    kind = well.kind
    if well.collar_diameter:
        bore = f"bore {shop.length(well.collar_diameter)}, which the collar must fit"
    elif site.nozzle_bore:
        bore = f"bore {shop.length(site.nozzle_bore)}"
    elif site.least_bore or kind.opening not in ("thread", "body"):
        least = site.least_bore or well.widest + shop.reference.rules.nozzle_clearance
        bore = f"bore at least {shop.length(least)}"
    else:
        bore = f"the shank's Ø{shop.length(well.widest)} must pass freely"
    if kind.stand is PIPE_WALL and well.fitting and not site.nozzle_height:
        body = shop.length(well.fitting.diameter)
        return f"Drill the pipe's wall for the shank: {bore}. The body's Ø{body} sits on the pipe."
    nozzle = nozzle_under(well.connection, site, shop.reference)
    if nozzle and (site.nozzle_bore is None or not nozzle.assumed):
        bore += f"; schedule {nozzle.schedule}{' is assumed' if nozzle.assumed else ''}"
    mate = f", for {well.connection.in_full}" if well.connection and not kind.is_welded_in else ""
    return f"Through the {stand_name(well, site)}{mate}: {bore}."


def _in_brief(well: Well, site: Installation, shop: Shop) -> str:
    parts = [site.placement] if _PLACEMENTS[site.placement] else []
    line = "duct" if site.duct_width else "pipe"
    parts.append(f"spool {site.spool}" if site.spool else f"{line} {_bore(site, shop)}")
    if site.nozzle_height:
        parts.append(f"{stand_name(well, site)} {shop.figure(site.nozzle_height)} high")
    if _is_known(site):
        parts.append(f"{shop.figure(max(well.length - site.near_wall, 0))} in the flow")
    return ", ".join(parts) + (" (required)" if site.specified else "")
