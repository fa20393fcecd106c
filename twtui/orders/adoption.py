"""Writing a well back into the text of its entry."""

from dataclasses import replace

from twtui.intake.arrangements import Arrangement
from twtui.intake.wells import stated_head
from twtui.model.entry import Entry
from twtui.model.result import Option, Result
from twtui.model.well import Installation, Well
from twtui.reference.catalogue import starter_reference
from twtui.units.display import Display

_LENGTHS = ("root_diameter", "tip_diameter", "bore", "length", "tip_thickness", "step_length")
_NAMES = ("construction", "mounting", "weld", "tube")


def as_built(entry: Entry, result: Result, show: Display) -> Entry:
    """A design's entry as that of an existing well, so that the same well is checked again."""
    if entry.task == "check" or result.well is None:
        return entry
    columns = _columns(entry, result.well, show) | {"measured_frequency": ""}
    site = result.installation
    columns |= Arrangement.of(site).columns(show)
    if site.spool:
        columns |= {"pipe_bore": "", "pipe_wall": ""}
    if site.pipe_bore and not (site.stand_off_known or site.heights):
        # The design has its root on the pipe, where an existing well would have the usual nozzle.
        columns["shielded_length"] = show.exact(0.0, "length")
    return replace(entry, task="check", adopted={}).with_texts(columns)


def pinned(entry: Entry, result: Result, show: Display) -> Entry:
    """A design's entry held to its well: new data may change its verdict, but not its metal."""
    if entry.task == "check" or entry.adopted or result.well is None:
        return entry
    return with_well(entry, result.well, result.installation, show)


def with_option(entry: Entry, result: Result, option: Option, show: Display) -> Entry:
    """The entry with an alternative adopted, or a remedy or relaxation applied."""
    entry = entry.changed(option.changes)
    if entry.task == "design":
        if entry.text("material") and result.well and option.well.material != result.well.material:
            entry = entry.with_texts({"material": option.well.material})
        site = option.installation or (Installation() if option.changes else result.installation)
        return with_well(entry, option.well, site, show)
    assert result.well is not None
    old, new = (_columns(Entry("check"), well, show) for well in (result.well, option.well))
    changed = {name: text for name, text in new.items() if text != old[name]}
    if changed and entry.text("series"):
        changed |= {name: new[name] for name in (*_LENGTHS, "series", "head_length")}
    if not changed:
        return entry
    # What was measured, or worked out by others, was the old well.
    return entry.with_texts(changed | {"measured_frequency": ""}).without_statements()


def with_well(entry: Entry, well: Well, site: Installation, show: Display) -> Entry:
    """A design's entry, held to this well and to what it requires of piping."""
    return replace(entry, adopted=_columns(entry, well, show) | Arrangement.of(site).columns(show))


def _columns(entry: Entry, well: Well, show: Display) -> dict[str, str]:
    """The well's columns. A material stays as typed, since an alias may carry a caution."""
    lengths = {name: getattr(well, name) for name in _LENGTHS}
    own_head = stated_head(well, starter_reference()) is not None
    return (
        {name: show.exact(value, "length") if value else "" for name, value in lengths.items()}
        | {name: getattr(well, name) or "" for name in _NAMES}
        | {"connection": well.connection.in_full if well.connection else ""}
        | {"shape": "" if well.profile else well.shape}
        | {"series": "", "head_length": show.exact(well.head, "length") if own_head else ""}
        | {
            "lagging": entry.text("lagging")
            or (show.exact(well.lagging, "length") if well.lagging else "")
        }
        | {"material": entry.text("material") or well.material}
    )
