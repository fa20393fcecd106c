"""The well in section, to scale, alone or inside its nozzle and pipe."""

import math

from textual.content import Content

from screens.pictures.canvas import Canvas, Point
from screens.runtime.theme import ACCENT, MUTED, WARN
from screens.widgets.text import cut, line, wrapped
from twtui.model.text import sentence
from twtui.model.well import Installation, Well
from twtui.reports.content import credits
from twtui.reports.drawing.section import section_of
from twtui.reports.drawing.shop import Shop
from twtui.reports.drawing.surroundings import surroundings_of
from twtui.units.display import Display
from twtui.units.phrases import mount_phrase


def well_picture(
    well: Well, show: Display, width: int, height: int, site: Installation | None = None
) -> list[Content]:
    """The well in section, with its sizes, in at most `height` lines.

    With a `site` it is shown in its nozzle and pipe. A flange that is too tall is cut off, as a
    draughtsman would.
    """
    shop = Shop.of(show)
    drawing = section_of(well, shop)
    labels = [
        f"tip Ø{show.length(well.tip_diameter)}",
        f"bore Ø{show.length(well.bore)}",
        f"end {show.length(well.tip_thickness)}",
    ]
    margin = 1 if site else max(map(len, labels)) + 1
    spans = [(well.length - well.step_length, well.length, "step ")] if well.step_length else []
    if site and site.near_wall:
        spans.append((0, site.near_wall, "assumed " if site.heights else "shielded "))
    if well.support_position:
        spans.append((0, well.support_position, "to the collar "))
    spans += [(0, well.length, "")]
    earned = (
        wrapped(sentence("; ".join(credits(well, show))) + ".", width, MUTED)[:2]
        if credits(well, show)
        else []
    )
    rows = max(height - len(spans) - len(earned) - 1, 3)
    right = well.length
    if site:
        right = surroundings_of(well, site, drawing.radius, math.inf, shop.reference).right
    _, head = drawing.top
    scale = min((2 * (width - margin) - 1) / (right - drawing.left), 2 * rows / head)
    rows = rows if site else min(rows, max(math.ceil(drawing.radius * scale / 2), 3))
    axis = 2 * rows

    def place(point: Point) -> Point:
        return (point[0] - drawing.left) * scale, axis - point[1] * scale

    def column(x: float) -> int:
        across, _ = place((x, 0))
        return int(across / 2)

    body = Canvas(width, rows)
    if site:
        # The walls run on past the picture's edge, so that their cut ends are not seen.
        around = surroundings_of(well, site, (axis + 2) / scale, math.inf, shop.reference)
        for wall in around.walls:
            body.stroke([place(point) for point in (*wall, wall[0])], MUTED)
        flow = "← flow" if site.in_elbow else "↓ flow ↓" if site.slant == 1 else "↙ flow"
        x, y = place(around.flow[0])
        body.write(int(x / 2) - 3, max(int(y / 4), 0) if site.in_elbow else 0, flow, WARN)
    for outline in drawing.phantom:
        body.stroke([place(point) for point in (*outline, outline[0])], ACCENT)
    for face in (*drawing.body, *drawing.others):
        body.fill([place(point) for point in face], ACCENT)
    if not site:
        for n, label in enumerate(labels if well.tip_thickness else labels[:2]):
            body.write(column(well.length) + 2, (rows - 3) // 2 + n, label)

    above, below = Canvas(width, 1), Canvas(width, len(spans))
    root, mount = f"▼ root Ø{show.length(well.root_diameter)}", mount_phrase(well, show)
    above.write(column(0) + 1, 0, root)
    for n, (start, end, name) in enumerate(spans):
        first, last, text = column(start), column(end), f" {name}{show.length(end - start)} "
        below.write(first, n, "├" + "─" * (last - first - 1) + "┤", MUTED)
        inside = last - first > len(text) + 2
        below.write((first + last - len(text)) // 2 + 1 if inside else last + 1, n, text)
    top = above.lines()[0]
    return [
        _with_mount(top, mount, column(0) + len(root) + 3, width),
        *body.lines(),
        *below.lines(),
        *earned,
    ]


def _with_mount(top: Content, mount: str, start: int, width: int) -> Content:
    """The connection's name, which is the user's own text, at the right of the top line."""
    room = width - start
    return top if room < 8 else line(top[:start], (cut(mount, room).rstrip().rjust(room), MUTED))
