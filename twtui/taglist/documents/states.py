"""A tag's cases from several documents. States that agree are one case, and others one each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from twtui.model.fields import FIELDS, UNREADABLE
from twtui.model.text import name_key
from twtui.reference.catalogue import Reference
from twtui.taglist.cases import Texts
from twtui.taglist.documents.phases import phase_of, quantity_in
from twtui.taglist.documents.testimony import Testimony, agree
from twtui.units.kinds import ATMOSPHERE

FLOWS = ("velocity", "flow_rate")
# These hold for the line, whatever its case.
OF_THE_LINE = (
    "design_pressure", "design_temperature", "min_temperature", "service", "special_service",
    "h2s", "concentration", UNREADABLE,
)  # fmt: skip
OF_A_STATE = tuple(
    name
    for name, each in FIELDS.items()
    if each.per_case and name not in (*OF_THE_LINE, "case", "case_range")
)
# A case that lacks one of these groups is worked out with each that another document has.
_ESSENTIALS = (FLOWS, ("pressure",), ("temperature",))
_DENSITIES = ("density", "specific_gravity", "api_gravity", "molecular_weight")
_OF_THE_FLUID = (*_DENSITIES, "viscosity", "compressibility", "gravity_temperature", "quality")
# With no phase stated, a fluid that is lighter than this is a gas [kg/m³].
_LIGHTEST_LIQUID = 250


class _CaseSource(NamedTuple):
    """A joined document, or nothing for the tag list; and what that calls the case."""

    document: str
    case: str


@dataclass(slots=True)
class _JoinedCase:
    """The texts of one case, the numbers of the testimonies that gave them, and what names it."""

    texts: Texts
    givers: set[int]
    sources: list[_CaseSource]

    def has(self, names: Sequence[str]) -> bool:
        return any(name in self.texts for name in names)


def cases_from(testimonies: Sequence[Testimony], reference: Reference) -> list[Texts]:
    """The rows of all the cases. The first testimony's keep their own design values and service."""
    stated = [row for n, each in enumerate(testimonies) for row in _rows(n, each)]
    # A document with a flow leads, so that a case is named after it.
    flowing = {n for row in stated if row.has(FLOWS) for n in row.givers}
    stated.sort(key=lambda row: row.givers.isdisjoint(flowing))
    cases: list[_JoinedCase] = []
    for row in stated:
        same = _namesakes(row, [c for c in cases if _are_one(c, row, reference)])
        for case in same:
            case.texts, case.givers = _filled(case, row, reference), case.givers | row.givers
        if not same:
            cases.append(_JoinedCase(dict(row.texts), set(row.givers), row.sources))
    for names in _ESSENTIALS:
        cases = [each for case in cases for each in _supplied(case, names, stated, reference)]
    for case in cases:
        for row in _namesakes(case, [row for row in stated if row.givers.isdisjoint(case.givers)]):
            case.texts = _filled(case, row, reference)
    return _named(cases) or [dict(testimonies[0].rows[0])]


def _rows(number: int, testimony: Testimony) -> Iterator[_JoinedCase]:
    """A case for each of the testimony's rows that gives some state. Number 0 is the tag list."""
    is_tag_list = number == 0
    document = "" if is_tag_list else testimony.case or testimony.name
    for row in testimony.rows:
        if row.keys().isdisjoint(OF_A_STATE):
            continue
        texts = {name: text for name, text in row.items() if name in OF_A_STATE or is_tag_list}
        if "case_range" in row:
            texts["case_range"] = f"{number}.{row['case_range']}"
        case = row.get("case", "")
        yield _JoinedCase(texts | {"case": case}, {number}, [_CaseSource(document, case)])


def _namesakes(row: _JoinedCase, others: list[_JoinedCase]) -> list[_JoinedCase]:
    """Those of the others that have the row's case; all of them, if none has."""
    name = name_key(row.texts["case"])
    return [each for each in others if name and name_key(each.texts["case"]) == name] or others


def _are_one(case: _JoinedCase, row: _JoinedCase, reference: Reference) -> bool:
    """Whether another document's row gives nothing differently from the case."""
    if not case.givers.isdisjoint(row.givers):
        return False
    flows = [each.texts.keys() & FLOWS for each in (case, row)]
    # A velocity and a flow rate can be compared only once they are worked out.
    if all(flows) and flows[0] != flows[1]:
        return False
    shared = case.texts.keys() & row.texts.keys() & set(OF_A_STATE)
    phases = {phase_of(each.texts) for each in (case, row)} - {None}
    return len(phases) < 2 and all(
        agree(name, case.texts[name], row.texts[name], reference) for name in shared
    )


