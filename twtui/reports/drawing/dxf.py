"""A shop drawing as DXF: the well at full size, with real dimension entities, for CAD."""

import io
from typing import Any

from ezdxf.filemanagement import new

from twtui.reports.drawing.section import Point
from twtui.reports.drawing.sheet import LETTER, Dimension, Sheet
from twtui.units.display import Display

_LAYERS = {"OUTLINE": 7, "HATCH": 8, "CENTRE": 1, "DIMENSIONS": 3, "TEXT": 7, "THIN": 8, "FRAME": 7}


def dxf_file(sheet: Sheet, show: Display) -> bytes:
    """Millimetres, or inches in US display. The origin is on the axis at the root.

    The frame and the lettering are enlarged, so that the drawing prints at its stated scale.
    """
    unit, metric = show.number(1.0, "length"), show.system == "si"
    paper = unit / sheet.scale
    document = new("R2013", setup=["linetypes"], units=4 if metric else 1)
    for name, colour in _LAYERS.items():
        document.layers.add(name, color=colour)
    document.styles.add("WELL", font="LiberationSans-Regular.ttf")
    document.dimstyles.add("WELL", dxfattribs=_dimension_style(paper, metric))
    space = document.modelspace()

    def at(point: Point) -> Point:
        return (point[0] - sheet.origin[0]) * paper, (point[1] - sheet.origin[1]) * paper

    def full_size(points: list[Point]) -> list[Point]:
        return [(x * unit, y * unit) for x, y in points]

    section = sheet.section
    for faces, angle in ([section.outline], 0), (section.flange, 90), (section.welds, None):
        for face in map(full_size, faces):
            space.add_lwpolyline(face, close=True, dxfattribs={"layer": "OUTLINE"})
            hatch = space.add_hatch(color=7, dxfattribs={"layer": "HATCH"})
            if angle is not None:
                hatch.set_pattern_fill(
                    "ANSI31", color=8, angle=angle, scale=paper * (0.7 if metric else 18)
                )
            hatch.paths.add_polyline_path(face)
    for line in section.thin:
        space.add_lwpolyline(full_size(line), dxfattribs={"layer": "THIN"})
    for line in sheet.frame:
        space.add_lwpolyline(map(at, line), dxfattribs={"layer": "FRAME"})
    centre = {"layer": "CENTRE", "linetype": "CENTER", "ltscale": 6 * paper}
    space.add_line(at(sheet.axis[0]), at(sheet.axis[1]), dxfattribs=centre)
    for each in sheet.dimensions:
        _dimension(space, each, at)
    for text in sheet.texts:
        # In DXF text, %% and ^ start control codes.
        plain = text.text.replace("^", "^ ").replace("%%", "%%%%%%")
        place = {"layer": "TEXT", "insert": at(text.at), "style": "WELL", "width": 0.9}
        space.add_text(plain, height=text.height * paper, dxfattribs=place)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def _dimension_style(paper: float, metric: bool) -> dict[str, Any]:
    sizes = {"dimtxt": LETTER, "dimasz": 2.5, "dimexo": 0.8, "dimexe": 1.2, "dimgap": 0.6}
    return {name: size * paper for name, size in sizes.items()} | {
        "dimdec": 2 if metric else 3,
        "dimtad": 0,
        "dimtmove": 2,
        "dimzin": 8,
        "dimdsep": ord("."),
        "dimtxsty": "WELL",
    }


def _dimension(space: Any, each: Dimension, at: Any) -> None:
    base = (each.offset, each.ends[0][1]) if each.across else (each.ends[0][0], each.offset)
    space.add_linear_dim(
        at(base),
        *map(at, each.ends),
        location=at(each.middle),
        text=each.label.replace("Ø", "%%c"),
        angle=90 * each.across,
        text_rotation=90 * each.upright,
        dimstyle="WELL",
        dxfattribs={"layer": "DIMENSIONS"},
    ).render()
    if lead := each.lead:
        space.add_line(*map(at, lead), dxfattribs={"layer": "DIMENSIONS"})
