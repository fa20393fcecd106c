"""A shop drawing as DXF: the well at full size, with real dimension entities, for CAD."""

import io
from typing import Any

from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from twtui.reports.drawing.paper import (
    ARROW,
    LETTER,
    Dimension,
    DrawingSheet,
    DrawnText,
    Face,
    LineStyle,
    Point,
)
from twtui.units.display import Display

_COLOURS = {
    "OUTLINE": 7,
    "HATCH": 8,
    "CENTRE": 1,
    "DIMENSIONS": 3,
    "TEXT": 7,
    "THIN": 8,
    "PHANTOM": 8,
    "FRAME": 7,
}
_LINE_TYPES = {"centre": "CENTER", "phantom": "DASHED"}
_HATCH_ANGLES = {"hatch": 0, "other hatch": 90}


def dxf_file(sheet: DrawingSheet, show: Display) -> bytes:
    """The sheet as a DXF file.

    Millimetres, or inches in US display. The origin is on the axis at the root.

    The frame, the lettering and the smaller views are enlarged, so that the drawing prints at its
    stated scale.
    """
    metric = show.system == "si"
    document = new("R2013", setup=["linetypes"], units=4 if metric else 1)
    for name, colour in _COLOURS.items():
        document.layers.add(name, color=colour)
    paper = show.number(1.0, "length") / sheet.scale
    document.styles.add("WELL", font="LiberationSans-Regular.ttf")
    document.dimstyles.add("WELL", dxfattribs=_dimension_style(paper, metric))
    space = _Space(document.modelspace(), sheet.origin, paper, metric)
    for face in sheet.faces:
        space.face(face)
    for line in sheet.lines:
        points, style = map(space.at, line.points), space.style(line.stroke)
        space.model.add_lwpolyline(points, close=line.closed, dxfattribs=style)
    for circle in sheet.circles:
        centre, style = space.at(circle.centre), space.style(circle.stroke)
        space.model.add_circle(centre, circle.radius * paper, dxfattribs=style)
    for each in sheet.dimensions:
        (space.dimension if each.to_scale else space.drawn_dimension)(each)
    for text in sheet.texts:
        space.text(text)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def _dimension_style(paper: float, metric: bool) -> dict[str, Any]:
    sizes = {"dimtxt": LETTER, "dimasz": ARROW, "dimexo": 0.8, "dimexe": 1.2, "dimgap": 0.6}
    return {name: size * paper for name, size in sizes.items()} | {
        "dimdec": 2 if metric else 3,
        "dimtad": 0,
        "dimtmove": 2,
        "dimzin": 8,
        "dimdsep": ord("."),
        "dimtxsty": "WELL",
    }


class _Space:
    """The model space, in which 1 mm of paper is `paper` units long."""

    def __init__(self, model: Any, origin: Point, paper: float, metric: bool) -> None:
        self.model, self.origin, self.paper, self.metric = model, origin, paper, metric

    def at(self, point: Point) -> Point:
        """Where a point of the paper is in the model space."""
        x, y = ((a - b) * self.paper for a, b in zip(point, self.origin, strict=True))
        return round(x, 9), round(y, 9)

    def style(self, stroke: LineStyle) -> dict[str, Any]:
        """The attributes of a line of this kind."""
        line_type = _LINE_TYPES.get(stroke, "BYLAYER")
        return {"layer": stroke.upper(), "linetype": line_type, "ltscale": 4 * self.paper}

    def face(self, face: Face, layer: str = "HATCH") -> None:
        """Add a face, hatched or filled."""
        hatch = self.model.add_hatch(9 if face.fill == "wall" else 7, dxfattribs={"layer": layer})
        if face.fill in _HATCH_ANGLES:
            pitch = self.paper * (0.7 if self.metric else 18)
            hatch.set_pattern_fill("ANSI31", color=8, angle=_HATCH_ANGLES[face.fill], scale=pitch)
        hatch.paths.add_polyline_path([self.at(point) for point in face.points])

    def text(self, text: DrawnText, layer: str = "TEXT") -> Any:
        """Add a line of text, and return its entity."""
        # In DXF text, %% and ^ start control codes.
        plain = text.text.replace("^", "^ ").replace("%%", "%%%%%%")
        place = {"layer": layer, "insert": self.at(text.at), "style": "WELL", "width": 0.9}
        return self.model.add_text(plain, height=text.height * self.paper, dxfattribs=place)

    def dimension(self, each: Dimension) -> None:
        """Add a real dimension, which CAD measures for itself."""
        base, _ = each.line
        self.model.add_linear_dim(
            self.at(base),
            *map(self.at, each.ends),
            location=self.at(each.middle),
            text=each.label.replace("Ø", "%%c"),
            angle=90 if each.across else 0,
            text_rotation=90 if each.upright else 0,
            dimstyle="WELL",
            dxfattribs={"layer": "DIMENSIONS"},
        ).render()
        if lead := each.lead:
            self.model.add_line(*map(self.at, lead), dxfattribs={"layer": "DIMENSIONS"})

    def drawn_dimension(self, each: Dimension) -> None:
        """Add a dimension as plain lines and text, for a view that CAD would measure wrongly."""
        for line in each.strokes:
            self.model.add_line(*map(self.at, line), dxfattribs={"layer": "DIMENSIONS"})
        for arrow in each.arrows:
            self.face(Face(arrow, "solid"), "DIMENSIONS")
        text = self.text(DrawnText(each.middle, each.text), "DIMENSIONS")
        text.set_placement(self.at(each.middle), align=TextEntityAlignment.MIDDLE_CENTER)
        text.dxf.rotation = 90 if each.upright else 0
