"""A tag's cases from several documents. States that agree are one case, and others one each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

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


@dataclass(slots=True)
class _Row:
    """The texts of one case, and the numbers of the testimonies that gave them."""

    texts: Texts
    givers: set[int]
    names: list[str] = field(default_factory=list)

    def has(self, names: Sequence[str]) -> bool:
        return any(name in self.texts for name in names)


def cases_from(testimonies: Sequence[Testimony], reference: Reference) -> list[Texts]:
    """The rows of all the cases. The first testimony's keep their own design values and service."""
    stated = [row for n, each in enumerate(testimonies) for row in _rows(n, each)]
    # A document with a flow leads, so that a case is named after it.
    flowing = {n for row in stated if row.has(FLOWS) for n in row.givers}
    stated.sort(key=lambda row: row.givers.isdisjoint(flowing))
    cases: list[_Row] = []
    for row in stated:
        same = _namesakes(row, [c for c in cases if _are_one(c, row, reference)])
        for case in same:
            case.texts, case.givers = _filled(case, row, reference), case.givers | row.givers
        if not same:
            cases.append(_Row(dict(row.texts), set(row.givers), row.names))
    for names in _ESSENTIALS:
        cases = [each for case in cases for each in _supplied(case, names, stated, reference)]
    for case in cases:
        for row in _namesakes(case, [row for row in stated if row.givers.isdisjoint(case.givers)]):
            case.texts = _filled(case, row, reference)
    return _named(cases) or [dict(testimonies[0].rows[0])]


def _rows(number: int, testimony: Testimony) -> Iterator[_Row]:
    for row in testimony.rows:
        texts = {name: text for name, text in row.items() if name in OF_A_STATE or not number}
        if row.keys().isdisjoint(OF_A_STATE):
            continue
        if "case_range" in row:
            texts["case_range"] = f"{number}.{row['case_range']}"
        names = [testimony.case or testimony.name if number else "", row.get("case", "")]
        yield _Row(texts | {"case": row.get("case", "")}, {number}, names)


def _namesakes(row: _Row, others: list[_Row]) -> list[_Row]:
    """Those of the others that have the row's case; all of them, if none has."""
    name = name_key(row.texts["case"])
    return [each for each in others if name and name_key(each.texts["case"]) == name] or others


def _are_one(case: _Row, row: _Row, reference: Reference) -> bool:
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
    case: _Row, names: Sequence[str], stated: Sequence[_Row], reference: Reference
) -> list[_Row]:
    """The case; or, if it lacks these fields, the case with each that other documents give."""
    others = [row for row in stated if row.has(names) and row.givers.isdisjoint(case.givers)]
    if case.has(names) or not others:
        return [case]
    others = _namesakes(case, others)
    return [
        _Row(
            _filled(case, row, reference),
            case.givers | row.givers,
            [*case.names, *row.names] if len(others) > 1 else case.names,
        )
        for row in others
    ]


def _filled(case: _Row, row: _Row, reference: Reference) -> Texts:
    """The case's texts, with those of another row that it lacks and that hold for it too."""
    own = case.texts
    given = {name: text for name, text in row.texts.items() if name not in ("case", *OF_THE_LINE)}
    if case.has(FLOWS):
        given = {name: text for name, text in given.items() if name not in (*FLOWS, "case_range")}
    fluids = [each["fluid"] for each in (own, given) if "fluid" in each]
    is_other = len({phase_of(own), phase_of(given)} - {None}) > 1
    if is_other or (len(fluids) > 1 and not agree("fluid", fluids[0], fluids[1], reference)):
        given = {n: text for n, text in given.items() if n not in (*_OF_THE_FLUID, "phase")}
    elif len(fluids) > 1 and reference.fluid_name(fluids[0]).record is None:
        own = own | {"fluid": fluids[1]} if reference.fluid_name(fluids[1]).record else own
    if "density" in given and "density" not in own:
        given["density"] = _density_at(given | own, given)
    return given | own


def _density_at(state: Texts, given: Texts) -> str:
    """A density that is given for one state, in another. A gas's goes with p / T."""
    density = quantity_in("density", given["density"])
    if density is None or density.unit.basis:
        return given["density"]
    phase = phase_of(state) or ("gas" if density.value < _LIGHTEST_LIQUID else "liquid")
    factor = 1.0
    for name, offset, power in (("pressure", ATMOSPHERE, 1), ("temperature", 0, -1)):
        new, old = (quantity_in(name, each.get(name, "")) for each in (state, given))
        if phase == "gas" and new and old and min(new.value, old.value) + offset > 0:
            factor *= ((new.value + offset) / (old.value + offset)) ** power
    return given["density"] if abs(factor - 1) < 0.01 else f"{density.value * factor:.4g} kg/m3"


def _name_from(names: Sequence[str]) -> str:
    """A case's name, from those of each document and its case in turn.

    >>> _name_from(["row 11 of lines.csv", "max", "S-6 of streams.csv", "max"])
    'row 11 of lines.csv max with S-6 of streams.csv'
    """
    new = ["" if name in names[:n] else name for n, name in enumerate(names)]
    pairs = (" ".join(new[n : n + 2]).strip() for n in range(0, len(new), 2))
    return " with ".join(filter(None, pairs))


def _named(cases: Sequence[_Row]) -> list[Texts]:
    """The different cases' texts. Where there are several, each is named after its documents."""
    different: dict[frozenset[tuple[str, str]], _Row] = {}
    for case in cases:
        different.setdefault(frozenset(e for e in case.texts.items() if e[0] != "case"), case)
    is_of_one = len({case.names[0] for case in different.values()}) == 1
    rows = []
    for case in different.values():
        name = _name_from(["", *case.names[1:]] if is_of_one else case.names)
        texts = {key: text for key, text in case.texts.items() if key != "case"}
        rows.append(
            texts | {"case": name or case.names[0] or "tag list"}
            if name or len(different) > 1
            else texts
        )
    return rows
