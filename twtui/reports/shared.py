"""The sentences that hold for several cases of a tag, or most tags of an order, said once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from twtui.model.notes import Note
from twtui.model.text import listed
from twtui.units.display import Display
from twtui.units.wording import worded

Sections = list[tuple[str, list[str]]]
_MOST_EXCEPTIONS = 4
_LEAST_TAGS = 3


@dataclass(frozen=True, slots=True)
class Shared:
    """The sentences that several tags share.

    `sections` has them under their titles, by whom they hold for.
    """

    sections: dict[str, Sections]
    sentences: frozenset[tuple[str, str]]

    def less(self, sections: Sections) -> Sections:
        """One tag's sections without the shared sentences."""
        kept = (
            (title, [t for t in texts if (title, t) not in self.sentences])
            for title, texts in sections
        )
        return [(title, texts) for title, texts in kept if texts]


def said_once(notes: Iterable[Note], show: Display) -> list[str]:
    """The notes in words. What is said of several cases is one sentence, which names them."""
    cases: dict[str, dict[str, None]] = {}
    for each in notes:
        cases.setdefault(worded(replace(each, case=""), show), {})[each.case] = None
    return [
        text if "" in own else f"{'Cases' if len(own) > 1 else 'Case'} {listed(own)}: {text}"
        for text, own in cases.items()
    ]


def shared_sentences(tags: Sequence[str], said: Sequence[Sections]) -> Shared:
    """The sentences that are `said` of all the tags, or of most with a few exceptions."""
    holders: dict[tuple[str, str], set[int]] = {}
    for n, sections in enumerate(said):
        for title, texts in sections:
            for text in texts:
                holders.setdefault((title, text), set()).add(n)
    found: dict[str, dict[str, list[str]]] = {}
    for (title, text), own in holders.items():
        lacking = len(tags) - len(own)
        is_of_most = lacking <= min(_MOST_EXCEPTIONS, len(own) - 1) and len(own) >= _LEAST_TAGS
        if is_of_most or (not lacking and len(own) > 1):
            others = [tag for n, tag in enumerate(tags) if n not in own]
            whom = f"Every tag but {listed(others)}" if others else "Every tag"
            found.setdefault(whom, {}).setdefault(title, []).append(text)
    sentences = (
        (title, text) for own in found.values() for title, texts in own.items() for text in texts
    )
    by_whom = {whom: list(found[whom].items()) for whom in sorted(found, key=len)}
    return Shared(by_whom, frozenset(sentences))
