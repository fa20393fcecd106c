"""One stream from its blocks: the phase that it has gives what the whole stream's block lacks."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from twtui.intake.values import each_quantity, read_quantities
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.reading import LeftOver, Possibility
from twtui.taglist.cases import Texts
from twtui.taglist.cells.account import Account, Fault
from twtui.taglist.documents.blocks import PhaseBlock
from twtui.taglist.documents.places import OF_A_PHASE
from twtui.taglist.rows import ReadRecord
from twtui.units.parse import Quantity

_TWO_PHASES = "no method covers two-phase flow, so the well is worked out in their even mixture"


@dataclass(frozen=True, slots=True)
class ReadPhase:
    """One block of one stream, as it was read."""

    block: PhaseBlock
    row: ReadRecord

    def value(self, name: str) -> Quantity | None:
        """The highest value of a field in it, if it has any."""
        account = self.row.account
        texts = (each.get(name, "") for each in account.all_texts)
        values = (value for text in texts if (value := quantity_in(name, text)))
        return max(values, key=lambda each: each.value, default=None)

    @property
    def is_present(self) -> bool:
        """Whether the stream has this phase. Simulators print zeros for one that it lacks."""
        measure = self.value("flow_rate") or self.value("density")
        if measure is None:
            return self.row.account.gives(*OF_A_PHASE)
        return measure.value > 0


def has_figure(cell: str) -> bool:
    """Whether a cell holds any number but zero."""
    return re.search(r"[1-9]", re.sub(r"(?i)(?<=\d)e[+-]?\d+", "", cell)) is not None


def quantity_in(name: str, text: str) -> Quantity | None:
    """The highest value in a field's text; None if it has none that can be read."""
    with suppress(InputError):
        values = each_quantity(read_quantities(name, text)) if text else ()
        return max(values, key=lambda each: each.value, default=None)
    return None


def take_phases(whole: Account, phases: Sequence[ReadPhase]) -> list[ReadPhase]:
    """Complete a stream's account from the phases that it has, and return those."""
    present = [each for each in phases if each.is_present]
    # With no flows in the blocks, a density may be printed for a phase that is not there.
    if (stated := phase_of(whole.common)) and not any(each.value("flow_rate") for each in present):
        present = [each for each in present if each.block.phase == stated] or present
    for each in present:
        account = each.row.account
        whole.guesses += account.guesses
        whole.notes += account.notes
        whole.faults += account.faults
    for each in phases:
        whole.left_over += [cell for cell in each.row.account.left_over if has_figure(cell.text)]
    if len(present) == 1:
        _take_only_phase(whole, present[0])
    elif present:
        _take_mixture(whole, present)
    return present


def phase_of(texts: Texts) -> str | None:
    """The one phase that a case's vapour fraction or phase states, if they do."""
    fraction = texts.get("quality", "").replace(",", ".")
    if re.fullmatch(r"0(?:\.0*)? ?%?", fraction):
        return "liquid"
    if re.fullmatch(r"1(?:\.0*)?|100(?:\.0*)? ?%", fraction):
        return "gas"
    return FIELDS["phase"].choice(texts.get("phase", ""))


def _take_only_phase(whole: Account, only: ReadPhase) -> None:
    """Give the stream what only its one phase states. Another flow or density there is tried."""
    own, given = only.row.account, {name for name in FIELDS if whole.gives(name)}
    for case, texts in ((None, own.common), *own.by_case.items()):
        for name, text in texts.items():
            if name not in given:
                (whole.by_case.setdefault(case, {}) if case else whole.common)[name] = text
            elif name in ("flow_rate", "density") and text != whole.common.get(name):
                tried = Possibility("worst" if name == "flow_rate" else "instead", name, text)
                whole.left_over.append(LeftOver(only.block.title, text, (tried,)))
    if not whole.gives("phase", "quality"):
        whole.common["phase"] = only.block.phase


def _take_mixture(whole: Account, present: Sequence[ReadPhase]) -> None:
    """Make the stream one fluid with its phases' total flow and mean density. It cannot PASS."""
    volumes, mass = [], 0.0
    for each in present:
        flow, density = each.value("flow_rate"), each.value("density")
        if not (flow and density and density.value > 0 and flow.unit.basis in ("mass", "")):
            cause = (
                "its stream has several phases, and not each has a flow and a density. No method "
                "covers two-phase flow: give a case for each phase."
            )
            whole.faults.append(Fault(cause))
            return
        volumes.append(flow.value / density.value if flow.unit.basis else flow.value)
        mass += volumes[-1] * density.value
    main = present[volumes.index(max(volumes))]
    for texts in whole.all_texts:
        for name in ("quality", "phase", *OF_A_PHASE):
            if name != "flow_rate":
                texts.pop(name, None)
    if not whole.gives("flow_rate"):
        whole.common["flow_rate"] = f"{3600 * mass:.6g} kg/h"
    whole.common |= {"phase": main.block.phase, "density": f"{mass / sum(volumes):.6g} kg/m3"}
    if viscosity := main.row.account.common.get("viscosity"):
        whole.common["viscosity"] = viscosity
    whole.left_over = [
        each for each in whole.left_over if all(p.field != "quality" for p in each.possibilities)
    ]
    titles = " and ".join(each.block.title for each in present)
    whole.left_over.append(LeftOver("phases", titles, obstacle=_TWO_PHASES))
