"""Process connections: reading their names, and what each one takes."""

import re
from functools import lru_cache
from typing import Literal

from twtui.model.brief import ConnectionRequest
from twtui.model.errors import InputError
from twtui.model.text import printable
from twtui.model.well import Fitting, Installation
from twtui.reference.catalogue import Reference
from twtui.reference.records import Flange, Thread
from twtui.reference.sizes import inch_size, pipe_section
from twtui.units.numbers import plain_signs, read_number

_SIZE = r"(?P<size>(?:\d+[ -])?\d+/\d+|\d+(?:[.,]\d+)?)"
_INCH = r'(?: ?(?:"|IN(?:CH)?\b\.?))?'
_THREAD = re.compile(
    rf"(?P<before>G|R|RC|NPT|BSP[PT]?)? ?(?:{_SIZE}{_INCH}(?: ?- ?(?:8|14|18|11[.,]5|11[ -]1/2))?)?"
    r"[ -]?(?P<after>[MF]?NPT|BSP[PT]?|[AB](?=$))?(?: ?(?:\(?M\)?|MALE|THREAD(?:ED)?))?"
)
_CLASS = re.compile(
    r"(?:\b|(?<=\d))(?:CLASS|CL)\.? ?(\d{2,4})|# ?(\d{3,4})\b(?!.*#)"
    r"|(\d{2,4}) ?(?:#|LBS?\b)|\b(150|300|600|900|1500|2500) ?(?=RF|RTJ|FF|$)"
)
_FLANGE_WORDS = re.compile(
    r"\b(?:ASME|ANSI|B ?16\.5|NPS|NB|RF(?:SF)?|RTJ|FF|RAISED FACE|FLANGED?|FLG|X)\b"
)
_FOREIGN_FLANGE = re.compile(r"\b(?:DN|PN) ?\d|FLANGE|\bJIS\b|\d ?K\b|\bRF\b|\bRTJ\b|CLAMP")
_FOREIGN_THREAD = re.compile(r"\bM ?\d+|NPT|BSP|UNF|THREAD")

Kind = Literal["thread", "flange", "socket"]


@lru_cache(maxsize=1024)
def read_connection(text: str) -> ConnectionRequest:
    """What the text says of a connection. What cannot be read is kept as written.

    >>> read_connection('1.5" 300# RF').size, read_connection("G 1/2").standard
    (1.5, 'BSP')
    """
    text = printable(text).strip()
    words = plain_signs(text[:80]).upper()
    try:
        if request := _thread(text, words) or _flange(text, words):
            return request
    except InputError:
        pass
    if re.search(r"WELD|SOCKET|\bSW\b", words) and not re.search("FLANGE|NECK|#|CLASS|PN", words):
        return ConnectionRequest(text, "socket")
    kind: Kind | None = None
    if _FOREIGN_THREAD.search(words):
        kind = "thread"
    elif _FOREIGN_FLANGE.search(words) or _CLASS.search(words):
        kind = "flange"
    return ConnectionRequest(text, kind, unlisted=True)


def _thread(text: str, words: str) -> ConnectionRequest | None:
    if words in ("THREAD", "THREADED", "SCREWED"):
        return ConnectionRequest(text, "thread")
    match = _THREAD.fullmatch(words)
    mark = match and (match["before"] or match["after"])
    if not match or not mark or mark in ("A", "B"):
        return None
    size = read_number(match["size"]) if match["size"] else None
    return ConnectionRequest(text, "thread", size, "NPT" if "NPT" in mark else "BSP")


def _flange(text: str, words: str) -> ConnectionRequest | None:
    rated = _CLASS.search(words)
    if not rated and not re.search(r"FLANGE|\bFLG\b|\bRF\b", words):
        return None
    rest = _FLANGE_WORDS.sub(" ", _CLASS.sub(" ", words, count=1)).strip(" ,-/")
    match = re.fullmatch(_SIZE + _INCH, rest)
    if rest and not match:
        return None
    pressure_class = int(next(filter(None, rated.groups()))) if rated else None
    size = read_number(match["size"]) if match else None
    return ConnectionRequest(text, "flange", size, pressure_class=pressure_class)


def threads_for(request: ConnectionRequest | None, reference: Reference) -> list[Thread]:
    """The listed threads that the request allows, smallest first. NPT unless it says otherwise."""
    size, standard = (request.size, request.standard) if request else (None, None)
    threads = reference.all(Thread).values()
    allowed = [t for t in threads if t.standard == (standard or "NPT") and size in (None, t.size)]
    return [] if request and request.unlisted else sorted(allowed, key=lambda thread: thread.size)


def flanges_for(request: ConnectionRequest | None, reference: Reference) -> list[Flange]:
    """The listed flanges that the request allows, by size and then by class."""
    size, rated = (request.size, request.pressure_class) if request else (None, None)
    flanges = reference.all(Flange).values()
    allowed = [f for f in flanges if size in (None, f.size) and rated in (None, f.pressure_class)]
    return (
        []
        if request and request.unlisted
        else sorted(allowed, key=lambda f: (f.size, f.pressure_class))
    )


def listed_part(request: ConnectionRequest | None, reference: Reference) -> Thread | Flange | None:
    """The one record that the request names. A flange with no class gives its lightest."""
    if request is None or request.size is None:
        return None
    parts = (threads_for if request.kind == "thread" else flanges_for)(request, reference)
    return parts[0] if parts else None


def part_name(part: Thread | Flange, *, rated: bool = True) -> str:
    return part.key if rated or isinstance(part, Thread) else f'{inch_size(part.size)}" flange'


def largest_root(
    part: Thread | Flange, installation: Installation, reference: Reference
) -> tuple[float, str]:
    """The thickest root [m] that the part takes, and what limits it."""
    if isinstance(part, Thread):
        return round(part.max_root_diameter / 1000, 9), f"the {part.key} thread"
    rules = reference.rules
    limits = [(part.raised_face_diameter / 1000 - rules.face_allowance, "the flange's raised face")]
    schedule = "160" if part.pressure_class >= rules.heavy_nozzle_class else "80"
    if installation.nozzle_bore is not None:
        limits.append((installation.nozzle_bore - rules.nozzle_clearance, "the nozzle's bore"))
    elif section := pipe_section(part.size, schedule):
        limits.append(
            (section[0] - rules.nozzle_clearance, f"an assumed schedule {schedule} nozzle")
        )
    limit, cause = min(limits)
    return round(limit, 9), cause


def fitting_of(part: Thread | Flange, reference: Reference) -> Fitting:
    if isinstance(part, Thread):
        return Fitting("thread", part.major_diameter / 1000, reference.rules.thread_length)
    return Fitting(
        "flange", round(part.outside_diameter / 1000, 9), round(part.thickness / 1000, 9)
    )


def socket_for(root_diameter: float, reference: Reference) -> Fitting:
    rules = reference.rules
    diameter = max(min(root_diameter + rules.socket_allowance, rules.largest_bar), root_diameter)
    return Fitting("socket", round(diameter, 9), rules.thread_length)
