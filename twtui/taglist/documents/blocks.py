"""The blocks of a stream table: the whole stream, each phase, and the composition.

A simulator repeats `Mass flow` and `Density` in each block, so each is laid out by itself.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from twtui.model.text import is_unknown, printable
from twtui.reference.catalogue import Reference
from twtui.taglist.documents.places import PlacedHead, is_of_composition, phase_in, placed_heads
from twtui.taglist.headings.meanings import Meaning
from twtui.taglist.headings.units import kinds_of, marks_of, name_and_unit
from twtui.taglist.layout.columns import Column, Layout, first_cells
from twtui.taglist.layout.guessed import heading_unit
from twtui.taglist.layout.known import as_chosen
from twtui.taglist.layout.reader import layout_of
from twtui.taglist.layout.tables import ColumnHead, SheetTable
from twtui.taglist.lexicon.concepts import concept
from twtui.taglist.lexicon.proposals import likely_field, terms_of
from twtui.units.kinds import KINDS

# Energy, surface tension, and moles in a volume: `Heat flow` is no flow, nor is that a density.
_UNIT_OF_NO_FIELD = re.compile(
    r"(?<![A-Za-z])(?:[kMG]?J|[kMG]?[Cc]al|(?i:M{0,2}btu)|k?W|[Ww]att|dynes?|m?N/m)(?![A-Za-z²2])"
    r"|(?i:flow|duty|heat|power)\W+MW\b"
    r"|mole?/(?:m[3³]|cum|cc|[lL]|ft[3³]|cuft)|(?:m[3³]|cum|cc|ft[3³]|cuft)/\w*mol"
)
# With any other word, as in `Design flow`, a molar or standard flow may be of another case.
_OF_THE_SAME_FLOW = frozenset(
    [
        "flow",
        "rate",
        "molecular",
        "standard",
        "normal",
        "ideal",
        "gas",
        "vapour",
        "liquid",
        "volume",
        "total",
        "condition",
    ]
)
_SHARE_UNIT = re.compile(r"%|pp[mb]|frac")


@dataclass(frozen=True, slots=True)
class PhaseBlock:
    """The columns of one phase, under the `title` that the table gives it."""

    title: str
    phase: str
    layout: Layout


@dataclass(frozen=True, slots=True)
class Blocks:
    """The columns of the `whole` stream, of its `phases`, and those that only `restate` others."""

    whole: Layout
    phases: tuple[PhaseBlock, ...] = ()
    restate: tuple[Column, ...] = ()

    @property
    def together(self) -> Layout:
        """One layout with every column, in the order of the sheet."""
        of_phases = (column for block in self.phases for column in block.layout.columns)
        columns = sorted((*self.whole.columns, *of_phases, *self.restate), key=lambda c: c.index)
        return replace(self.whole, columns=tuple(columns))


def has_both_phases(table: SheetTable) -> bool:
    """Whether the table has headings of a gas and of a liquid."""
    return _name_both_phases(placed_heads(table))


def _name_both_phases(heads: Iterable[PlacedHead]) -> bool:
    return {phase_in(each.phase_title) for each in heads} - {""} == {"gas", "liquid"}


def blocks_of(
    layout: Layout, choices: Mapping[str, Meaning | None], reference: Reference
) -> Blocks:
    """The table's columns, sorted into its blocks."""
    table = layout.table
    placed = list(placed_heads(table))
    if not _name_both_phases(placed):
        # With no other phase beside it, a `Gas flow` is the whole flow.
        placed = [replace(e, phase_title="") if e.names_its_phase else e for e in placed]
    components = [each for each in placed if each.components]
    analysis = _analysis(components)
    rest = [each for each in placed if not each.components]
    restating = [each for each in rest if _restates(each.head, rest)]
    by_title: dict[str, list[ColumnHead]] = {"": []}
    for each in rest:
        if each not in restating:
            by_title.setdefault(each.phase_title, []).append(each.head)
    laid_out = {
        title: _block(table, title, heads, choices, reference) for title, heads in by_title.items()
    }
    whole = laid_out.pop("")
    of_whole = (replace(each, phase_title="") for each in analysis)
    shares = (as_chosen(_unused(table, each, "composition"), choices) for each in of_whole)
    unused = [
        *(_unused(table, each, "properties") for each in restating),
        *(_unused(table, each, "copy") for each in components if each not in analysis),
    ]
    return Blocks(
        replace(whole, columns=(*whole.columns, *shares)),
        tuple(PhaseBlock(title, phase_in(title), own) for title, own in laid_out.items()),
        tuple(unused),
    )


