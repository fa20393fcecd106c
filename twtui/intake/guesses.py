"""What a text that cannot be read most likely means, for the user to confirm."""

import re
from collections.abc import Callable
from contextlib import suppress

from twtui.intake.values import read_value
from twtui.model.connection_kinds import kind_named
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS, spellings
from twtui.model.text import name_key, words_of
from twtui.reference.catalogue import Reference
from twtui.reference.connection_names import read_connection
from twtui.reference.fluid_words import in_english, is_mixture, listed_words
from twtui.reference.hygienic_tubes import hygienic_tube
from twtui.reference.names import forging_for
from twtui.reference.phrases import phrases_in
from twtui.reference.records.general import Material
from twtui.reference.size_words import LONGEST, Thing, in_usual_words, without_unknown_words
from twtui.reference.sizes import read_pipe, read_schedule

_MOST_WORDS = 8
_CHEMICAL_ENDINGS = ("ide", "ate", "ite", "ene", "ane", "ol", "yl")
_SHORT_WORDS = ("hp", "mp", "lp", "ip", "hd", "md", "nd", "of")
# The size that starts a line's number, as in 6"-P-1021-A1A.
_LINE_NUMBER = re.compile(r'((?:\d[ -])?\d/\d"|\d+(?:\.\d+)?")-(?=.*[A-Z])\w+(?:-\w+){2,}')
# German and Dutch join words, and the last one says what the fluid is.
_COMPOUND = re.compile(r"(?i)(?<=[^\W\d_]{3})(water|wasser|dampf|stoom|lucht|luft)\b")
# A header is often named by its pressure, as in `150# steam`.
_PRESSURE_LEVEL = re.compile(
    r"(?i)(?<![\w.,])\d+(?:[.,]\d+)? ?(?:#|(?:lb|psi|bar|kg|at)[gaü]?\b(?!/))"
)
# Glycol in water, with its share but not its kind, is mostly ethylene glycol.
_GLYCOL = re.compile(
    r"(?:water )?(?:(\d\d) gl[iy][ck]ole?(?: water)?|gl[iy][ck]ole?(?: water)? (\d\d))"
)


def guessed_text(field: str, text: str, reference: Reference) -> str | None:
    """The plain text that is probably meant; None if the text is understood, or too unclear.

    >>> from twtui.reference.catalogue import starter_reference
    >>> guessed_text("fluid", "Clarified river water", starter_reference())
    'water'
    """
    if field not in _GUESSERS or len(text) > LONGEST or FIELDS[field].is_unknown(text):
        return None
    if _is_understood(field, text, reference):
        return None
    with suppress(InputError):
        guess = _GUESSERS[field](text, reference)
        return guess if guess and _is_understood(field, guess, reference) else None
    return None


def _is_understood(field: str, text: str, reference: Reference) -> bool:
    try:
        value = read_value(FIELDS[field], text, reference)
    except InputError:
        return False
    if field == "connection":
        return not value.connection.unlisted
    if field == "fluid":
        return value.record is not None
    return value in reference.all(Material) if field.endswith("material") else True


def _material(text: str, reference: Reference) -> str | None:
    """One grade among unknown words, or the bar that matches a pipe's grade such as P91."""
    if found := reference.grades.guess(text):
        return found.name
    return forging_for(text) if re.fullmatch(r"(?i)[PT] ?\d\d?", text.strip()) else None


def _known_words(text: str, thing: Thing) -> str:
    return without_unknown_words(in_usual_words(text, thing), thing) or ""


def _connection(text: str, _: Reference) -> str | None:
    """Its size, and a flange's class, among unknown words."""
    stated = read_connection(_known_words(text, "connection"))
    found = stated.connection
    if found.unlisted or not found.size or (found.kind == "flange" and not found.rating):
        return None
    name = found.in_full
    if stated.mounting:
        # A socket's name says nothing of which weld it has, nor a flange's that it is loose.
        name = f"{name.removesuffix(' socket')} {kind_named(stated.mounting).words.lower()}"
    return f"{name} {stated.weld} penetration" if stated.weld else name


