"""What a record's remarks say of the well's coating, its collar and the pipe's insulation."""

import re
from collections.abc import Iterator

from twtui.model.notes import note
from twtui.model.text import keys_in, name_key, words_of
from twtui.taglist.cells.account import Account, Guess
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.layout.records import SheetRecord
from twtui.taglist.sheet import is_struck

# The words here are model-written, in the lexicon's languages.
_CONCEPTS = ("remarks", "finish", "accessories")
_CLAUSE = re.compile(r"(?:[^,;.\n]|[.,](?=\d))+")
_LAYERS = "PTFE|PFA|FEP|E[CT]TFE|Halar|Teflon|tantal|carbide|karbid|carbur|ceramic|keramik|Colmonoy"
_LAYER = re.compile(rf"(?i)\b(?:{_LAYERS})")
_APPLIED = re.compile(
    r"(?i)coat|overlay|sleeve|beschicht|mantel|rev[eê]t|recubr|revesti|rivesti|bekle|gecoat"
)
_HARD_FACED = re.compile(r"(?i)stellit|hard.?fac|panzerung")
_COLLAR = re.compile(
    r"(?i)\b(?:support|velocity|frequency|anti.?vibration) collar|^collar\b|with (?:a )?collar"
    r"|stützring|collier de (?:support|maintien)|collar de (?:apoyo|soporte)|steunring"
)
_INSULATION = re.compile(
    r"(?i)\b(?:insulation|insulated|isolierung|dämmung|calorifuge|aislamiento|coibentazione|isolatie"
    r'|isolamento)(?: thickness| thk)?[ :=]+(\d+(?:[.,]\d+)? ?(?:mm\b|in\b|"))'
)
# A clause with one of these denies the thing, or is about another part than the shank.
_NOT_THIS = keys_in("""no, not, none, without, if, optional, kein, keine, nicht, ohne, sans, pas,
sin, senza, geen, niet, sem, pipe, line, lined, vessel, valve, gasket, bolt, bolts, stud, studs,
cable, wire, leads, head, sensor, plug, rohrleitung, kabel, dichtung, schrauben, nozzle, stutzen,
piquage, boquilla, bocchello, bocal, tuyauterie, tubería, tubazione, leiding""")
_YES = keys_in("yes, y, x, required, ja, oui, sí, si, sim")


def read_fittings(layout: Layout, record: SheetRecord, account: Account) -> None:
    """Give the account the coating and insulation that only a remark names, and tell of a collar.

    A collar with no position cannot be worked out or drawn.
    """
    for column, clause in _clauses(layout, record):
        insulated = _INSULATION.search(clause)
        if insulated and not account.gives("insulation"):
            account.common["insulation"] = insulated[1]
            account.also_read.append(column.label)
        if not _NOT_THIS.isdisjoint(words_of(clause)):
            continue
        if _is_coating(clause) and not account.gives("coating"):
            account.common["coating"] = clause
            account.guesses.append(Guess(column.label, "coating", "a coating", clause))
            account.also_read.append(column.label)
        if _COLLAR.search(clause) and not account.gives("support_position"):
            account.notes.append(note("collar_unplaced", column=column.label))


def _is_coating(clause: str) -> bool:
    return bool(_HARD_FACED.search(clause) or (_LAYER.search(clause) and _APPLIED.search(clause)))


def _clauses(layout: Layout, record: SheetRecord) -> Iterator[tuple[Column, str]]:
    """The clauses of the remarks. A column that is answered `Yes` gives its heading as one."""
    for column in layout.columns:
        if column.meaning or column.chosen:
            continue
        cell = record.cells.get(column.index, "")
        if not cell or column.is_result or is_struck(cell):
            continue
        if len(cell) <= len("required") and name_key(cell) in _YES:
            yield column, column.label
        elif column.concept and column.concept.name in _CONCEPTS:
            yield from ((column, each.strip()) for each in _CLAUSE.findall(cell))
