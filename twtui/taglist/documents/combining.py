"""One tag's values from several documents. What they give differently is worked out both ways."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, islice

from twtui.intake.possibilities import as_absolute
from twtui.intake.values import each_quantity, read_quantities
from twtui.model.errors import InputError
from twtui.model.fields import JOINT, UNREADABLE
from twtui.model.notes import Note
from twtui.model.reading import LeftOver, Possibility
from twtui.reference.catalogue import Reference
from twtui.reference.shares import read_share
from twtui.taglist.cases import Texts
from twtui.taglist.cells.account import Guess
from twtui.taglist.documents.shared_fields import OF_THE_TAG, disagreement, shared_fields
from twtui.taglist.documents.states import OF_A_STATE, cases_from
from twtui.taglist.documents.testimony import Testimony, agree
from twtui.taglist.documents.yielding import without_weak_guesses

# Of two design values the higher holds, and of two lowest temperatures the lower.
_EXTREMES = {"design_pressure": 1, "design_temperature": 1, "min_temperature": -1}


@dataclass(frozen=True, slots=True)
class Combined:
    """The `rows` of a tag's entry, with what the documents' differences leave to be said or tried.

    `headings` has the heading of each field that came from a joined document.
    """

    rows: list[Texts]
    headings: dict[str, str]
    left_over: list[LeftOver]
    notes: list[Note]
    guesses: list[Guess]


def combined(testimonies: Sequence[Testimony], line: str, reference: Reference) -> Combined:
    """What the documents say together. The first is the tag list; `line` is the tag's line."""
    testimonies = [_with_basis(each, testimonies, reference) for each in testimonies]
    testimonies, yielded = without_weak_guesses(testimonies, reference)
    rows = [
        {name: text for name, text in row.items() if name not in OF_THE_TAG}
        for row in cases_from(testimonies, reference)
    ]
    shared = shared_fields(testimonies, line, reference)
    left_over = [*yielded, *shared.left_over]
    for name, sign in _EXTREMES.items():
        rows = _with_extreme(rows, name, sign, testimonies)
        left_over += _losing_extremes(rows, name, testimonies)
    rows = [_with_services(row, testimonies, reference) for row in rows]
    rows = _with_faults(rows, testimonies)
    notes = list(shared.notes)
    for name in (*_EXTREMES, *OF_A_STATE):
        notes += islice(_differences(name, testimonies, reference), 1)
    rows = [shared.texts | row for row in rows]
    return Combined(rows, _joined_headings(testimonies), left_over, notes, shared.guesses)


def _joined_headings(testimonies: Sequence[Testimony]) -> dict[str, str]:
    """For each field that the tag list does not give, its heading in the first that does."""
    headings: dict[str, str] = {}
    for testimony in reversed(testimonies):
        given = {name for row in testimony.rows for name in row}
        headings |= {name: testimony.heading(name) for name in given - {UNREADABLE, "case"}}
    return {name: text for name, text in headings.items() if not testimonies[0].texts(name)}


def _with_basis(own: Testimony, every: Sequence[Testimony], reference: Reference) -> Testimony:
    """A stream table's plain kPa as absolute ones, if only then another document agrees."""
    others = [text for each in every if not each.family for text in each.texts("pressure")]
    plain = [text for text in own.texts("pressure") if as_absolute(text) != text]

    def is_shared(text: str) -> bool:
        return any(agree("pressure", text, other, reference) for other in others)

    if not own.family or any(map(is_shared, plain)):
        return own
    if not any(is_shared(as_absolute(text)) for text in plain):
        return own
    rows = (
        r | {"pressure": as_absolute(r["pressure"])} if "pressure" in r else r for r in own.rows
    )
    return replace(own, rows=tuple(rows))


