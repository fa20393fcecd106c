"""The rules that make the first guess: bore, construction, wall and length."""

from twtui.design.expert.design_state import DesignState
from twtui.design.expert.states import Condition, RuleBook, Signal, State
from twtui.design.search.parts import stock_bore
from twtui.model.notes import Phrase, Value, phrase, plain
from twtui.units.phrases import diameters

RULES = RuleBook()
rule = RULES.rule
NEXT, DEAD_END = Signal.NEXT, Signal.DEAD_END


@rule(State.BORE, lambda work: work.brief.bore, NEXT)
def bore_given(work: DesignState) -> Phrase:
    """Keep the bore that the brief gives."""
    return phrase("Bore {bore:length}, as given.", bore=work.space.bore)


@rule(State.BORE, lambda work: work.kept_bore, NEXT)
def keep_bore(work: DesignState) -> Phrase:
    """Keep the bore that a practice chose, after that practice has been given up."""
    work.assume("bore", "Bore: {bore:length}.", bore=work.space.bore)
    return phrase("Bore {bore:length}, as before.", bore=work.space.bore)


@rule(State.BORE, lambda work: stock_bore(work.brief, work.context), NEXT)
def series_bore(work: DesignState) -> Phrase:
    """Take the series' smallest bore that clears the stem, or its first with no stem."""
    if work.brief.sensor_diameter:
        return _stem_and_bore(work, ": the smallest of the series that clears it.")
    work.assume("bore", "Bore: {bore:length}.", bore=work.space.bore)
    said = "Bore {bore:length}, the first of the series, as neither stem nor bore is known."
    return phrase(said, bore=work.space.bore)


@rule(State.BORE, lambda work: not work.brief.sensor_diameter, NEXT)
def default_bore(work: DesignState) -> Phrase:
    """Take the shop's default bore, where no stem is known."""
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
    """Take the smallest of the shop's drills that clears the stem."""
    return _stem_and_bore(work, ": the smallest of the shop's drills that clears it.")


@rule(State.BORE, lambda work: work.brief.sensor == "rtd", NEXT)
def rtd_clearance(work: DesignState) -> Phrase:
    """Bore to a close fit on an RTD's stem, where no drill is listed for it."""
    return _stem_and_bore(work, ": an RTD needs a close fit to pass heat.")


@rule(State.BORE)
def sensor_clearance(work: DesignState) -> Phrase:
    """Bore to a sliding fit on any other stem."""
    return _stem_and_bore(
        work, ", with {gap:length} to slide it in.", gap=work.rules.sensor_clearance
    )


@rule(
    State.CONSTRUCTION,
    lambda work: work.brief.construction != "solid" and not work.space.may_be_fabricated,
    NEXT,
)
def solid_for_pressure(work: DesignState) -> Phrase:
    """Take solid bar, where the pressure is too high for a tube."""
    return phrase(
        "Solid bar: {pressure:pressure} is above the {limit:pressure} allowed for a tube.",
        pressure=work.brief.highest_pressure,
        limit=work.rules.fabricated_pressure,
    )


@rule(State.CONSTRUCTION, lambda work: work.brief.construction, NEXT)
def construction_given(work: DesignState) -> Phrase:
    """Keep the construction that the brief gives."""
    work.tubes_first = work.brief.construction == "fabricated"
    return phrase(f"{'Fabricated from tube' if work.tubes_first else 'Solid bar'}, as given.")


def _prefers_tube(work: DesignState) -> bool:
    return work.space.method.prefers_tube and not work.space.series and bool(work.space.tubes)


@rule(State.CONSTRUCTION, _prefers_tube, NEXT)
def fabricated_first(work: DesignState) -> Phrase:
    """Try tubes before bar, under a method that covers them and with no series."""
    work.tubes_first = True
    return phrase("A tube is tried first: it costs less, and this method covers it.")


@rule(State.CONSTRUCTION)
def solid_by_default(work: DesignState) -> Phrase:
    """Take solid bar, where nothing speaks for a tube."""
    work.assume("construction", "Construction: solid bar.")
    return phrase("Solid bar, the only construction that ASME PTC 19.3 TW covers.")


@rule(State.PRESSURE, lambda work: work.ladder)
def thinnest_wall(work: DesignState) -> Phrase:
    """Name the lightest shank, and keep for trial only those that hold the pressure."""
    work.attempts = work.holding_pressure(work.ladder)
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


@rule(State.PRESSURE, lambda work: work.attempts and work.attempts[0] != work.ladder[0])
def thicken_for_pressure(work: DesignState) -> Phrase:
    """Name the first shank that holds the pressure, where the lightest does not."""
    shank = work.shank
    across = diameters(shank.root_diameter, shank.tip_diameter)
    return phrase(
        "That wall is too thin. The first to hold {pressure:pressure} is {size}.",
        pressure=work.brief.highest_pressure,
        size=plain(shank.tube) if shank.tube else phrase(f"{shank.construction} {{it}}", it=across),
    )


@rule(State.PRESSURE, lambda work: not work.attempts, DEAD_END)
def no_section(work: DesignState) -> Phrase:
    """Give up, where no shank holds the pressure within the limits."""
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
    """Take the length that is given, or a longest one that is given alone."""
    assumed = "Length: fixed at {length:length}, as a longest length was given alone."
    said = "Length {length:length}, fixed."
    return _start(work, said, "" if work.brief.length else assumed, "min_length")


@rule(State.LENGTH, _starts("range"), NEXT)
def length_in_range(work: DesignState) -> Phrase:
    """Start within the range of lengths that the brief gives."""
    return _start(work, f"Start at {{length:length}}, within the range {_RANGE}.")


@rule(State.LENGTH, _starts("shortest"), NEXT)
def length_from_shortest(work: DesignState) -> Phrase:
    """Start within a range that rises from the shortest length, the only limit given."""
    said = f"Only a shortest length is given, so {_RANGE} is allowed. Start at {{length:length}}."
    return _start(work, said, f"Length: {_RANGE}, from the shortest given.")


@rule(State.LENGTH, _starts("pipe"), NEXT)
def tip_at_centre(work: DesignState) -> Phrase:
    """Start with the tip at the centre of a known pipe."""
    said = "Start at {length:length}, with the tip at the pipe's centre."
    return _start(work, f"{said} {_RANGE} keeps it in the flow.")


@rule(State.LENGTH, _starts("open"), NEXT)
def usual_range(work: DesignState) -> Phrase:
    """Start within the shop's usual range, where the brief sets no limit."""
    said = f"No limits are given, so the usual {_RANGE} applies. Start at {{length:length}}."
    return _start(work, said, f"Length: anything from {_RANGE}.")


@rule(State.LENGTH)
def usual_length(work: DesignState) -> Phrase:
    """Take the shop's usual length, where neither limits nor velocity are known."""
    said = "Neither limits nor velocity are known: take the usual {length:length}."
    return _start(work, said, "Length: {length:length}.")
