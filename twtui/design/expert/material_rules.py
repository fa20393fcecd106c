"""The rules that settle the alloy, and say why."""

from collections.abc import Iterator

from twtui.assessment.corrosion.exposure import Exposures
from twtui.assessment.corrosion.notes import what_is_usual, where
from twtui.assessment.remarks import advice
from twtui.design.expert.design_state import DesignState
from twtui.design.expert.states import Condition, RuleBook, Signal, State
from twtui.design.search.alloy import AlloyChoice, Alloys, Basis
from twtui.model.notes import NOTES, Note, Phrase, note, phrase, plain
from twtui.reference.families import family_of, is_special_alloy
from twtui.reference.records.general import Material
from twtui.reference.records.service import FluidService

RULES = RuleBook()
rule = RULES.rule
DEAD_END = Signal.DEAD_END


def _chosen_by(basis: Basis) -> Condition:
    def holds(work: DesignState) -> bool:
        choice = None if work.material else work.alloys.choice
        return choice is not None and choice.basis is basis

    return holds


def _take(work: DesignState, *, assumed: bool = True) -> AlloyChoice:
    choice = work.alloys.choice
    assert choice is not None
    work.material = choice.material
    if assumed:
        work.assume("material", "Material: {material}.", material=choice.material.name)
    return choice


@rule(State.MATERIAL, lambda work: work.brief.material)
def material_given(work: DesignState) -> Phrase:
    """Keep the material that the brief names."""
    work.material = work.context.reference.alloy(work.brief.material or "")
    return phrase("{material}, as given.", material=work.material.name)


def _keeps_another(work: DesignState) -> bool:
    if work.material or not work.kept_material:
        return False
    choice = work.alloys.choice
    return choice is not None and choice.material.name != work.kept_material.name


@rule(State.MATERIAL, _keeps_another)
def material_kept(work: DesignState) -> Phrase:
    """Keep a saved or adopted well's material, where a new design would take another."""
    kept, choice = work.kept_material, work.alloys.choice
    assert kept is not None and choice is not None
    work.material = kept
    work.assume("material", "Material: {material}.", material=kept.name)
    said = "{material}, as the well that was kept has it. A new design would be of {other}."
    return phrase(said, material=kept.name, other=choice.material.name)


def _passed_over_pipe(work: DesignState) -> Material | None:
    if work.material or work.brief.given.pipe_material is None:
        return None
    pipe, choice = work.alloys.pipe, work.alloys.choice
    return pipe if choice and choice.material is not pipe else None


@rule(State.MATERIAL, _passed_over_pipe)
def pipe_ruled_out(work: DesignState) -> Phrase:
    """Say why the well is not of the pipe's alloy, where that is given."""
    pipe = _passed_over_pipe(work)
    assert pipe is not None
    return _why_not(pipe, work.alloys)


def _why_not(pipe: Material, alloys: Alloys) -> Phrase:
    objection, (low, high) = alloys.objection(pipe), pipe.limits
    if not alloys.takes(pipe):
        why = phrase("it is limited to {low:temperature} to {high:temperature}", low=low, high=high)
    elif alloys.burns(pipe) or objection is None:
        why = phrase("the oxygen may strike it too fast, and it does not resist burning")
    else:
        reason = objection.reason or "the services table does not list it"
        why = phrase("in {where}, {reason}", where=where(objection.exposure), reason=reason)
    return phrase("Not the pipe's {material}: {why}.", material=pipe.name, why=why)


@rule(State.MATERIAL, _chosen_by(Basis.PIPE))
def material_of_pipe(work: DesignState) -> Phrase:
    """Take the pipe's alloy: the given one, or the usual steel under a welded-in well."""
    material = _take(work, assumed=False).material
    if work.brief.given.pipe_material is not None:
        return phrase("{material}, to match the pipe.", material=material.name)
    work.assume("pipe_material", "Pipe and well: {material}.", material=material.name)
    return phrase(
        "{material}: a welded-in well is of the pipe's steel, and this is usual at "
        "{hottest:temperature}.",
        material=material.name,
        hottest=work.brief.hottest,
    )


@rule(State.MATERIAL, _chosen_by(Basis.USUAL))
def usual_material(work: DesignState) -> Phrase:
    """Take the first alloy that is usual in the fluid's service."""
    choice = _take(work)
    assert choice.exposure is not None
    said = "{material}, the first usual alloy for {where}."
    return phrase(said, material=choice.material.name, where=where(choice.exposure))


@rule(State.MATERIAL, _chosen_by(Basis.AS_GOOD_AS_PIPE))
def material_above_pipe(work: DesignState) -> Phrase:
    """Take an alloy as good as the pipe's, where the usual ones are not."""
    said = "{material}, as the usual alloys resist corrosion less than the pipe does."
    return phrase(said, material=_take(work).material.name)


