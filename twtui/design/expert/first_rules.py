"""The rules that make the first guess: material, bore, construction, wall and length."""

from twtui.assessment.fit import advice
from twtui.design.expert.design_state import DesignState
from twtui.design.expert.states import Condition, RuleBook, Signal, State
from twtui.design.search.space import default_material
from twtui.model.text import sentence
from twtui.reference.records import Material
from twtui.units.phrases import diameters_phrase

RULES = RuleBook()
rule = RULES.rule
NEXT, DEAD_END = Signal.NEXT, Signal.DEAD_END


@rule(State.MATERIAL, lambda work: work.brief.material)
def material_given(work: DesignState) -> str:
    work.material = work.context.reference.all(Material)[work.brief.material or ""]
    return f"{work.material.name}, as given."


@rule(State.MATERIAL, lambda work: not work.material and default_material(work.brief, work.context))
def shop_material(work: DesignState) -> str:
    material = work.material = default_material(work.brief, work.context)
    assert material is not None
    work.assume("material", f"Material: {material.name}.")
    return (
        f"{material.name}, the first on the shop's list that takes "
        f"{work.show(work.brief.hottest, 'temperature')}."
    )


@rule(State.MATERIAL, lambda work: not work.material, DEAD_END)
def no_material(work: DesignState) -> str:
    materials, show = work.context.reference.all(Material).values(), work.show
    best = max(materials, key=lambda material: material.max_temperature)
    if work.brief.hottest > best.limits[1]:
        wanted, word, limit = work.brief.hottest, "highest", best.limits[1]
    else:
        able = [material for material in materials if material.limits[1] >= work.brief.hottest]
        best = min(able, key=lambda material: material.min_temperature)
        wanted, word, limit = work.brief.coldest, "lowest", best.limits[0]
    return (
        f"No listed material takes {show(wanted, 'temperature')}. The {word} limit in the "
        f"database is {show(limit, 'temperature')}, which {best.name} has."
    )


@rule(
    State.MATERIAL,
    lambda work: work.material and not work.material.takes(work.brief.coldest, work.brief.hottest),
    DEAD_END,
)
def material_out_of_range(work: DesignState) -> str:
    assert work.material is not None
    low, high = (work.show(limit, "temperature") for limit in work.material.limits)
    beyond = (
        work.brief.hottest if work.brief.hottest > work.material.limits[1] else work.brief.coldest
    )
    return (
        f"{work.material.name} is limited to {low} to {high}, and cannot take "
        f"{work.show(beyond, 'temperature')}."
    )


def _advice(work: DesignState) -> list[str]:
    return advice(work.brief, work.space.material.name, work.context.reference)


@rule(State.MATERIAL, _advice)
def compatibility(work: DesignState) -> str:
    return " ".join(_advice(work))


@rule(State.BORE, lambda work: work.brief.bore, NEXT)
def bore_given(work: DesignState) -> str:
    return f"Bore {work.show.length(work.space.bore)}, as given."


@rule(State.BORE, lambda work: not work.brief.sensor_diameter, NEXT)
def default_bore(work: DesignState) -> str:
    bore = work.show.length(work.space.bore)
    work.assume("bore", f"Bore: {bore}.")
    return f"Bore {bore}, which takes any usual sensor, as neither stem nor bore is known."


def _stem_and_bore(work: DesignState) -> str:
    return (
        f"Bore {work.show.length(work.space.bore)} for a "
        f"{work.show.length(work.brief.sensor_diameter)} stem"
    )


@rule(State.BORE, lambda work: work.space.bore in work.rules.drills, NEXT)
def shop_drill(work: DesignState) -> str:
    return f"{_stem_and_bore(work)}: the smallest of the shop's drills that clears it."


@rule(State.BORE, lambda work: work.brief.sensor == "rtd", NEXT)
def rtd_clearance(work: DesignState) -> str:
    return f"{_stem_and_bore(work)}: an RTD needs a close fit to pass heat."


@rule(State.BORE)
def sensor_clearance(work: DesignState) -> str:
    return (
        f"{_stem_and_bore(work)}, with "
        f"{work.show.length(work.rules.sensor_clearance)} to slide it in."
    )


@rule(
    State.CONSTRUCTION,
    lambda work: work.brief.construction != "solid" and not work.space.may_be_fabricated,
    NEXT,
)
def solid_for_pressure(work: DesignState) -> str:
    pressure, limit = (
        work.show(p, "pressure")
        for p in (work.brief.highest_pressure, work.rules.fabricated_pressure)
    )
    return f"Solid bar: {pressure} is above the {limit} allowed for a tube."


