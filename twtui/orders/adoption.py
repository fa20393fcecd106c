"""Writing a well back into the text of its entry."""

from dataclasses import replace

from twtui.model.entry import Entry
from twtui.model.result import Option, Result
from twtui.model.well import Well
from twtui.units.display import Display

_LENGTHS = ("root_diameter", "tip_diameter", "bore", "length", "tip_thickness", "step_length")
_NAMES = ("construction", "mounting", "weld", "tube")


def as_built(entry: Entry, result: Result, show: Display) -> Entry:
    """A design's entry as that of an existing well, so that the same well is checked again."""
    if entry.task == "check" or result.well is None:
        return entry
    return replace(entry, task="check", adopted={}).with_texts(_columns(entry, result.well, show))


def pinned(entry: Entry, result: Result, show: Display) -> Entry:
    """A design's entry held to its well: new data may change its verdict, but not its metal."""
    if entry.task == "check" or entry.adopted or result.well is None:
        return entry
    return replace(entry, adopted=_columns(entry, result.well, show))


def with_option(entry: Entry, result: Result, option: Option, show: Display) -> Entry:
    """The entry with an alternative adopted, or a remedy or relaxation applied."""
    entry = entry.changed(option.changes)
    if entry.task == "design":
        return replace(entry, adopted=_columns(entry, option.well, show))
    assert result.well is not None
    old, new = (_columns(Entry("check"), well, show) for well in (result.well, option.well))
    return entry.with_texts({name: text for name, text in new.items() if text != old[name]})


def _columns(entry: Entry, well: Well, show: Display) -> dict[str, str]:
    """The well's columns. A material stays as typed, since an alias may carry a caution."""
    lengths = {name: getattr(well, name) for name in _LENGTHS}
    return (
        {name: show.exact(value, "length") if value else "" for name, value in lengths.items()}
        | {name: getattr(well, name) or "" for name in _NAMES}
        | {"connection": well.connection.in_full if well.connection else ""}
        | {"shape": "" if well.profile else well.shape}
        | {"material": entry.text("material") or well.material}
    )