def _flow_basis(head: ColumnHead) -> str | None:
    """What a flow is counted in: `mass`, `molar`, a standard state, or nothing for a volume."""
    label = head.lowest
    unit = KINDS["flow"].unit(head.unit or name_and_unit(label).unit)
    if marks_of(*head.parts).standard and (unit or likely_field(label) == "flow_rate"):
        return "standard"
    return unit.basis if unit else None


def _restates(head: ColumnHead, every: Sequence[PlacedHead]) -> bool:
    """Whether a row cannot bear by its unit, or gives in other terms what another row gives."""
    heading, terms = " ".join((*head.parts[-1:], head.unit)), terms_of(head.lowest)
    # In `Mass flow W [kg/h]`, W is a symbol and no watt.
    units = (head.unit, *re.findall(r"[\[(]([^\])]+)", heading))
    if _UNIT_OF_NO_FIELD.search(heading) and not any(map(kinds_of, units)):
        return True
    if "fraction" in terms and terms & {"liquid", "solids", "solid"}:
        return True
    if "density" in terms and marks_of(*head.parts).standard:
        others = (each.head.parts for each in every if each.head is not head)
        return any("density" in terms_of(" ".join(parts)) for parts in others)
    is_restated = _flow_basis(head) not in (None, "mass", "") and terms <= _OF_THE_SAME_FLOW
    return is_restated and any(_flow_basis(each.head) in ("mass", "") for each in every)


def _analysis(components: Sequence[PlacedHead]) -> list[PlacedHead]:
    """The first list of the whole stream's shares; with none, only what makes the stream sour."""
    of_whole = [each for each in components if not each.phase_title] or list(components)
    shares = [each for each in of_whole if _flow_basis(each.head) is None]
    if not shares:
        return [each for each in of_whole if "h2s" in terms_of(each.head.lowest)][:1]
    first = shares[0]
    return [
        each
        for each in shares
        if (each.components, each.phase_title) == (first.components, first.phase_title)
        if each.head.parts and "total" not in terms_of(each.head.lowest)
    ]


def _unused(table: SheetTable, placed: PlacedHead, name: str) -> Column:
    """The column of a head that gives no field, as this concept."""
    head = placed.head
    if is_of_composition(placed.components) and placed.components not in head.parts[-1:]:
        head = replace(head, parts=(placed.components, *head.parts[-1:]))
    titles = () if placed.names_its_phase else (placed.phase_title,)
    label = printable(" ".join(dict.fromkeys((*titles, *head.parts))).strip())
    unit = head.unit if _SHARE_UNIT.search(head.unit) else ""
    sample = next(first_cells(table, head.index), "")
    why = "of its place in a stream table"
    return Column(head, label, sample, "known", why, concept=concept(name), unit=unit)


def _block(
    table: SheetTable,
    title: str,
    heads: list[ColumnHead],
    choices: Mapping[str, Meaning | None],
    reference: Reference,
) -> Layout:
    """The layout of one block's heads, each labelled with the block's title."""
    columns = layout_of(replace(table, heads=heads), {} if title else choices, reference).columns
    if title:
        named = (
            c if phase_in(c.label) else replace(c, label=f"{title} {c.label}") for c in columns
        )
        columns = tuple(as_chosen(column, choices) for column in named)
    return Layout(table, _by_mass(columns), ())


def _by_mass(columns: tuple[Column, ...]) -> tuple[Column, ...]:
    """The columns with a mass flow as the flow, since it holds in any state of the fluid."""

    def is_mass(column: Column) -> bool:
        unit = KINDS["flow"].unit(heading_unit(column))
        return unit is not None and unit.basis == "mass" and not is_unknown(column.sample)

    used = [c for c in columns if c.gives("flow_rate")]
    spare = [c for c in columns if c.second and c.second.field == "flow_rate" and is_mass(c)]
    if len(used) != 1 or not spare or is_mass(used[0]) or used[0].chosen:
        return columns
    volume, mass = used[0], spare[0]
    swapped = {
        volume.index: replace(volume, meaning=None, second=volume.meaning, extra=True),
        mass.index: replace(mass, meaning=mass.second, second=None, certainty="guessed"),
    }
    return tuple(swapped.get(column.index, column) for column in columns)
