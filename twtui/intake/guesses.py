"""What a text that cannot be read most likely means, for the user to confirm."""

from twtui.model.text import words_of
from twtui.reference.catalogue import Reference


def guessed_text(field: str, text: str, reference: Reference) -> str | None:
    """The plain text that is probably meant; None if the text is understood, or too unclear."""
    if field == "fluid" and not reference.fluid_name(text).record:
        return "water" if words_of(text) == ["condensate"] else None
    return None
