"""Giving each field to one column, for the whole sheet at once."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from twtui.taglist.headings.meanings import NORMAL, CaseName
from twtui.taglist.lexicon.concepts import FAIR
from twtui.taglist.lexicon.evidence import DESCRIBED
from twtui.taglist.lexicon.proposals import ConceptProposal

# Without these a tag cannot PASS, so each draws the best column that is left.
_NEEDED = (
    "tag", "material", "root_diameter", "tip_diameter", "bore", "length", "tip_thickness",
    "connection", "fluid", "temperature", "pressure", "velocity", "flow_rate", "pipe",
)  # fmt: skip
_DECISIVE = ("design_pressure", "design_temperature")
_DRAW = 0.2
# A column is given nothing that scores this much under its best proposal.
_REACH = 0.3
# Two proposals that score within this of each other are a tie.
_TIE = 0.02
_STANDS_FOR = {
    "velocity": "flow_rate",
    "flow_rate": "velocity",
    "pipe_bore": "pipe",
    "pipe.outside": "pipe",
    "connection.size": "connection",
}


class Slot(NamedTuple):
    """The place of one column: the names of a concept and of its case."""

    concept: str
    case: str


@dataclass(frozen=True, slots=True)
class Award:
    """What a column gets. A `second` is of a field that another column has a better claim to."""

    proposal: ConceptProposal
    second: bool = False


def slot_of(name: str, case: CaseName | None) -> Slot:
    """The place of a concept in a case. No case and the normal one are the same."""
    return Slot(name, str(case or NORMAL))


def awards(
    columns: Mapping[int, Sequence[ConceptProposal]], taken: Collection[Slot]
) -> dict[int, Award]:
    """The award of each column that has a clear one. Known columns have `taken` their slots."""
    given = {slot.concept for slot in taken}
    given |= {own[0].concept.name for own in columns.values() if own and own[0].score > 0.8}
    given |= {_STANDS_FOR[name] for name in given & _STANDS_FOR.keys()}
    needed = set(_NEEDED) - given
    bids = {
        n: {
            slot_of(each.concept.name, each.case): each
            for each in own
            if _is_contested(each) and each.score >= own[0].score - _REACH
            if slot_of(each.concept.name, each.case) not in taken
            # Another state of a quantity that the sheet has, such as a steam-out temperature.
            if not (each.loose and each.score <= 0.8 and each.concept.name in given)
        }
        for n, own in columns.items()
    }
    won = _best_matching(bids, columns, needed)
    found = {}
    for n, own in columns.items():
        if award := _award(own, won.get(n), needed):
            found[n] = award
    return found


def _is_contested(proposal: ConceptProposal) -> bool:
    """Whether only one column can have it. Any number may describe the well, or not bear on it."""
    return bool(proposal.concept.field) and proposal.concept.name not in DESCRIBED


def _free(own: Sequence[ConceptProposal]) -> ConceptProposal | None:
    """The best fair proposal that needs no slot."""
    return next((each for each in own if not _is_contested(each) and each.score >= FAIR), None)


def _best_matching(
    bids: dict[int, dict[Slot, ConceptProposal]],
    columns: Mapping[int, Sequence[ConceptProposal]],
    needed: set[str],
) -> dict[int, ConceptProposal]:
    """The matching of columns to slots that gains the most over leaving the columns without one."""
    gains: dict[tuple[int, Slot], float] = {}
    for place, (n, own) in enumerate(bids.items()):
        free = _free(columns[n])
        # A column whose whole heading is of something else is drawn to nothing but the tag.
        is_settled = free and free.exact and not free.concept.field
        for slot, proposal in own.items():
            if is_settled and slot.concept != "tag" and proposal.score < FAIR + _DRAW:
                continue
            # Of two that are alike, the one further left wins.
            score = proposal.score + (_DRAW if slot.concept in needed else 0) - 1e-6 * place
            if (gain := score - (free.score - _TIE if free else FAIR)) > 0:
                gains[n, slot] = gain
    bidders, slots = sorted({n for n, _ in gains}), sorted({slot for _, slot in gains})
    # Where no two bids compete, each wins, and scipy need not be loaded.
    if len(bidders) == len(slots) == len(gains):
        return {n: bids[n][slot] for n, slot in gains}
    from scipy.optimize import linear_sum_assignment

    table = [[gains.get((n, slot), 0) for slot in slots] for n in bidders]
    pairs = zip(*linear_sum_assignment(table, maximize=True), strict=True)
    return {bidders[a]: bids[bidders[a]][slots[b]] for a, b in pairs if table[a][b] > 0}


def _award(
    own: Sequence[ConceptProposal], won: ConceptProposal | None, needed: set[str]
) -> Award | None:
    """What a column gets of its `own` proposals, given any that `won` a slot; None if in doubt."""
    free = _free(own)
    if won:
        is_tied = free and not free.concept.field and abs(free.score - won.score) < _TIE
        is_decisive = won.concept.name in _DECISIVE
        return None if is_tied and is_decisive and won.concept.name not in needed else Award(won)
    best = own[0] if own and own[0].score >= FAIR else None
    if best and _is_contested(best) and not (free and free.score > best.score - 0.1):
        return Award(best, second=True)
    # `DP` is a pressure drop or a design pressure, and only the second can fail a well.
    is_doubted = (
        free
        and not free.exact
        and any(each.concept.name in _DECISIVE and each.score > free.score - _REACH for each in own)
    )
    return Award(free) if free and not is_doubted else None
