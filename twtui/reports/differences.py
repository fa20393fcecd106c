"""Two revisions of an order, compared tag by tag and field by field."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import NamedTuple

from twtui.model.entry import Entry
from twtui.model.fields import FIELDS
from twtui.model.glossary import CHECKS
from twtui.model.order import Order
from twtui.model.result import VERDICTS, Result
from twtui.model.text import counted, printable
from twtui.reports import content
from twtui.units.display import Display
from twtui.units.phrases import dimensions_phrase, money, mount_phrase

HEADINGS = ("Tag", "Field", "Before", "After")
TAG_HEADINGS = ("Tag", "Before", "After", "What changed")
_TYPED = " (typed)"
_MOST_NAMED = 4
_IN_WELL_CHANGES = (
    "root_diameter", "tip_diameter", "length", "material", "mounting", "connection", "bore",
    "tip_thickness", "step_length", "shape",
)  # fmt: skip
_VALUES = ("natural_frequency", "max_velocity", "modulus", "allowable_stress", "density")


class Difference(NamedTuple):
    """One thing about one tag that reads differently in two revisions."""

    tag: str
    field: str
    before: str
    after: str


def differences(before: Order, after: Order, show: Display) -> list[Difference]:
    """Everything that reads differently: header, inputs, well, verdict, checks and price."""
    old, new = _by_tag(before, show), _by_tag(after, show)
    found = []
    for tag in old | new:
        if tag in old and tag in new:
            found += [
                Difference(tag, label, old[tag].get(label, "-"), new[tag].get(label, "-"))
                for label in old[tag] | new[tag]
                if old[tag].get(label) != new[tag].get(label)
            ]
        else:
            found.append(
                Difference(tag, "Tag", *(("present", "removed") if tag in old else ("-", "added")))
            )
    return found


@dataclass(frozen=True, slots=True)
class Summary:
    """A comparison in brief. `changed` tags differ in what was typed or in their well.

    `moved` has the verdicts before and after, by tag.
    """

    added: list[str]
    removed: list[str]
    changed: list[str]
    moved: dict[str, tuple[str, str]]

    @property
    def counts(self) -> str:
        """A sentence that counts the tags added, removed and changed, and the verdicts moved."""
        return (
            f"{counted(len(self.added), 'tag')} added, {len(self.removed)} removed and "
            f"{len(self.changed)} changed; {counted(len(self.moved), 'verdict')} moved."
        )

    def sentences(self, most: int = 8) -> list[str]:
        """The counts, then a sentence for each kind of change, naming at `most` so many tags."""
        moves: dict[tuple[str, str], list[str]] = {}
        for tag, move in self.moved.items():
            moves.setdefault(move, []).append(tag)
        groups = {"Added": self.added, "Removed": self.removed, "Changed": self.changed}
        for new in reversed(VERDICTS):
            for old in sorted(VERDICTS):
                groups[f"{old.upper()} to {new.upper()}"] = moves.get((old, new), [])
        return [self.counts] + [
            f"{title}: {', '.join(tags[:most])}"
            + (f" and {len(tags) - most} more." if tags[most:] else ".")
            for title, tags in groups.items()
            if tags
        ]


def summary(before: Order, after: Order) -> Summary:
    """Which tags were added, removed or changed between two revisions, and which verdicts moved."""
    old, new = (
        {r.tag: (e, r) for e, r in zip(order.entries, order.results, strict=True)}
        for order in (before, after)
    )
    changed: list[str] = []
    moved: dict[str, tuple[str, str]] = {}
    for tag in (tag for tag in new if tag in old):
        (old_entry, was), (entry, now) = old[tag], new[tag]
        if was.well != now.well or _differ_as_typed(old_entry, entry):
            changed.append(tag)
        if was.verdict != now.verdict:
            moved[tag] = was.verdict, now.verdict
    added, removed = [tag for tag in new if tag not in old], [tag for tag in old if tag not in new]
    return Summary(added, removed, changed, moved)


def _differ_as_typed(one: Entry, other: Entry) -> bool:
    return one != other and content.input_rows(one) != content.input_rows(other)


@dataclass(frozen=True, slots=True)
class TagDifference:
    """All that differs in one tag; with no tag, in the order's own fields.

    `before` and `after` are its verdicts, and empty in a revision that lacks the tag.
    """

    tag: str
    before: str
    after: str
    brief: str
    details: list[Difference]

    @property
    def name(self) -> str:
        """The tag, or a word for the order's own fields."""
        return self.tag or "(order)"

    @property
    def cells(self) -> tuple[str, str, str, str]:
        """Its row under TAG_HEADINGS."""
        return self.name, self.before.upper(), self.after.upper(), self.brief

    @property
    def rank(self) -> tuple[int, int]:
        """Its key for sorting.

        Verdicts that moved come first, the worst on top, and then tags that came or went.
        """
        if self.before and self.after:
            return 0 if self.before != self.after else 3, -VERDICTS.index(self.after)
        return 1 if self.tag else 2, 0


