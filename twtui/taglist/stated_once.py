"""Values that no column gives, because a title or a note states them once for several tags."""

from collections.abc import Sequence

from twtui.intake.wells import SIZES_GIVEN_BY
from twtui.model.reading import LeftOver
from twtui.taglist.cells.account import Account, Guess, taken_for
from twtui.taglist.headings.meanings import Meaning

# An existing well cannot be checked without these.
_NEEDED = ("bore", "tip_thickness", "root_diameter", "tip_diameter", "material")


def take_stated_once(accounts: Sequence[Account], around: Sequence[LeftOver]) -> None:
    """Guess each needed value that a tag lacks, if its left-over text names exactly one."""
    first = accounts[0]
    cells = [*around, *(each for account in accounts for each in account.left_over)]
    if not cells:
        return
    for name in _NEEDED:
        if any(account.gives(name, *SIZES_GIVEN_BY) for account in accounts):
            continue
        named = {
            tried.text: cell
            for cell in cells
            for tried in cell.possibilities
            if (tried.trial, tried.field) == ("instead", name)
        }
        if len(named) == 1:
            ((text, cell),) = named.items()
            for account in accounts:
                account.common[name] = text
            first.guesses.append(Guess(cell.place, name, taken_for(Meaning(name)), text))
