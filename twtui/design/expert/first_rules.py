"""The rules that make the first guess: material, bore, construction, wall and length."""

from twtui.assessment.practice import pipe_steel
from twtui.assessment.remarks import advice
from twtui.design.expert.design_state import DesignState
from twtui.design.expert.states import Condition, RuleBook, Signal, State
from twtui.design.search.mounts import Mounts
from twtui.design.search.parts import bar_price, default_material, stock_bore, unwarned_material
from twtui.model.notes import NOTES, Note, Phrase, Value, phrase, plain
from twtui.reference.records.general import Material
from twtui.units.phrases import diameters

RULES = RuleBook()
rule = RULES.rule
NEXT, DEAD_END = Signal.NEXT, Signal.DEAD_END


@rule(State.MATERIAL, lambda work: work.brief.material)
def material_given(work: DesignState) -> Phrase:
    work.material = work.context.reference.alloy(work.brief.material or "")
    return phrase("{material}, as given.", material=work.material.name)


def _of_the_pipe(work: DesignState) -> Material | None:
    """The pipe's material, for a well that is welded in, or if it is better than the shop's."""
    brief, context = work.brief, work.context
    steel, usual = pipe_steel(brief, context), default_material(brief, context)
    if work.material or not (steel and usual and context.practice_rules.has_rules):
        return None
    given = "pipe_material" in brief.given
    if Mounts(brief, usual, context).is_welded_in:
        return (
            steel if given or "preferred_materials" not in context.reference.edited_rules else None
        )
    nobler = bar_price(steel, context) > bar_price(usual, context)
    return steel if given and nobler and steel.takes(brief.coldest, brief.hottest) else None


@rule(State.MATERIAL, _of_the_pipe)
def material_of_pipe(work: DesignState) -> Phrase:
    material = work.material = _of_the_pipe(work)
    assert material is not None
    if "pipe_material" in work.brief.given:
        return phrase("{material}, to match the pipe.", material=material.name)
    work.assume("pipe_material", "Pipe and well: {material}.", material=material.name)
    return phrase(
        "{material}: a welded-in well is of the pipe's steel, and this is usual at "
        "{hottest:temperature}.",
        material=material.name,
        hottest=work.brief.hottest,
    )


def _unwarned(work: DesignState) -> Material | None:
    heeding = not work.material and work.context.practice_rules.heed_compatibility
    usual = default_material(work.brief, work.context) if heeding else None
    return usual and unwarned_material(work.brief, usual, work.context)


@rule(State.MATERIAL, _unwarned)
def compatible_material(work: DesignState) -> Phrase:
    material = work.material = _unwarned(work)
    assert material is not None
    work.assume("material", "Material: {material}.", material=material.name)
    said = "{material}, as the compatibility table warns of the shop's usual one in this fluid."
    return phrase(said, material=material.name)


@rule(State.MATERIAL, lambda work: not work.material and default_material(work.brief, work.context))
def shop_material(work: DesignState) -> Phrase:
    material = work.material = default_material(work.brief, work.context)
    assert material is not None
    work.assume("material", "Material: {material}.", material=material.name)
    return phrase(
        "{material}, the first on the shop's list that takes {hottest:temperature}.",
        material=material.name,
        hottest=work.brief.hottest,
    )


@rule(State.MATERIAL, lambda work: not work.material, DEAD_END)
def no_material(work: DesignState) -> Phrase:
    materials = work.context.reference.all(Material).values()
    best = max(materials, key=lambda material: material.max_temperature)
    if work.brief.hottest > best.limits[1]:
        wanted, word, limit = work.brief.hottest, "highest", best.limits[1]
    else:
        able = [material for material in materials if material.limits[1] >= work.brief.hottest]
        best = min(able, key=lambda material: material.min_temperature)
        wanted, word, limit = work.brief.coldest, "lowest", best.limits[0]
    return phrase(
        "No listed material takes {wanted:temperature}. The {word} limit in the database is "
        "{limit:temperature}, which {best} has.",
        wanted=wanted,
        word=word,
        limit=limit,
        best=best.name,
    )