@rule(State.MATERIAL, _chosen_by(Basis.UNWARNED))
def compatible_material(work: DesignState) -> Phrase:
    """Take an alloy that draws no advice, where the first choice does."""
    said = "{material}, as the compatibility table warns of the first choice in this fluid."
    return phrase(said, material=_take(work).material.name)


@rule(State.MATERIAL, _chosen_by(Basis.SHOP))
def shop_material(work: DesignState) -> Phrase:
    """Take the first of the shop's materials that suits, where no service decides."""
    said = "{material}, the first on the shop's list that takes {hottest:temperature}."
    if not work.alloys.exposures.known:
        said += " The services table does not know the fluid."
    return phrase(said, material=_take(work).material.name, hottest=work.brief.hottest)


@rule(State.MATERIAL, _chosen_by(Basis.NEAREST))
def nearest_material(work: DesignState) -> Phrase:
    """Take the alloy with least against it, where none is usual in the service."""
    said = "{material}, only as the nearest: no listed alloy is usual in this service."
    return phrase(said, material=_take(work).material.name)


@rule(State.MATERIAL, lambda work: not work.material, DEAD_END)
def no_material(work: DesignState) -> Phrase:
    """Give up, and say why, where no listed material can be used."""
    brief, materials = work.brief, work.context.reference.all(Material).values()
    if any(map(work.alloys.takes, materials)):
        return phrase("Every listed material that takes the temperatures is unsuitable here.")
    said = (
        "No listed material takes {wanted:temperature}. The {word} limit in the database is "
        "{limit:temperature}, which {best} has."
    )
    best = max(materials, key=lambda material: material.max_temperature)
    if brief.hottest > best.limits.highest:
        wanted, word, limit = brief.hottest, "highest", best.limits.highest
        said += " Above that a ceramic protection tube is needed, which no method here covers."
    else:
        able = [material for material in materials if material.limits.highest >= brief.hottest]
        best = min(able, key=lambda material: material.min_temperature)
        wanted, word, limit = brief.coldest, "lowest", best.limits.lowest
    return phrase(said, wanted=wanted, word=word, limit=limit, best=best.name)


def _unable(work: DesignState) -> Material | None:
    """The material of shank or flange that cannot take the temperatures, if there is one."""
    flange = work.context.reference.all(Material).get(work.brief.flange_material or "")
    metals = filter(None, (work.material, flange))
    return next((m for m in metals if not m.takes(work.brief.coldest, work.brief.hottest)), None)


@rule(State.MATERIAL, _unable, DEAD_END)
def material_out_of_range(work: DesignState) -> Phrase:
    """Give up, where the shank's or the flange's material cannot take the temperatures."""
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
    """Repeat the compatibility table's advice on the chosen material."""
    said = tuple(Phrase(NOTES[each.code].text, each.values) for each in _advice(work))
    return phrase("{advice:sentences}", advice=said)


def _doubt(material: str, exposures: Exposures) -> Phrase:
    """Why the alloy is unfounded, where the pipe is unknown and the fluid is so, or part of it."""
    if not exposures.known:
        said = (
            "Nothing says that {material} withstands corrosion here: neither the service nor the "
            "pipe's alloy is known."
        )
        return phrase(said, material=material)
    return phrase(
        "{material} is chosen for {services} alone. What else flows here may cause corrosion, and "
        "the pipe's alloy is not known.",
        material=material,
        services=tuple(plain(each.name) for each in exposures.services),
    )


def choice_notes(alloys: Alloys, material: str) -> Iterator[Note]:
    """What must be said of an alloy that the design chose, and the user did not name."""
    brief, context, reference = alloys.brief, alloys.context, alloys.context.reference
    exposures, choice = alloys.exposures, alloys.choice
    if choice and choice.basis is Basis.NEAREST and choice.exposure:
        usual = what_is_usual(choice.exposure, reference)
        yield note("no_usual_alloy", where=where(choice.exposure), usual=usual, material=material)
    pipe = brief.given.pipe_material
    is_listed = pipe in reference.all(Material)
    if pipe and choice and alloys.pipe and alloys.pipe.name not in (material, choice.material.name):
        yield note("pipe_passed_over", why=_why_not(alloys.pipe, alloys))
    # An Unknown fluid earns REVIEW already, and is asked about.
    if exposures.unknown and not brief.assumed("fluid"):
        if pipe and is_listed:
            # A steel pipe is known here only by the forging that matches it.
            family = family_of(pipe)
            kind = family.name if family and family.is_steel else pipe
            yield note("alloy_by_pipe", pipe=kind, material=material)
        else:
            code = "alloy_unfounded" if context.practice_rules.has_rules else "alloy_unchecked"
            yield note(code, doubt=_doubt(material, exposures))
    if pipe and not is_listed:
        code = "nobler_pipe" if is_special_alloy(pipe) else "unknown_pipe"
        yield note(code, pipe=pipe, material=material)
    if any(each.service.name not in reference.all(FluidService) for each in exposures.corrosive):
        yield note("services_wait", material=material)