@dataclass(frozen=True, slots=True)
class Comparison:
    """Two revisions compared: the counts, and a row for each tag that differs."""

    summary: Summary
    tags: list[TagDifference]

    @classmethod
    def of(cls, before: Order, after: Order, show: Display) -> "Comparison":
        """The comparison of two revisions, with figures in the reader's units."""
        details: dict[str, list[Difference]] = {}
        for each in differences(before, after, show):
            details.setdefault(each.tag, []).append(each)
        old, new = ({result.tag: result for result in each.results} for each in (before, after))
        tags = [_of_tag(tag, old.get(tag), new.get(tag), own, show) for tag, own in details.items()]
        return cls(summary(before, after), sorted(tags, key=lambda each: each.rank))


def _of_tag(
    tag: str, old: Result | None, new: Result | None, details: list[Difference], show: Display
) -> TagDifference:
    """One tag's difference.

    Its brief names the changes to the well and the inputs, or if there are none, the rest.
    """
    before, after = (each.verdict if each else "" for each in (old, new))
    if (old is None) != (new is None):
        return TagDifference(tag, before, after, "removed" if old else "added", details)
    of_well = well_changes(old, new, show) if old and new else []
    typed = [each for each in details if each.field.endswith(_TYPED)]
    worked_out = [] if of_well else [each for each in details if each.field != "Verdict"]
    # What the well's own change has said is not said again as an input.
    in_well = {FIELDS[name].label + _TYPED for name in _IN_WELL_CHANGES} if of_well else set()
    named = [each for each in typed if each.field not in in_well] if typed else worked_out
    said = [*of_well, *map(_in_brief, named)]
    brief = "; ".join(said[:_MOST_NAMED])
    brief += f"; {len(said) - _MOST_NAMED} more" if said[_MOST_NAMED:] else ""
    return TagDifference(tag, before, after, brief or "the verdict", details)


def _in_brief(difference: Difference) -> str:
    label = difference.field.removesuffix(_TYPED)
    label = label if label[1:2].isupper() else label[:1].lower() + label[1:]
    texts = difference.before, difference.after
    before, after = ("blank" if text == "-" else text for text in texts)
    return f"{label} {before} → {after}"


def well_changes(old: Result, new: Result, show: Display) -> list[str]:
    """Each way in which a tag's well differs, such as `316 → 316L`."""

    def features(result: Result) -> dict[str, str]:
        well, site = result.well, result.installation
        if well is None:
            return {"": "no well"}
        return {
            "": dimensions_phrase(well, show),
            "material ": well.material,
            "mount ": mount_phrase(well, show),
            "bore ": show(well.bore, "length"),
            "tip ": show(well.tip_thickness, "length"),
            "step ": show(well.step_length, "length"),
            "on ": f"{site.stand} of {show(site.nozzle_height, 'length')}" if site.stand else "",
            "in ": site.spool or site.placement,
        }

    was, now = features(old), features(new)
    return [
        f"{label}{was[label]} → {now[label]}"
        for label in was
        if was[label] and now.get(label) and was[label] != now[label]
    ]


def _by_tag(order: Order, show: Display) -> dict[str, dict[str, str]]:
    header = {
        FIELDS[name].label: printable(text) for name, text in asdict(order.header).items() if text
    }
    tags = {"": header | {"Method": order.method, "Practice": order.practice}}
    for n, (entry, result) in enumerate(zip(order.entries, order.results, strict=True), 1):
        tags[result.tag if result.tag not in tags else f"{result.tag} ({n})"] = dict(
            _facts(entry, result, show)
        )
    return tags


def _facts(entry: Entry, result: Result, show: Display) -> Iterator[tuple[str, str]]:
    yield "Verdict", result.verdict.upper()
    yield from ((label + _TYPED, text) for label, text in content.input_rows(entry))
    if result.well:
        rows = content.well_rows(result.well, show)
        yield from ((label, text) for label, text in rows if label != "Construction")
        yield "Construction", f"{result.well.construction}, {result.well.shape}"
        yield from content.site_rows(result.installation, show)
    for case in result.cases:
        where = f", {case.case}" if len(result.cases) > 1 else ""
        yield from (
            (content.value_label(name) + where, text)
            for name, text in content.value_rows(case, show, _VALUES)
        )
        for check in case.checks:
            _, value, limit, *_ = content.check_row(check, show)
            yield f"{CHECKS[check.name].label} check{where}", f"{value} / {limit}"
    if result.price:
        yield "Price", money(result.price.total, result.price.currency)
