"""`--set`, `--fill` and `--only`, which `check`, `design` and `orders revise` share."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

import typer

from screens.cli import output
from twtui.model.errors import InputError
from twtui.model.text import quoted

if TYPE_CHECKING:
    from twtui.model.entry import Entry
    from twtui.orders.edits import BulkEdit, Verb
    from twtui.reference.catalogue import Reference

Set = Annotated[
    list[str] | None,
    typer.Option(
        "--set", help="Set a field in every case, 'material=316L', or scale it, 'flow_rate*=1.2'."
    ),
]
Fill = Annotated[
    list[str] | None,
    typer.Option("--fill", help="Set a field only where it is blank: 'tip_thickness=5 mm'."),
]
Only = Annotated[
    list[str] | None,
    typer.Option(
        "--only",
        help="Limit --set and --fill to the tags that match, such as 'TW-1*'. With neither, "
        "check or design only those tags.",
    ),
]


@dataclass(frozen=True, slots=True)
class Edits:
    """The edits in the order in which they are made: blanks are filled first."""

    edits: list["BulkEdit"]
    patterns: list[str]
    reference: "Reference"

    @classmethod
    def read(
        cls,
        sets: list[str] | None,
        fills: list[str] | None,
        only: list[str] | None,
        reference: "Reference",
    ) -> "Edits":
        """The edits that the flags ask for. Raises InputError."""
        from twtui.orders.edits import BulkEdit

        given: dict[Verb, list[str]] = {"fill": fills or [], "set": sets or []}
        edits = []
        for verb, text in ((verb, text) for verb, texts in given.items() for text in texts):
            try:
                edits.append(BulkEdit.read(verb, text, reference))
            except InputError as error:
                raise InputError(f"--{verb} {quoted(text)}: {error}") from None
        return cls(edits, only or [], reference)

    def __str__(self) -> str:
        only = f", in {', '.join(self.patterns)}" if self.patterns else ""
        return "; ".join(map(str, self.edits)) + only

    def made_to(self, entries: list["Entry"]) -> list["Entry"]:
        """The entries with each edit made and reported; with no edit, only those that match."""
        from twtui.orders.edits import edited, matching

        chosen = matching(entries, self.patterns)
        for edit in self.edits:
            outcome = edited(entries, chosen, edit, self.reference)
            output.tell(str(outcome))
            entries = outcome.entries
        return entries if self.edits else [entries[n] for n in chosen]
