"""The equations of the flange's rating, and of the well's fit in its nozzle and pipe."""

from collections.abc import Mapping
from itertools import pairwise

from twtui.assessment.fit import SLACK, Metals
from twtui.model.result import Check
from twtui.model.well import Installation, Well
from twtui.reference.catalogue import Reference
from twtui.reference.connections import nozzle_under
from twtui.reference.records.cells import KELVIN
from twtui.reports.equations.worksheet import Worksheet
from twtui.units.display import Display
from twtui.units.wording import worded

# For each check, the symbol of its limit.
LIMITS = {
    "flange_rating": "Pf",
    "root_fit": "A_max",
    "immersion": "L_near",
    "far_wall": "L_far",
    "corrosion": "c_max",
}


def fit_sheet(
    well: Well,
    site: Installation,
    checks: Mapping[str, Check],
    design_temperature: float,
    tables: Reference,
) -> Worksheet:
    """The lines that lead to the limit of each of these checks that is among LIMITS."""
    sheet = Worksheet()
    sizes = {
        "A": ("Root diameter", well.root_diameter),
        "B": ("Tip diameter", well.tip_diameter),
        "d": ("Bore", well.bore),
        "t": ("Tip thickness", well.tip_thickness),
        "Dp": ("Pipe bore", site.pipe_bore),
        "T": ("Pipe wall", site.pipe_wall),
    }
    for symbol, (label, size) in sizes.items():
        if size:
            sheet.take(symbol, label, size, "length")
    if "flange_rating" in checks:
        _add_rating(sheet, well, design_temperature, tables)
    if root := checks.get("root_fit"):
        _add_largest_root(sheet, well, site, root, tables)
    _add_walls(sheet, well, site)
    if "corrosion" in checks:
        thinnest = min(diameter for _, diameter in well.stations)
        sheet.take("D_min", "Least diameter", thinnest, "length")
        metal = "min((D_min - d) / 2, t)" if well.tip_thickness else "(D_min - d) / 2"
        sheet.work(f"c_max = {metal}", "Thinnest wall", "length")
    return sheet


def _add_rating(sheet: Worksheet, well: Well, temperature: float, tables: Reference) -> None:
    """Add Pf, on the straight line between the two points of the rating's table around Td."""
    if (rating := Metals.of(well, tables).rating(tables)) is None:
        return
    label, record = "Flange's rating", rating.record
    source = f"from the ratings table, {record.key}"
    if rating.points[0] != record.pressure[0]:
        source += ", in proportion to this flange's class"
    points = [(celsius + KELVIN, bar * 1e5) for celsius, bar in rating.points]
    sheet.take("Td", "Design temperature", temperature, "temperature")
    around = (pair for pair in pairwise(points) if pair[0][0] < temperature <= pair[1][0])
    if (ends := next(around, None)) is None:
        allowed = rating.at(temperature) or 0.0
        said = source if allowed else "as the ratings table ends below Td"
        sheet.take("Pf", label, allowed, "pressure", source=said, needs=["Td"])
        return
    for n, side, (kelvin, pressure) in zip((1, 2), ("below", "above"), ends, strict=True):
        sheet.take(f"T{n}", f"Listed temperature {side}", kelvin, "temperature")
        sheet.take(f"P{n}", f"Rating at T{n}", pressure, "pressure", source=source)
    sheet.work("Pf = P1 + (P2 - P1) * (Td - T1) / (T2 - T1)", label, "pressure")


def _add_largest_root(
    sheet: Worksheet, well: Well, site: Installation, check: Check, tables: Reference
) -> None:
    """Add A_max: an opening less its clearance, or else the figure that a table lists."""
    label, rules, limit = "Largest root that fits", tables.rules, check.limit or 0.0
    nozzle = nozzle_under(well.connection, site, tables)
    face = well.fitting.face if well.fitting else None
    openings = [
        ("Nozzle bore", site.nozzle_bore, rules.nozzle_clearance),
        ("Nozzle bore, by its schedule", nozzle.bore if nozzle else None, rules.nozzle_clearance),
        ("Bore of the clamp's tube", face, rules.nozzle_clearance),
        ("Raised face", face, rules.face_allowance),
    ]
    for name, opening, clearance in openings:
        if opening and round(opening - clearance, 9) == limit:
            sheet.take("Dn", name, round(opening, 9), "length")
            sheet.take("cl", "Clearance, by the shop's rule", clearance, "length")
            sheet.work("A_max = Dn - cl", label, "length")
            return
    source = worded(check.note, Display()) if check.note else "from the connection's table"
    sheet.take("A_max", label, limit, "length", source=source)


def _add_walls(sheet: Worksheet, well: Well, site: Installation) -> None:
    """Add L_near and L_far, the lengths at which the tip enters the flow and meets the far wall."""
    slant = " * sqrt(2)" if site.placement == "angled" else ""
    wall = f" + T{slant}" if site.pipe_wall else ""
    near_height = far_height = "H"
    if heights := site.heights:
        # With the nozzle unknown, a tip that misses on the usual one may fit on another.
        sheet.take("H", "Height of the usual nozzle", heights.usual, "length")
        sheet.take("H_low", "Lowest ordinary nozzle", heights.lowest, "length")
        sheet.take("H_high", "Highest ordinary nozzle", heights.highest, "length")
        corner = well.tip_diameter / 2 if slant else 0.0
        if well.length <= site.near_wall + SLACK:
            near_height = "H_low"
        if site.far_wall and well.length >= site.far_wall - corner - SLACK:
            far_height = "H_high"
        near, start = near_height + wall, far_height + wall
    elif site.shielded_length is None:
        sheet.take("H", "Nozzle height", site.nozzle_height or 0.0, "length")
        near = start = "H" + wall
    else:
        sheet.take("L0", "Shielded length", site.shielded_length, "length")
        near = start = f"max(L0, T{slant})" if site.pipe_wall else "L0"
    sheet.work(f"L_near = {near}", "Where the flow starts", "length")
    far = f"{start} + Dp{slant} - B / 2" if slant else f"{start} + Dp"
    sheet.work(f"L_far = {far}", "Where the tip meets the far wall", "length")
