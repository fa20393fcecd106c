"""Which block of a stream table each heading stands in: the whole, a phase, or components."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from twtui.reference.compositions.tokens import ComponentName, tokens_in
from twtui.taglist.headings.units import kinds_of, marks_of, name_and_unit
from twtui.taglist.layout.columns import first_cells
from twtui.taglist.layout.tables import ColumnHead, SheetTable, is_numeric
from twtui.taglist.lexicon.proposals import likely_concept, likely_field, terms_of
from twtui.taglist.lexicon.terms import dictionary

# A phase has its own value of these.
OF_A_PHASE = (
    "flow_rate", "density", "viscosity", "molecular_weight", "compressibility",
    "specific_gravity", "api_gravity",
)  # fmt: skip
_PHASES = {"vapour": "gas", "gas": "gas", "steam": "gas", "liquid": "liquid", "aqueous": "liquid"}
_OF_COMPOSITION = frozenset(["composition", "fraction", "component", "components"])
# As in `Comp Mole Frac (Methane)`.
_IN_BRACKETS = re.compile(r"(?i)(?P<title>(?:master )?comp\b[^()]*)\((?P<name>.+)\)(?P<rest>.*)")


@dataclass(frozen=True, slots=True)
class PlacedHead:
    """A head, the title of the phase that it is of, and that of its list of components."""

    head: ColumnHead
    phase_title: str = ""
    components: str = ""

    @property
    def names_its_phase(self) -> bool:
        """Whether its own heading gives its phase, as `Vapour density` does, and no title."""
        return self.phase_title in ("gas", "liquid")


def phase_in(text: str) -> str:
    """The one phase that a title or a heading names; else nothing."""
    phases = {_PHASES[term] for term in terms_of(text) & _PHASES.keys()}
    return phases.pop() if len(phases) == 1 else ""


def is_of_composition(title: str) -> bool:
    """Whether a title says that components and their shares follow."""
    return bool(terms_of(title) & _OF_COMPOSITION) or "%" in title


def placed_heads(table: SheetTable) -> Iterator[PlacedHead]:
    """Each head with the block that it stands in."""
    phase_title = components = above = ""
    titles = _titles(table)
    for head in table.heads:
        if not table.across:
            phase_title = components = ""
        elif above and head.unit and not head.parts:
            head = replace(head, parts=(above,))  # the same quantity in another unit
        label = head.lowest
        for title in titles[head.index]:
            if is_of_composition(title):
                components = title
                phase_title = phase_title or (title if phase_in(title) else "")
            elif terms_of(title):
                phase_title = title if phase_in(title) else ""
                components = ""
        if (found := _IN_BRACKETS.fullmatch(label)) and _holds_figures(table, head):
            unit = head.unit or name_and_unit(f"name {found['rest']}").unit
            component = replace(head, parts=(found["name"],), unit=unit)
            yield PlacedHead(component, phase_title, found["title"])
        elif _is_component(label) or (components and _may_be_component(table, head)):
            yield PlacedHead(head, phase_title, components or above or "composition")
        else:
            components, above = "", label
            yield _of_a_property(table, head, phase_title)


def _of_a_property(table: SheetTable, head: ColumnHead, phase_title: str) -> PlacedHead:
    """A head that names no component, placed in its phase's block or in the whole stream's."""
    label = head.lowest
    field = likely_field(label)
    if phase_title:
        # Under the last block may follow what is of the whole stream, such as its remarks.
        is_own = field in OF_A_PHASE or (not field and _holds_figures(table, head))
        return PlacedHead(replace(head, parts=head.parts[-1:]), phase_title if is_own else "")
    # `Std liquid flow` is the whole stream's, as if it were a liquid.
    is_own = field in OF_A_PHASE and not marks_of(*head.parts, head.unit).standard
    return PlacedHead(head, phase_in(label) if is_own else "")


def _titles(table: SheetTable) -> dict[int, list[str]]:
    """By head, the titles that begin over it: rows with no values, or cells at the side."""
    if not table.across:
        return {head.index: list(head.parts[:-1]) for head in table.heads}
    found: dict[int, list[str]] = {head.index: [] for head in table.heads}
    waiting: list[str] = []
    for line, cells in table.sheet.rows.items():
        if line < table.heads[0].index:
            continue
        waiting += [cell for n, cell in cells.items() if n < table.heading_line and len(cell) > 2]
        label = cells.get(table.heading_line, "")
        if line in found and not cells.keys().isdisjoint(table.records):
            found[line], waiting = waiting, []
        elif label and likely_field(label) not in OF_A_PHASE and not _is_component(label):
            waiting.append(" ".join(cells.values()))
    return found


def _is_component(label: str) -> bool:
    """Whether a heading is the name of a substance and nothing else, as `n-Butane` is."""
    items = tokens_in(name_and_unit(label).name).items
    if len(items) != 1 or not (isinstance(items[0], ComponentName) and items[0].ingredient):
        return False
    return len(label) > 1 and not phase_in(label) and likely_field(label) in ("", "h2s")


def _may_be_component(table: SheetTable, head: ColumnHead) -> bool:
    """Whether a row among components is one more, though its name is not known: `NBP 125`."""
    label = head.lowest
    is_property = terms_of(label) & dictionary().bearing or likely_concept(label) == "remarks"
    has_other_unit = kinds_of(head.unit or name_and_unit(label).unit) - {"flow"}
    return not (is_property or has_other_unit) and _holds_figures(table, head)


def _holds_figures(table: SheetTable, head: ColumnHead) -> bool:
    return all(is_numeric(cell) and " " not in cell for cell in first_cells(table, head.index))