@rule(State.CONSTRUCTION, lambda work: work.brief.construction, NEXT)
def construction_given(work: DesignState) -> str:
    work.tubes_first = work.brief.construction == "fabricated"
    return f"{'Fabricated from tube' if work.tubes_first else 'Solid bar'}, as given."


@rule(State.CONSTRUCTION, lambda work: work.context.method == "ptc1974" and work.space.tubes, NEXT)
def fabricated_first(work: DesignState) -> str:
    work.tubes_first = True
    return "A tube is tried first: it costs less, and this method covers it."


@rule(State.CONSTRUCTION)
def solid_by_default(work: DesignState) -> str:
    work.assume("construction", "Construction: solid bar.")
    return "Solid bar, the only construction that ASME PTC 19.3 TW covers."


@rule(State.PRESSURE, lambda work: work.ladder)
def thinnest_wall(work: DesignState) -> str:
    work.rungs = work.holding_pressure(work.ladder)
    shank, show = work.ladder[0].shank, work.show
    size = diameters_phrase(shank.root_diameter, shank.tip_diameter, show)
    if shank.tube:
        what = f"{shank.tube} ({size}), the lightest tube that takes the sensor"
    else:
        lead = (
            "No tube takes the sensor, so solid: "
            if work.tubes_first and shank.construction == "solid"
            else ""
        )
        what = (
            f"{lead}{shank.shape} {size}, the thinnest that the limits and the method's scope allow"
        )
    return f"{sentence(what)}. Tip {show.length(shank.tip_thickness)} thick."


@rule(State.PRESSURE, lambda work: work.rungs and work.rungs[0] != work.ladder[0])
def thicken_for_pressure(work: DesignState) -> str:
    shank, pressure = work.shank, work.show(work.brief.highest_pressure, "pressure")
    size = shank.tube or (
        f"{shank.construction} "
        f"{diameters_phrase(shank.root_diameter, shank.tip_diameter, work.show)}"
    )
    return f"That wall is too thin. The first to hold {pressure} is {size}."


@rule(State.PRESSURE, lambda work: not work.rungs, DEAD_END)
def no_section(work: DesignState) -> str:
    return (
        f"No shank on a {work.show.length(work.space.bore)} bore both holds "
        f"{work.show(work.brief.highest_pressure, 'pressure')} and keeps the limits "
        "on size, length and connection."
    )


def _starts(basis: str) -> Condition:
    return lambda work: work.space.lengths.basis == basis


def _start(work: DesignState) -> tuple[str, str]:
    """Take the first length, and return it and the range in words."""
    lengths, show = work.space.lengths, work.show
    work.length = max(lengths.first, work.shortest(work.shank))
    return show.length(
        work.length
    ), f"{show.bare(lengths.shortest, 'length')} to {show.length(lengths.longest)}"


@rule(State.LENGTH, _starts("fixed"), NEXT)
def fixed_length(work: DesignState) -> str:
    length, _ = _start(work)
    if work.brief.length is None:
        work.assume(
            "min_length", f"Length: fixed at {length}, as a longest length was given alone."
        )
    return f"Length {length}, fixed."


@rule(State.LENGTH, _starts("range"), NEXT)
def length_in_range(work: DesignState) -> str:
    return "Start at {}, within the range {}.".format(*_start(work))


@rule(State.LENGTH, _starts("shortest"), NEXT)
def length_from_shortest(work: DesignState) -> str:
    length, allowed = _start(work)
    work.assume("max_length", f"Length: {allowed}, from the shortest given.")
    return f"Only a shortest length is given, so {allowed} is allowed. Start at {length}."


@rule(State.LENGTH, _starts("pipe"), NEXT)
def tip_at_centre(work: DesignState) -> str:
    return "Start at {}, with the tip at the pipe's centre. {} keeps it in the flow.".format(
        *_start(work)
    )


@rule(State.LENGTH, _starts("open"), NEXT)
def usual_range(work: DesignState) -> str:
    length, allowed = _start(work)
    work.assume("max_length", f"Length: anything from {allowed}.")
    return f"No limits are given, so the usual {allowed} applies. Start at {length}."


@rule(State.LENGTH)
def usual_length(work: DesignState) -> str:
    length, _ = _start(work)
    work.assume("max_length", f"Length: {length}.")
    return f"Neither limits nor velocity are known: take the usual {length}."