def _supplied(
    case: _JoinedCase, names: Sequence[str], stated: Sequence[_JoinedCase], reference: Reference
) -> list[_JoinedCase]:
    """The case; or, if it lacks these fields, the case with each that other documents give."""
    others = [row for row in stated if row.has(names) and row.givers.isdisjoint(case.givers)]
    if case.has(names) or not others:
        return [case]
    others = _namesakes(case, others)
    return [
        _JoinedCase(
            _filled(case, row, reference),
            case.givers | row.givers,
            [*case.sources, *row.sources] if len(others) > 1 else case.sources,
        )
        for row in others
    ]


def _filled(case: _JoinedCase, row: _JoinedCase, reference: Reference) -> Texts:
    """The case's texts, with those of another row that it lacks and that hold for it too."""
    own = case.texts
    given = {name: text for name, text in row.texts.items() if name not in ("case", *OF_THE_LINE)}
    if case.has(FLOWS):
        given = {name: text for name, text in given.items() if name not in (*FLOWS, "case_range")}
    ours, theirs = own.get("fluid"), given.get("fluid")
    is_other = len({phase_of(own), phase_of(given)} - {None}) > 1
    if ours is not None and theirs is not None:
        is_other = is_other or not agree("fluid", ours, theirs, reference)
        # A label gives way to a listed fluid.
        if not is_other and _is_listed(theirs, reference) and not _is_listed(ours, reference):
            own = own | {"fluid": theirs}
    if is_other:
        given = {n: text for n, text in given.items() if n not in (*_OF_THE_FLUID, "phase")}
    if "density" in given and "density" not in own:
        given["density"] = _density_at(given | own, given)
    return given | own


def _is_listed(fluid: str, reference: Reference) -> bool:
    return reference.fluid_name(fluid).record is not None


def _density_at(state: Texts, given: Texts) -> str:
    """A density that is given for one state, in another. A gas's goes with p / T."""
    density = quantity_in("density", given["density"])
    if density is None or density.unit.basis:
        return given["density"]
    phase = phase_of(state) or ("gas" if density.value < _LIGHTEST_LIQUID else "liquid")
    if phase != "gas":
        return given["density"]

    def ratio(name: str, zero: float) -> float:
        """The field in the state over the given one, both from absolute `zero`; else 1."""
        new, old = (quantity_in(name, each.get(name, "")) for each in (state, given))
        if new and old and min(new.value, old.value) > zero:
            return (new.value - zero) / (old.value - zero)
        return 1.0

    factor = ratio("pressure", -ATMOSPHERE) / ratio("temperature", 0)
    return given["density"] if abs(factor - 1) < 0.01 else f"{density.value * factor:.4g} kg/m3"


def _name_from(sources: Sequence[_CaseSource]) -> str:
    """A case's name, from those of each document and its case in turn. None is said twice.

    >>> _name_from([_CaseSource("row 11 of lines.csv", "max"), _CaseSource("S-6 of s.csv", "max")])
    'row 11 of lines.csv max with S-6 of s.csv'
    """
    said: set[str] = set()
    parts = []
    for source in sources:
        parts.append(" ".join(name for name in dict.fromkeys(source) if name not in said).strip())
        said.update(source)
    return " with ".join(filter(None, parts))


def _named(cases: Sequence[_JoinedCase]) -> list[Texts]:
    """The different cases' texts. Where there are several, each is named after its documents."""
    different: dict[frozenset[tuple[str, str]], _JoinedCase] = {}
    for case in cases:
        different.setdefault(frozenset(_unnamed(case).items()), case)
    is_of_one = len({case.sources[0].document for case in different.values()}) == 1
    rows = []
    for case in different.values():
        first, *rest = case.sources
        name = _name_from([first._replace(document=""), *rest] if is_of_one else case.sources)
        texts = _unnamed(case)
        if name or len(different) > 1:
            texts["case"] = name or first.document or "tag list"
        rows.append(texts)
    return rows


def _unnamed(case: _JoinedCase) -> Texts:
    return {name: text for name, text in case.texts.items() if name != "case"}