def _unable(work: DesignState) -> Material | None:
    """The material of shank or flange that cannot take the temperatures, if there is one."""
    flange = work.context.reference.all(Material).get(work.brief.flange_material or "")
    metals = filter(None, (work.material, flange))
    return next((m for m in metals if not m.takes(work.brief.coldest, work.brief.hottest)), None)


@rule(State.MATERIAL, _unable, DEAD_END)
def material_out_of_range(work: DesignState) -> Phrase:
    material, brief = _unable(work), work.brief
    assert material is not None
    low, high = material.limits
    return phrase(
        "{material} is limited to {low:temperature} to {high:temperature}, and cannot take "
        "{beyond:temperature}.",
        material=material.name,
        low=low,
        high=high,
        beyond=brief.hottest if brief.hottest > high else brief.coldest,
    )


def _advice(work: DesignState) -> list[Note]:
    return advice(work.brief, work.space.material.name, work.context.reference)


@rule(State.MATERIAL, _advice)
def compatibility(work: DesignState) -> Phrase:
    said = tuple(Phrase(NOTES[each.code].text, each.values) for each in _advice(work))
    return phrase("{advice:sentences}", advice=said)


@rule(State.BORE, lambda work: work.brief.bore, NEXT)
def bore_given(work: DesignState) -> Phrase:
    return phrase("Bore {bore:length}, as given.", bore=work.space.bore)


@rule(State.BORE, lambda work: stock_bore(work.brief, work.context), NEXT)
def series_bore(work: DesignState) -> Phrase:
    if work.brief.sensor_diameter:
        return _stem_and_bore(work, ": the smallest of the series that clears it.")
    work.assume("bore", "Bore: {bore:length}.", bore=work.space.bore)
    said = "Bore {bore:length}, the first of the series, as neither stem nor bore is known."
    return phrase(said, bore=work.space.bore)


@rule(State.BORE, lambda work: not work.brief.sensor_diameter, NEXT)
def default_bore(work: DesignState) -> Phrase:
    work.assume("bore", "Bore: {bore:length}.", bore=work.space.bore)
    return phrase(
        "Bore {bore:length}, which takes any usual sensor, as neither stem nor bore is known.",
        bore=work.space.bore,
    )


def _stem_and_bore(work: DesignState, why: str, **values: Value) -> Phrase:
    sizes = {"bore": work.space.bore, "stem": work.brief.sensor_diameter}
    return phrase("Bore {bore:length} for a {stem:length} stem" + why, **sizes, **values)


@rule(State.BORE, lambda work: work.space.bore in work.rules.drills, NEXT)
def shop_drill(work: DesignState) -> Phrase:
    return _stem_and_bore(work, ": the smallest of the shop's drills that clears it.")


@rule(State.BORE, lambda work: work.brief.sensor == "rtd", NEXT)
def rtd_clearance(work: DesignState) -> Phrase:
    return _stem_and_bore(work, ": an RTD needs a close fit to pass heat.")


@rule(State.BORE)
def sensor_clearance(work: DesignState) -> Phrase:
    return _stem_and_bore(
        work, ", with {gap:length} to slide it in.", gap=work.rules.sensor_clearance
    )


@rule(
    State.CONSTRUCTION,
    lambda work: work.brief.construction != "solid" and not work.space.may_be_fabricated,
    NEXT,
)
def solid_for_pressure(work: DesignState) -> Phrase:
    return phrase(
        "Solid bar: {pressure:pressure} is above the {limit:pressure} allowed for a tube.",
        pressure=work.brief.highest_pressure,
        limit=work.rules.fabricated_pressure,
    )


@rule(State.CONSTRUCTION, lambda work: work.brief.construction, NEXT)
def construction_given(work: DesignState) -> Phrase:
    work.tubes_first = work.brief.construction == "fabricated"
    return phrase(f"{'Fabricated from tube' if work.tubes_first else 'Solid bar'}, as given.")


def _prefers_tube(work: DesignState) -> bool:
    return work.space.method.prefers_tube and not work.space.series and bool(work.space.tubes)


@rule(State.CONSTRUCTION, _prefers_tube, NEXT)
def fabricated_first(work: DesignState) -> Phrase:
    work.tubes_first = True
    return phrase("A tube is tried first: it costs less, and this method covers it.")


