"""What is made of a stream's composition and of its plain pressure, once its row is read."""

import re

from twtui.intake.possibilities import as_absolute
from twtui.model.reading import LeftOver, Possibility
from twtui.reference.catalogue import Reference
from twtui.taglist.cells.account import Account
from twtui.taglist.cells.analyses import AnalysisReader
from twtui.taglist.documents.phases import phase_of
from twtui.taglist.headings.units import name_and_unit
from twtui.taglist.layout.columns import Column
from twtui.taglist.rows import ReadRecord


def _shares_in(row: ReadRecord) -> list[Column]:
    """The columns of the components that a stream has."""
    of_shares = (c for c in row.layout.columns if c.concept_name == "composition")
    return [column for column in of_shares if column.index in row.record.cells]


def drop_analysis(row: ReadRecord) -> None:
    """Take back a composition that was made the fluid, as a phase's block has the density."""
    account, labels = row.account, {column.label for column in _shares_in(row)}
    if len(labels & set(account.also_read)) > 1 and ";" in account.common.get("fluid", ""):
        name, colon, _ = account.common.pop("fluid").partition(": ")
        if colon:
            account.common |= {"fluid": name}
        account.also_read = [label for label in account.also_read if label not in labels]


def name_by_composition(row: ReadRecord, reference: Reference) -> None:
    """Name a stream's unnamed fluid: its one component, or with no density its mixture."""
    account, cells = row.account, row.record.cells
    if account.gives("fluid"):
        return
    shares = _shares_in(row)
    if len(shares) == 1 and re.fullmatch(r"1(?:00)?(?:[.,]0+)?", cells[shares[0].index]):
        name = name_and_unit(shares[0].head.lowest).name
        if record := reference.fluid_name(name).record:
            is_steam = record.coolprop == "Water" and phase_of(account.common) == "gas"
            account.common["fluid"] = "steam" if is_steam else name
            account.also_read.append(shares[0].label)
    elif not account.gives("density"):
        # A molecular weight alone would keep the analysis from being read.
        AnalysisReader(row.layout, reference).add_to(alone := Account(), row.record)
        account.common |= alone.common
        account.also_read += alone.also_read
        account.guesses += alone.guesses


def doubt_plain_pressure(row: ReadRecord) -> None:
    """Have a plain kPa or bar tried as absolute too, which a simulator's mostly is."""
    tried, account = (Possibility("absolute", "pressure"),), row.account
    column = row.layout.first_columns.get("pressure")
    texts = [each.get("pressure", "") for each in account.all_texts]
    is_plain = any(as_absolute(text) != text for text in texts)
    account.left_over = [each for each in account.left_over if each.possibilities != tried]
    if column and is_plain:
        cell = row.record.cells.get(column.index, "")
        account.left_over.append(LeftOver(column.label, str(cell), tried))
