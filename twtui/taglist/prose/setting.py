"""What stands around left-over text, and what can be found in it."""

from dataclasses import dataclass

from twtui.model.reading import Possibility
from twtui.taglist.lexicon.terms import Terms


@dataclass(frozen=True, slots=True)
class Setting:
    """What stands around left-over text.

    `heading` has the terms over it, and `units` those that stand there. A bare number that `fills`
    its cell is tried in each of the `sheet_units`. The kinds in `cleared` do not bear here. Text
    that is `of_one_tag` stands in that tag's own row or form.
    """

    sheet_units: tuple[str, ...]
    heading: Terms = frozenset()
    units: tuple[str, ...] = ()
    cleared: Terms = frozenset()
    fills: bool = False
    of_one_tag: bool = False


@dataclass(frozen=True, slots=True)
class Untried:
    """Something that changes a bearing value, and cannot be worked out."""

    why: str


Implication = Possibility | Untried