def _differences(
    name: str, testimonies: Sequence[Testimony], reference: Reference
) -> Iterator[Note]:
    """A note for each document that shares no value of the field with another one."""
    giving = [each for each in testimonies if each.texts(name)]

    def texts_of(own: Testimony) -> list[str]:
        """Its texts, with those of its file's other cases."""
        family = [each for each in giving if each.family == own.family] if own.family else [own]
        return [text for each in family for text in each.texts(name)]

    for one, other in combinations(giving, 2):
        if one.family and one.family == other.family:
            continue
        ours, theirs = texts_of(one), texts_of(other)
        if not any(agree(name, a, b, reference) for a in ours for b in theirs):
            yield disagreement(name, one, other)


def _with_extreme(
    rows: Sequence[Texts], name: str, sign: int, testimonies: Sequence[Testimony]
) -> list[Texts]:
    """The cases with the worst design value: the highest, or with a `sign` of -1 the lowest."""

    def severity(text: str) -> float:
        # One that cannot be read wins, so that it is reported.
        return max((sign * value for value in _values_in(name, text)), default=float("inf"))

    tag_list, *others = testimonies
    joined = [text for each in others for text in each.texts(name)]
    found = []
    for n, row in enumerate(rows):
        own = [row[name]] if name in row else tag_list.texts(name)[:1]
        # A later case takes the first one's design values by itself.
        texts = [*own, *joined] if name in row or n == 0 else []
        found.append(row | {name: max(texts, key=severity)} if texts else row)
    return found


def _losing_extremes(
    rows: Sequence[Texts], name: str, testimonies: Sequence[Testimony]
) -> Iterator[LeftOver]:
    """The design values that no case took, but are tried: the tag list's, and any pair."""
    every = {text: each for each in reversed(testimonies) for text in each.texts(name)}
    taken = {row.get(name) for row in rows}
    for text, testimony in every.items():
        if text not in taken and (len(_values_in(name, text)) > 1 or not testimony.prefix):
            tried = (Possibility("worst", name, text),)
            yield LeftOver(testimony.heading(name), text, tried, disputed=True)


def _values_in(name: str, text: str) -> list[float]:
    """The values of a field's text in SI; none if it cannot be read."""
    with suppress(InputError):
        return [each.value for each in each_quantity(read_quantities(name, text))]
    return []


def _with_services(row: Texts, testimonies: Sequence[Testimony], reference: Reference) -> Texts:
    """The case with all that the documents say of corrosion."""
    services, found = reference.services, dict(row)
    fluids = {text for each in testimonies for text in each.texts("fluid")}
    # A label such as `Sour gas` that gave way to a listed fluid still names a service.
    special = [
        name
        for text in sorted(fluids - {row.get("fluid")})
        for name in services.read(text).services
        if not services.services[name].is_mild
        and name not in services.read(row.get("fluid", "")).services
    ]
    for name, more in (("service", []), ("special_service", special)):
        texts = [*_all_texts(name, row, testimonies), *more]
        if parts := dict.fromkeys(part for text in texts for part in text.split(JOINT)):
            found[name] = JOINT.join(parts)
    for name in ("h2s", "concentration"):
        if texts := _all_texts(name, row, testimonies):
            found[name] = max(texts, key=_share)
    return found


def _with_faults(rows: Sequence[Texts], testimonies: Sequence[Testimony]) -> list[Texts]:
    """The cases, of which the first has all that could not be read in any document."""
    faults = [f"{each.prefix}{text}" for each in testimonies for text in each.texts(UNREADABLE)]
    found = [{name: text for name, text in row.items() if name != UNREADABLE} for row in rows]
    if faults:
        found[0][UNREADABLE] = " ".join(faults)
    return found


def _all_texts(name: str, row: Texts, testimonies: Sequence[Testimony]) -> list[str]:
    """The case's text for a field, or else the tag list's; and then each joined document's."""
    tag_list, *others = testimonies
    own = [row[name]] if name in row else tag_list.texts(name)
    return [*own, *(text for each in others for text in each.texts(name))]


def _share(text: str) -> float:
    """The highest share in a text. One that cannot be read wins, so that it is reported."""
    with suppress(InputError):
        _, highest = read_share(text)
        return highest
    return float("inf")
