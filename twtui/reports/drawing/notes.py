"""The notes of a shop drawing. What is customary in them comes from the practice's rules."""

from collections.abc import Iterator

from twtui.model.text import sentence
from twtui.model.well import Well
from twtui.reference.records.drafting import Specification
from twtui.reference.records.practice import metres
from twtui.reports.content import credits
from twtui.reports.drawing.section import COLLAR_LENGTH, WellSection
from twtui.reports.drawing.shop import Shop
from twtui.reports.materials import WellType

_BAR = 1e5


def shop_notes(kind: WellType, section: WellSection, shop: Shop) -> list[str]:
    """The notes on one type's drawing, in the order in which they are numbered."""
    well = kind.well
    return [
        _material(well, shop),
        *kind.requirements,
        *section.head.notes,
        *_tube(well, section, shop),
        _sensor(well, section, shop),
        _bore(well, shop),
        *_fillets(well, shop),
        *_extras(well, shop),
        _tolerances(shop),
        _pressure_test(kind, shop),
        "Mark the head with the tag, the material, its heat number and the length L.",
        _origins(shop),
    ]


def _material(well: Well, shop: Shop) -> str:
    def standard(material: str, form: str) -> str:
        listed = getattr(shop.reference.all(Specification).get(material), form, "")
        return listed or "a specification to be agreed"

    bar = standard(well.material, "bar")
    if well.construction == "solid":
        words = f"Material: {well.material}, drilled from one bar to {bar}."
    else:
        tube = f"tube{f' {well.tube}' if well.tube else ''} to {standard(well.material, 'tube')}"
        words = f"Material: {well.material}, {tube}; its adapter and end from bar to {bar}."
    is_loose = well.kind.bar_weld == "none"
    if well.kind.part == "flange" and (well.weld != "none" or is_loose):
        flange = well.flange_material or well.material
        words += f" Flange: {flange}, forged to {standard(flange, 'forging')}."
    certificate = shop.rules.certificate
    return f"{words} Supply {certificate}." if certificate else words


def _tube(well: Well, section: WellSection, shop: Shop) -> Iterator[str]:
    if section.joint is None:
        return
    head_end, _ = section.head.outside[-1]
    if head_end < 0:
        joint = "The tube passes through the flange or lap, and the adapter stands on its back"
    elif section.joint < 0:
        joint = f"The tube enters its adapter by {shop.length(-section.joint)}, and is welded in"
    else:
        joint = "The tube is butt welded to its adapter"
    end = (
        " Weld the end on with full penetration, and dress it flush." if well.tip_thickness else ""
    )
    drilling = "Drill the adapter to the tube's bore, or to the thread's core if that is less."
    yield f"{joint}. {drilling}{end}"


def _sensor(well: Well, section: WellSection, shop: Shop) -> str:
    words = f"Sensor thread: {well.sensor_thread}, female."
    if section.tapping is None:
        words += " It is not drawn, as its size is unknown or does not suit this head: settle it."
    return f"{words} The sensor to order is {shop.length(well.sensor_length)} long."


def _bore(well: Well, shop: Shop) -> str:
    rules = shop.rules
    open_tip = "" if well.tip_thickness else " The tip is open."
    if well.construction != "solid":
        return f"The tube's diameters, wall and concentricity are to its specification.{open_tip}"
    wall = (min(diameter for _, diameter in well.stations) - well.bore) / 2
    off_centre = shop.length(wall * rules.concentricity / 100)
    words = f"Bore: concentric, with its axis off the shank's by at most {off_centre}"
    words += f" ({rules.concentricity:g} % of the thinnest wall)."
    if open_tip:
        return words + open_tip
    return (
        f"{words} Drill point {rules.drill_point:g}°: the bore's depth and the tip's thickness "
        "are both taken at the point."
    )


def _fillets(well: Well, shop: Shop) -> Iterator[str]:
    if earned := [sentence(each) for each in credits(well, shop.show) if "fillet" in each]:
        yield f"{'; '.join(earned)}: the calculation relies on this."
    if not well.root_fillet:
        yield "Blend the root smoothly, with no undercut or tool mark; no fillet is relied on."


def _extras(well: Well, shop: Shop) -> Iterator[str]:
    """What only some wells have: a stated rating, a profile, a collar or a coating."""
    if well.rated_pressure:
        rated = shop.show(well.rated_pressure, "pressure")
        yield f"The connection must be rated for {rated} at the design temperature, as was stated."
    if well.profile:
        stations = (f"Ø{shop.figure(size)} at {shop.figure(x)}" for x, size in well.stations)
        yield f"The stations of the profile, from the root: {'; '.join(stations)}."
    if well.support_position and well.collar_diameter:
        yield (
            f"Collar, or a three-point anchor in its place: {shop.length(COLLAR_LENGTH)} long, "
            "centred on its dimension, "
            "of the shank's material, shrunk on and not welded. Its diameter is the nozzle's bore: "
            "leave it oversize, and fit it to the measured nozzle with no clearance. Let it drain."
        )
    elif well.support_position:
        yield "Collar or anchor: drawn only in outline, as the nozzle's bore is not known."
    if well.coating:
        yield (
            f"Coating: {well.coating}. Dimensions are of the bare metal; agree its thickness and "
            "extent, and see that the well still enters. The calculation does not cover it."
        )


def _tolerances(shop: Shop) -> str:
    rules = shop.rules
    sizes = rules.length_tolerance, rules.diameter_tolerance, rules.bore_oversize
    unit = "millimetres" if shop.show.system == "si" else "inches"
    length, diameter, bore = (shop.figure(metres(size)) for size in sizes)
    return (
        f"Dimensions in {unit}; those in brackets are for reference. Unless "
        f"stated: lengths ±{length}, turned diameters ±{diameter}, a drilled bore +{bore}/0. "
        f"Polish the shank to {shop.roughness(rules.roughness)}."
    )


def _pressure_test(kind: WellType, shop: Shop) -> str:
    """The test for the highest design pressure of all the type's tags."""
    rules, results = shop.rules, [result for _, result in kind.tags]
    if not kind.well.tip_thickness:
        return "No pressure test: an open well holds no pressure."
    designs = [case.values.get("design_pressure") for each in results for case in each.cases]
    assumed = any(note.field == "pressure" for each in results for note in each.noted("assumption"))
    factor = f"{rules.test_factor:g} × the design pressure"
    if assumed or not designs or None in designs:
        pressure = f"{factor}, which must first be confirmed,"
    else:
        needed = rules.test_factor * max(each or 0.0 for each in designs)
        least = rules.least_test_pressure * _BAR
        why = factor if needed >= least else "the practice's least"
        pressure = f"{shop.show.at_least(max(needed, least), 'pressure')} ({why})"
    return (
        f"Pressure test: with water outside the shank, at {pressure} for {rules.test_time:g} min. "
        "No leak is allowed. Dry it, and do any final cleaning afterwards."
    )


def _origins(shop: Shop) -> str:
    source = f" ({shop.rules.source})" if shop.rules.source else ""
    return (
        f"Tolerances, finish, drill point, welds and test are the {shop.rules.name} practice's"
        f"{source}. Verify the connection's sizes and the specifications against your code."
    )
