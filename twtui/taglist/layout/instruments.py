"""The rows of an instrument index that are no wells: other instruments, and a well's sensor."""

import re
from functools import cached_property

from twtui.intake.wells import DIMENSIONS
from twtui.model.fields import FIELDS
from twtui.model.reading import ROW_KEYS
from twtui.model.text import folded, is_unknown, name_key
from twtui.taglist.layout.columns import Layout
from twtui.taglist.layout.tables import is_numeric
from twtui.taglist.sheet import Cells

# An index under which no record has a cell.
NO_COLUMN = -1
# By the letters of ISA 5.1: T for temperature, and the other usual variables and valves.
# In a KKS tag, CT is a temperature, any other C a measurement, and A a valve or a machine.
TEMPERATURE_TAG = re.compile(r"(?<![A-Z])T[A-Z]{1,3}[-_ ]?\d|[A-Z]{3} ?\d\d[-_ ]?CT ?\d{3}")
_OTHER_TAG = re.compile(
    r"(?<![A-Z])(?:(?:PD|[PFLAGZSVW])(?:I?[TCS]|[EGIVYD]|S[HLV]+|CV|A[HL]+)"
    r"|[PFL][DQ]?[IR][RCSAZT]{0,3}|DP[TIG]|[XH]V|SDV|BDV|MOV|ESDV|RO)[-_ ]?\d"
    r"|[A-Z]{3} ?\d\d[-_ ]?(?:C[A-SU-Z]|A[ANP]) ?\d{3}"
)
_WELL_LETTERS = re.compile(r"(?<![A-Z])TW(?=[-_ ]?\d)")
_SENSOR_LETTERS = re.compile(r"(?<![A-Z])T(?:[ETG]|I[TC]?|IRC?|[RC]|[SA][HL]*)(?=[-_ ]?\d)")
_VALVE_LETTERS = re.compile(r"(?<![A-Z])T(?:[CS]?V|Y)[-_ ]?\d")
# Model-written: how the kind of an instrument begins, in seven languages and without accents.
_OTHER_KIND = re.compile(
    r"\b(?:press|presi|pressa|(?:differenz)?druck|druk|verschildruk|manomet|flow|durchflu|debi"
    r"|caudal|portata|vazao|level|fullstand|nive|livello|anal[yi]|valve|ventil|vanne|valv[uo]la"
    r"|klep|leitfahig|conductiv|vibra|schwing|drehzahl)"
)
_TEMPERATURE_KIND = re.compile(
    r"temp|therm|termo|well|pocket|rtd|pt ?100|schutzrohr|hulse|gant|vaina|pozz?[oe]|poco|zakbuis"
)


class IndexRows:
    """Tells which rows of one table are plainly no wells. A row in doubt is a well."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.rows = layout, list(layout.table.records.values())
        tag = layout.first_columns.get("tag")
        self.tag = tag.index if tag else NO_COLUMN
        self.of_well = {c.index for c, meaning in layout.known if meaning.field in DIMENSIONS}

    def _has_well(self, cells: Cells) -> bool:
        return any(is_numeric(cells[n]) for n in self.of_well & cells.keys())

    @cached_property
    def _has_temperature_tags(self) -> bool:
        return any(TEMPERATURE_TAG.search(cells.get(self.tag, "")) for cells in self.rows)

    @cached_property
    def _kind_columns(self) -> list[int]:
        """The columns that say what each row measures: by heading, or by the wells' cells."""
        wells = [cells for cells in self.rows if self._has_well(cells)]
        found = []
        for column in (each for each in self.layout.columns if not each.meaning):
            if column.concept_name == "instrument_type":
                tells = any(_says_temperature(cells, column.index) for cells in self.rows)
            else:
                tells = len(wells) > 1 and all(_says_temperature(c, column.index) for c in wells)
            if tells:
                found.append(column.index)
        return found

    def is_other_instrument(self, cells: Cells) -> bool:
        """Whether the row is plainly of a pressure, flow, level or other instrument."""
        tag = cells.get(self.tag, "")
        if not tag or self._has_well(cells):
            return False
        if TEMPERATURE_TAG.search(tag):
            return bool(self._wells and _VALVE_LETTERS.search(tag))
        kinds = [folded(cells.get(n, "")) for n in self._kind_columns]
        if self._has_temperature_tags and _OTHER_TAG.search(tag):
            return True
        return any(map(_OTHER_KIND.search, kinds)) and not any(map(_TEMPERATURE_KIND.search, kinds))

    @cached_property
    def _wells(self) -> dict[str, Cells]:
        """The rows that are tagged TW, by their loops."""
        tags = ((cells.get(self.tag, ""), cells) for cells in reversed(self.rows))
        return {_loop(tag): dict(cells) for tag, cells in tags if _WELL_LETTERS.search(tag)}

    @cached_property
    def _of_the_line(self) -> list[int]:
        """The columns of the line and its fluid, which a well shares with its sensor."""
        found = [c for c in self.layout.columns if c.concept and c.concept.name in ROW_KEYS]
        found += [
            column
            for column, meaning in self.layout.known
            if FIELDS[meaning.field].group in ("Process", "Installation", "Corrosion")
            # A description may differ from row to row.
            if not (meaning.field in ("fluid", "service") and column.certainty == "guessed")
        ]
        return [n for c in found for n in (c.index, c.unit_column, c.basis_column) if n is not None]

    def take_sensor(self, cells: Cells) -> tuple[str, Cells] | None:
        """If the row is a listed well's sensor: that well's tag, and the cells that it lacked.

        A row that gives the line or the fluid differently may be of another well.
        """
        tag = cells.get(self.tag, "")
        if not _SENSOR_LETTERS.search(tag) or self._has_well(cells):
            return None
        named = (_loop(cell) for cell in cells.values() if _WELL_LETTERS.search(cell))
        well = next((self._wells[key] for key in (*named, _loop(tag)) if key in self._wells), None)
        if well is None:
            return None
        given = (n for n in self._of_the_line if not is_unknown(cells.get(n, "")))
        new = {n: cells[n] for n in given if cells[n] not in (well.get(n), well[self.tag])}
        if not all(is_unknown(well.get(n, "")) for n in new):
            return None
        well.update(new)
        return well[self.tag], new


def _says_temperature(cells: Cells, column: int) -> bool:
    return _TEMPERATURE_KIND.search(folded(cells.get(column, ""))) is not None


def _loop(tag: str) -> str:
    """The key that a well's tag shares with its sensor's, as `TW-101` does with `TE-101`."""
    return name_key(_SENSOR_LETTERS.sub("T", _WELL_LETTERS.sub("T", tag)))