@rule(State.CONSTRUCTION)
def solid_by_default(work: DesignState) -> Phrase:
    work.assume("construction", "Construction: solid bar.")
    return phrase("Solid bar, the only construction that ASME PTC 19.3 TW covers.")


@rule(State.PRESSURE, lambda work: work.ladder)
def thinnest_wall(work: DesignState) -> Phrase:
    work.rungs = work.holding_pressure(work.ladder)
    shank = work.ladder[0].shank
    what = "{shape:capital} {size}, the thinnest that the limits and the method's scope allow."
    if shank.tube:
        what = "{tube} ({size}), the lightest tube that takes the sensor."
    elif work.tubes_first and shank.construction == "solid":
        what = "No tube takes the sensor, so solid. " + what
    return phrase(
        what + " Tip {thickness:length} thick.",
        shape=shank.shape,
        tube=shank.tube,
        size=diameters(shank.root_diameter, shank.tip_diameter),
        thickness=shank.tip_thickness,
    )


@rule(State.PRESSURE, lambda work: work.rungs and work.rungs[0] != work.ladder[0])
def thicken_for_pressure(work: DesignState) -> Phrase:
    shank = work.shank
    across = diameters(shank.root_diameter, shank.tip_diameter)
    return phrase(
        "That wall is too thin. The first to hold {pressure:pressure} is {size}.",
        pressure=work.brief.highest_pressure,
        size=plain(shank.tube) if shank.tube else phrase(f"{shank.construction} {{it}}", it=across),
    )


@rule(State.PRESSURE, lambda work: not work.rungs, DEAD_END)
def no_section(work: DesignState) -> Phrase:
    return phrase(
        "No shank on a {bore:length} bore both holds {pressure:pressure} and keeps the limits on "
        "size, length and connection.",
        bore=work.space.bore,
        pressure=work.brief.highest_pressure,
    )


_RANGE = "{shortest:length bare} to {longest:length}"


def _starts(basis: str) -> Condition:
    return lambda work: work.space.lengths.basis == basis


def _start(
    work: DesignState, template: str, assumed: str = "", field: str = "max_length"
) -> Phrase:
    """Take the first length, and say so."""
    lengths = work.space.lengths
    work.length = max(lengths.first, work.shortest(work.shank))
    values = {"length": work.length, "shortest": lengths.shortest, "longest": lengths.longest}
    if assumed:
        work.assume(field, assumed, **values)
    return phrase(template, **values)


@rule(State.LENGTH, _starts("fixed"), NEXT)
def fixed_length(work: DesignState) -> Phrase:
    assumed = "Length: fixed at {length:length}, as a longest length was given alone."
    return _start(
        work, "Length {length:length}, fixed.", assumed * (not work.brief.length), "min_length"
    )


@rule(State.LENGTH, _starts("range"), NEXT)
def length_in_range(work: DesignState) -> Phrase:
    return _start(work, f"Start at {{length:length}}, within the range {_RANGE}.")


@rule(State.LENGTH, _starts("shortest"), NEXT)
def length_from_shortest(work: DesignState) -> Phrase:
    said = f"Only a shortest length is given, so {_RANGE} is allowed. Start at {{length:length}}."
    return _start(work, said, f"Length: {_RANGE}, from the shortest given.")


@rule(State.LENGTH, _starts("pipe"), NEXT)
def tip_at_centre(work: DesignState) -> Phrase:
    said = "Start at {length:length}, with the tip at the pipe's centre."
    return _start(work, f"{said} {_RANGE} keeps it in the flow.")


@rule(State.LENGTH, _starts("open"), NEXT)
def usual_range(work: DesignState) -> Phrase:
    said = f"No limits are given, so the usual {_RANGE} applies. Start at {{length:length}}."
    return _start(work, said, f"Length: anything from {_RANGE}.")


@rule(State.LENGTH)
def usual_length(work: DesignState) -> Phrase:
    said = "Neither limits nor velocity are known: take the usual {length:length}."
    return _start(work, said, "Length: {length:length}.")
