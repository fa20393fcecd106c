"""A DXF drawing at full size, with real dimension entities, for CAD."""

import io
from typing import Any

from ezdxf.filemanagement import new

from twtui.model.result import Result
from twtui.model.text import sentence
from twtui.reports.content import credits
from twtui.reports.drawing import draw
from twtui.units.display import Display
from twtui.units.phrases import well_phrase

_LAYERS = {"OUTLINE": 7, "HATCH": 8, "CENTRE": 1, "DIMENSIONS": 3, "TEXT": 7}


def dxf_file(result: Result, show: Display) -> bytes:
    """Millimetres, or inches in US display. The origin is on the axis at the root."""
    well = result.well
    assert well is not None
    drawing, unit, metric = draw(well), show.number(1.0, "length"), show.system == "si"
    gap = 0.008 * unit
    document = new("R2013", setup=["linetypes"], units=4 if metric else 1)
    for name, colour in _LAYERS.items():
        document.layers.add(name, color=colour)
    style = {
        "dimtxt": 0.4 * gap,
        "dimasz": 0.3 * gap,
        "dimexo": 0.1 * gap,
        "dimexe": 0.15 * gap,
        "dimgap": 0.1 * gap,
        "dimdec": 2 if metric else 3,
        "dimtad": 1,
        "dimzin": 8,
        "dimdsep": ord("."),
    }
    document.dimstyles.add("WELL", dxfattribs=style)
    space = document.modelspace()

    def dimension(base: Any, p1: Any, p2: Any, **options: Any) -> None:
        layer = {"layer": "DIMENSIONS"}
        space.add_linear_dim(base, p1, p2, dimstyle="WELL", dxfattribs=layer, **options).render()

    outline = [(x * unit, y * unit) for x, y in drawing.outline]
    space.add_lwpolyline(outline, close=True, dxfattribs={"layer": "OUTLINE"})
    hatch = space.add_hatch(dxfattribs={"layer": "HATCH"})
    hatch.set_pattern_fill("ANSI31", color=8, scale=gap / 16)
    hatch.paths.add_polyline_path(outline)
    left, right, radius = drawing.left * unit, well.length * unit, drawing.radius * unit
    space.add_line(
        (left - gap / 2, 0),
        (right + gap / 2, 0),
        dxfattribs={"layer": "CENTRE", "linetype": "CENTER", "ltscale": gap},
    )
    for n, span in enumerate(drawing.spans, 1):
        dimension(
            (0, -radius - n * gap),
            (span.start * unit, -span.y_start * unit),
            (span.end * unit, -span.y_end * unit),
        )
    for diameter in drawing.diameters:
        x, half = diameter.x * unit, diameter.size * unit / 2
        beside = x + (-1.5 * gap if x < 0 else 1.5 * gap)
        # The root's figure would lie in the hatching, so it goes above the shank.
        above = (beside, half + gap) if x == 0 else None
        dimension((beside, 0), (x, -half), (x, half), angle=90, text="%%c<>", location=above)
    notes = [
        f"{result.tag}: {result.verdict.upper()} by {result.method}",
        well_phrase(well, show),
        f"Dimensions in {show.symbol('length')}. Sensor thread {well.sensor_thread}. "
        f"The head{' and connection are' if drawing.schematic else ' is'} only indicated.",
    ]
    notes += [sentence(each) + "." for each in credits(well, show)]
    for n, note in enumerate(notes):
        # In DXF text, %% and ^ start control codes.
        text = note.replace("^", "^ ").replace("%%", "%%%%%%")
        space.add_text(
            text,
            height=0.4 * gap,
            dxfattribs={
                "layer": "TEXT",
                "insert": (left, radius + (0.6 + 0.8 * (len(notes) - n)) * gap),
            },
        )
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()