def _pipe(text: str, _: Reference) -> str:
    if line := _LINE_NUMBER.fullmatch(text.strip().upper()):
        return line[1]
    if tube := hygienic_tube(text):
        return tube
    words = re.sub(r"\(\s*\)", "", _known_words(text, "pipe")).strip(" ,;/-")
    read_pipe(words)
    return words


def _schedule(text: str, _: Reference) -> str:
    words = _known_words(re.sub(r"(?i)\bnozzle\b", " ", text), "pipe")
    return read_schedule(re.sub(r"\(\s*\)", "", words).strip(" ,;/-"))


def _fluid(text: str, reference: Reference) -> str | None:
    """One listed fluid among unknown words, none of which says that it is a mixture."""
    if reference.fluid_name(text).fault:
        return None
    text = re.sub(r"\b[SR]/H\b", "superheated", text)
    text = _PRESSURE_LEVEL.sub(" ", text).strip()
    # What stands in brackets after the name mostly says more of the same fluid.
    name, _, remark = (part.strip() for part in text.partition("("))
    if name and remark and not _says_it_is_mixed(remark, reference):
        return name if reference.fluid_name(name).record else _fluid(name, reference)
    apart = _COMPOUND.sub(r" \1", text)
    english = in_english(text) or in_english(apart) or apart
    words = words_of(english)
    if glycol := _GLYCOL.fullmatch(" ".join(words)):
        return f"ethylene glycol {glycol[1] or glycol[2]} %"
    if is_mixture(text) or len(words) > _MOST_WORDS or reference.fluid_name(english).two_phase:
        return None
    for fluid, said in ("water", words), ("steam", words_of(text)):
        plain = "".join(word for word in said if word not in listed_words("beside_steam"))
        if "wet" not in words and {plain, name_key(text)} & listed_words(f"probably_{fluid}"):
            return fluid
    named, others = _fluids_in(words, reference)
    # Sodium among other words is one of its salts.
    if len(named) != 1 or "sodium" in named or not all(map(_changes_no_fluid, others)):
        return None
    return named.pop()


def _says_it_is_mixed(remark: str, reference: Reference) -> bool:
    """Whether a remark tells of a second fluid or phase, or of a share."""
    words = words_of(in_english(remark) or remark)
    telling = listed_words("impure") | listed_words("phased") | {"wet"}
    return "%" in remark or bool(_fluids_in(words, reference)[0] or telling & {*words})


def _changes_no_fluid(word: str) -> bool:
    """Whether the word is no number, code, chemical or phase, and tells of no mixture."""
    if word in _SHORT_WORDS:
        return True
    telling = word in listed_words("impure") or word in listed_words("phased")
    return word.isalpha() and len(word) > 2 and not telling and not word.endswith(_CHEMICAL_ENDINGS)


def _fluids_in(words: list[str], reference: Reference) -> tuple[set[str], list[str]]:
    """The listed fluids that the words name, and the other words. A symbol may be anything."""
    names = {key: fluid for key, fluid in reference.fluids.items() if not _is_symbol(key)}
    found = list(phrases_in(" ".join(words), names))
    named = {each.meaning.name for each in found if each.meaning}
    return named, [each.key for each in found if not each.meaning]


def _is_symbol(key: str) -> bool:
    return len(key) < 3 and key.isalpha()


def _phase(text: str, _: Reference) -> str | None:
    """One phase among unknown words, none of which says that there is a second."""
    found = list(phrases_in(text, spellings("phase")))
    phases = {each.meaning for each in found if each.meaning and len(each.key) > 1}
    others = [each.key for each in found if not each.meaning or len(each.key) == 1]
    blocked = listed_words("impure") | listed_words("second_phase")
    clear = all(word.isalpha() and len(word) > 2 and word not in blocked for word in others)
    return phases.pop() if len(phases) == 1 and clear and not is_mixture(text) else None


_GUESSERS: dict[str, Callable[[str, Reference], str | None]] = {
    "material": _material,
    "flange_material": _material,
    "pipe_material": _material,
    "connection": _connection,
    "pipe": _pipe,
    "nozzle_schedule": _schedule,
    "fluid": _fluid,
    "phase": _phase,
}
