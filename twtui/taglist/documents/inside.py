"""Which of a workbook's own tables are joined to its tags, as a line list on another sheet is."""

from collections.abc import Iterable, Sequence

from twtui.model.fields import FIELDS
from twtui.taglist.documents.keys import KeyKind, key_columns, key_of, lists_points
from twtui.taglist.documents.links import NameSource, link_of
from twtui.taglist.documents.names import loop_of, several_in
from twtui.taglist.layout.columns import Layout

# No line list has two of these.
_SIZES_OF_A_WELL = frozenset(["root_diameter", "tip_diameter", "tip_thickness", "bore", "series"])


def joined_inside(layouts: Sequence[Layout]) -> list[Layout]:
    """Those of a workbook's tables that add to its tags, and list no tags of their own."""
    with_tags = [each for each in layouts if "tag" in _key_kinds(each) and "tag" in each.fields]
    wells = [each for each in with_tags if _states_wells(each)] or with_tags[:1]
    sheets = {each.sheet.name for each in wells}
    others = [each for each in layouts if each.sheet.name not in sheets and not _states_wells(each)]
    with_tags = [each for each in with_tags if not _only_seems_tagged(each, wells)]
    by_tag = [each for each in others if _is_among(each, with_tags)]
    found = by_tag if by_tag and _adds_to(wells, by_tag) else []
    kinds = {kind for each in with_tags for kind in _key_kinds(each)} - {"tag"}
    if "line" not in kinds and any(_is_their_line_list(each, wells) for each in others):
        kinds.add("line")
    # A line list may give the streams, so it is looked for first.
    for kind in ("line", "stream"):
        if kind in kinds:
            for each in others:
                is_taken = _is_among(each, (*with_tags, *found))
                if (
                    kind in _key_kinds(each)
                    and _line_fields(each)
                    and not (is_taken or each.table.is_form)
                ):
                    found = [*found, each]
                    kinds |= _key_kinds(each)
    return found


def _is_among(layout: Layout, others: Iterable[Layout]) -> bool:
    return any(layout is each for each in others)


def _only_seems_tagged(layout: Layout, wells: Sequence[Layout]) -> bool:
    """Whether its tags are a balance's points, or a mere guess at a column of a line list."""
    if layout.table.is_form or _is_among(layout, wells):
        return False
    if lists_points(layout):
        return _tags_in([layout]).isdisjoint(_tags_in(wells))
    tags = layout.first_columns["tag"]
    if tags.certainty != "guessed" or loop_of(tags.sample):
        return False
    link = link_of(layout, _as_sources(wells))
    if link is None or link.key.kind != "line":
        return False
    return link.key.first.index < tags.index and 2 * link.found > len(link.names)


def _as_sources(wells: Sequence[Layout]) -> list[NameSource]:
    return [NameSource(each, list(enumerate(each.table.records.values()))) for each in wells]


def _is_their_line_list(layout: Layout, wells: Sequence[Layout]) -> bool:
    """Whether the wells have its line numbers, though under no heading that says so."""
    if layout.table.is_form or "line" not in _key_kinds(layout):
        return False
    link = link_of(layout, _as_sources(wells))
    return link is not None and link.by_contents and link.key.kind == "line"


def _key_kinds(layout: Layout) -> set[KeyKind]:
    """What the table's rows could be matched by."""
    kinds = {key.kind for key in key_columns(layout)}
    return {*kinds, "stream"} if lists_points(layout) else kinds


def _states_wells(layout: Layout) -> bool:
    """Whether the table gives sizes that only a well has."""
    return len(layout.fields & _SIZES_OF_A_WELL) > 1


def _line_fields(layout: Layout) -> set[str]:
    """The fields of the process and the pipe that the table gives."""
    return {name for name in layout.fields if FIELDS[name].group in ("Process", "Installation")}


def _adds_to(wells: Sequence[Layout], others: Sequence[Layout]) -> bool:
    """Whether the other sheets give new fields for most of the wells, not just further cases."""
    given = {name for each in wells for name in each.fields}
    ours, theirs = _tags_in(wells), _tags_in(others)
    ours = {tag for tag in ours if loop_of(tag)} or ours
    return (
        all(_line_fields(each) - given for each in others)
        and 2 * len(ours & theirs) >= len(ours) > 0
    )


def _tags_in(layouts: Sequence[Layout]) -> set[str]:
    """The loops of the tables' wells and sensors, and any other tags."""
    return {
        loop_of(name) or key_of(name)
        for layout in layouts
        for key in key_columns(layout)
        if key.kind == "tag" and key.first.meaning
        for cells in layout.table.records.values()
        if len(cells) > 2 and (cell := key.name_in(cells))
        for name in several_in(cell, "tag")
    }
