"""Reading a process connection's text into a value, and naming a value."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from twtui.model.connection_kinds import LAP_JOINT, SOCKET_WELD, WELD_IN, ConnectionForm
from twtui.model.errors import InputError
from twtui.model.text import printable
from twtui.model.well import Connection
from twtui.reference.clamps import clamp_tube
from twtui.reference.size_words import LONGEST, in_usual_words
from twtui.reference.sizes import dn_of_nps, inch_size, nps_of_dn, with_one_size
from twtui.units.numbers import plain_signs, read_number

_SIZE = r"(?P<size>(?:\d+[ -])?\d+/\d+|\d+(?:[.,]\d+)?)"
_INCH = r'(?P<inch> ?(?:"|IN(?:CH)?\b\.?))?'
_THREAD = re.compile(
    rf"(?P<before>G|R[CP]?|NPT|BSP[PT]?)? ?(?:{_SIZE}{_INCH}"
    r"(?: ?- ?(?:8|14|18|11[.,]5|11[ -]1/2))?)?"
    r"[ -]?(?P<after>[MF]?NPT[MF]?|BSP[PT]?|[AB](?=$))?(?: ?\(?M\)?)?"
)
_METRIC = re.compile(
    r"M ?(?P<size>\d\d)(?: ?[X×*] ?(?P<pitch>[1-4](?:[.,]\d\d?)?))?(?: ?-? ?[468][GH])?"
)
CLASS = re.compile(
    r"(?:\b|(?<=\d))(?:CLASS|CL)\.? ?(\d{2,4})|# ?(\d{3,4})\b(?!.*#)|(\d{2,4}) ?(?:#|LBS?\b)"
)
_BARE_CLASS = re.compile(r"\b(150|300|600|900|1500|2500)(?= ?(?:RF|RTJ|FF)|$)")
PN = re.compile(r"(?:\b|(?<=\d))PN ?(\d+(?:[.,]5)?)(?: ?[/-] ?(?:PN ?)?\d+)?")
_A_CLASS = r"(?:150|300|400|600|900|1500|2500)(?!\d)"
_A_PN = r"(?:6|10|16|25|40|63|64|100|160|250|320|400)(?![\d.,])"
_SETS = {
    "CLASS": re.compile(
        rf"(?:\bCL(?:ASS)?\.? ?|(?<![\w.,])(?<!DN )){_A_CLASS} ?#?"
        rf"(?: ?[/-] ?(?:CL(?:ASS)?\.? ?)?{_A_CLASS} ?(?:#|LBS?\b)?)+"
    ),
    "PN": re.compile(rf"\bPN ?{_A_PN}(?: ?(?:[/-]|\.{{2,3}}|…) ?(?:PN ?)?{_A_PN})+"),
}
_NOMINAL = re.compile(rf"(?P<before>DN|NB|NPS)? ?{_SIZE}{_INCH} ?(?P<after>(?:MM)? ?NB|MM|NPS)?")
_FACING = re.compile(
    r"(?<![A-Z])(RF(?:SF)?|RTJ|FF|RAISED FACE|FLAT FACE|RING (?:TYPE )?JOINT|(?:FORM )?B[12])\b"
)
# Faces that the tables have no sizes for. A form's letter differs between EN 1092-1 and DIN 2526.
_OTHER_FACING = re.compile(r"\b(FORM [C-H]|TONGUE|GROOVE|SPIGOT|RECESS)\b")
_FACINGS = {"RFSF": "RF", "RAISED FACE": "RF", "FLAT FACE": "FF", "FORM B1": "B1", "FORM B2": "B2"}
_FLANGE_WORDS = re.compile(
    r"\b(?:ASME|ANSI|B ?16\.5|(?:DIN )?EN ?1092(?:-1)?|DIN|EN|FLANGED?|FLANSCH|FLG|BLIND|X)\b"
)
_THREAD_WORDS = re.compile(r"\b(?:MALE|THREAD(?:ED)?|SCREWED|GEWINDE|EXTERNAL)\b")
_SEAL_WELD = re.compile(r"\b(?:(?:WITH|AND) |[+&] ?)?(?:SEAL|BACK)[ -]?WELD(?:ED)?\b")
_WELD_IN = re.compile(r"\b(?:WELD(?:ED)?(?:[ -]?IN)?|EINSCHWEISS\w*)\b")
_SOCKET = re.compile(r"\bSOCKET(?:[ -]?WELD(?:ED)?)?\b|(?<![A-Z])S\.?W\b\.?")
_LAP_JOINT = re.compile(r"\b(?:VAN[ -]?STONE|LAP(?:PED)?(?:[ -]?JOINT)?|LJ|LOSFLANSCH)\b")
_CLAMP = re.compile(r"\b(?:TRI[ -]?CL(?:AMP|OVER)|CLAMP(?:ED)?|FERRULE)\b|(?<![A-Z])TC$")
_CLAMP_WORDS = re.compile(
    r"\b(?:SANITARY|HYGIENIC|(?:ASME )?BPE|3-?A|ISO ?2852|DIN ?32676|BS ?4825(?:-3)?|FLANGE)\b"
)
_WELDS = {
    "partial": re.compile(r"\b(?:WITH )?(?:PARTIAL[ -]PEN(?:ETRATION)?|FILLET)(?: WELD(?:ED)?)?\b"),
    "full": re.compile(r"\b(?:WITH )?FULL[ -]PEN(?:ETRATION)?(?: WELD(?:ED)?)?\b"),
}
_FOREIGN_FLANGE = re.compile(r"\b(?:DN|PN) ?\d|FLANGE|\bJIS\b|\d ?K\b|\bRF\b|\bRTJ\b")
_FOREIGN_THREAD = re.compile(r"\bM ?\d+|NPT|BSP|UN[FC]|THREAD|SCREW|\b[GR] ?\d")


@dataclass(frozen=True, slots=True)
class Stated:
    """All that a connection's text says, which may include the mounting and the flange's weld."""

    connection: Connection
    mounting: str | None = None
    weld: str | None = None


@lru_cache(maxsize=1024)
def named(connection: Connection) -> Connection:
    """The connection under the name that its values give it.

    >>> named(Connection("", "flange", "ASME", 1.5, 300)).name
    '1-1/2" class 300'
    """
    standard, size, rating = connection.standard, connection.size, connection.rating
    inches = inch_size(size) if size else ""
    if connection.kind == "socket":
        parts = [size and (f"{size:g} mm" if standard == "M" else f'{inches}"'), "socket"]
    elif connection.kind == "clamp":
        parts = [size and (f"DN {size:g}" if standard == "DIN" else f'{inches}"'), "clamp"]
    elif standard == "M":
        parts = [f"M{size:g}" + (f"x{connection.pitch:g}" if connection.pitch else "")]
    elif connection.kind == "thread":
        parts = [standard, inches] if standard == "R" else [inches, standard or "thread"]
    elif standard == "EN":
        parts = [size and f"DN {size:g}", f"PN {rating:g}" if rating else "flange"]
    else:
        parts = [size and f'{inches}"', f"class {rating:g}" if rating else "flange"]
    return replace(connection, name=" ".join(str(part) for part in parts if part))


@lru_cache(maxsize=1024)
def read_connection(text: str) -> Stated:
    """What the text says of a connection. What cannot be read is kept as written.

    >>> [read_connection(t).connection.name for t in ('1.5" 300# RF', "G 1/2", "1 NPT seal welded")]
    ['1-1/2" class 300', '1/2 BSP', '1 NPT']
    """
    text = printable(text).strip()
    stated = _read(text, _with_lowest_rating(plain_signs(text[:LONGEST]).upper()))
    if not stated.connection.unlisted or len(text) > LONGEST:
        return stated
    usual = _with_lowest_rating(with_one_size(in_usual_words(text, "connection")))
    again = _read(text, _tidy(re.sub(r"[()\[\]|]|(?<!\d)/|/(?!\d)", " ", usual)))
    return stated if again.connection.unlisted and stated.connection.kind else again


def _with_lowest_rating(words: str) -> str:
    """The words with a set of classes or PN ratings as its lowest.

    >>> _with_lowest_rating("CLASS 900/1500"), _with_lowest_rating("DN 25 PN 10/16/25/40")
    ('CLASS 900 ', 'DN 25 PN 10 ')
    """
    for name, pattern in _SETS.items():
        if found := pattern.search(words):
            lowest = min(map(int, re.findall(r"\d+", found[0])))
            return f"{words[: found.start()]}{name} {lowest} {words[found.end() :]}"
    return words


def _read(text: str, words: str) -> Stated:
    """What the words, which are in capitals, say. If they cannot be read, the text is kept."""
    weld = next((name for name, said in _WELDS.items() if said.search(words)), None)
    words = _WELDS[weld].sub(" ", words) if weld else words
    lapped = LAP_JOINT.mounting if _LAP_JOINT.search(words) else None
    sealed = _SEAL_WELD.search(words) is not None
    words = _tidy(_SEAL_WELD.sub(" THREAD ", _LAP_JOINT.sub(" FLANGE ", words)))
    with suppress(InputError):
        if read := _clamp(words) or _thread(words) or _flange(words):
            return Stated(named(read), lapped, weld)
        if not sealed and (socket := _socket(words)):
            welded = SOCKET_WELD if _SOCKET.search(words) else WELD_IN
            # A weld-in well is always welded right through, which earns no credit.
            return Stated(named(socket), welded.mounting)
    kind: ConnectionForm | None = None
    if _FOREIGN_THREAD.search(words):
        kind = "thread"
    elif "CLAMP" in words:
        kind = "clamp"
    elif _FOREIGN_FLANGE.search(words) or CLASS.search(words):
        kind = "flange"
    elif _SOCKET.search(words) or _WELD_IN.search(words):
        kind = "socket"
    return Stated(Connection(text, kind, unlisted=True), lapped, weld)


def _tidy(words: str) -> str:
    return " ".join(re.sub(r"\(\s*\)|,(?!\d)|;", " ", words).split()).strip(" -/,.")


def _thread(words: str) -> Connection | None:
    rest = _tidy(_WELD_IN.sub(" ", _THREAD_WORDS.sub(" ", words)))
    if not rest:
        return Connection("", "thread") if _THREAD_WORDS.search(words) else None
    if metric := _METRIC.fullmatch(rest):
        pitch = read_number(metric["pitch"]) if metric["pitch"] else None
        return Connection("", "thread", "M", read_number(metric["size"]), pitch=pitch)
    match = _THREAD.fullmatch(rest)
    mark = match and (match["before"] or match["after"])
    if not match or not mark or mark in ("A", "B"):
        return None
    british = "R" if mark[0] == "R" or mark == "BSPT" else "BSP"
    standard = "NPT" if "NPT" in mark else british
    return Connection("", "thread", standard, read_number(match["size"]) if match["size"] else None)


def _flange(words: str) -> Connection | None:
    pn = PN.search(words)
    rated = pn or CLASS.search(words) or _BARE_CLASS.search(words)
    if rated and words[: rated.start()].rstrip().endswith("DN"):
        rated = None
    facing = _FACING.search(words)
    if not (rated or facing or re.search(r"FLANGE|FLANSCH|\bFLG\b|^DN ?\d+$", words)):
        return None
    rest = f"{words[: rated.start()]} {words[rated.end() :]}" if rated else words
    rest = _OTHER_FACING.sub(" ", _FACING.sub(" ", rest))
    match = _NOMINAL.fullmatch(rest := _tidy(_FLANGE_WORDS.sub(" ", rest)))
    if rest and not match:
        return None
    rating = read_number(next(filter(None, rated.groups()))) if rated else None
    european = (match and match["before"] == "DN") or re.search(r"\b(?:EN|DIN)(?![A-Z])", words)
    metric = bool(pn or (not rated and european))
    size = _size(match, metric=metric) if match else None
    face = facing and _FACINGS.get(facing[1], facing[1])
    if not face and (other := _OTHER_FACING.search(words)):
        face = other[1].lower() if " " not in other[1] else f"form {other[1][-1]}"
    standard = "ASME" if rated or size else None
    return Connection(
        "",
        "flange",
        "EN" if metric else standard,
        size and (dn_of_nps(size) if metric else size),
        rating,
        "RTJ" if face and "JOINT" in face else face,
    )


def _clamp(words: str) -> Connection | None:
    if not _CLAMP.search(words):
        return None
    if not (rest := _tidy(_CLAMP_WORDS.sub(" ", _CLAMP.sub(" ", words)))):
        return Connection("", "clamp")
    # A size in millimetres may be the tube's or the ferrule's, so it is not read.
    match = _NOMINAL.fullmatch(rest)
    if not match or match["after"]:
        return None
    standard = "DIN" if match["before"] == "DN" and not match["inch"] else None
    size = read_number(match["size"])
    return Connection("", "clamp", standard, size) if clamp_tube(standard, size) else None


def _socket(words: str) -> Connection | None:
    rest = _WELD_IN.sub(" ", _SOCKET.sub(" ", words))
    if rest == words:
        return None
    if not (rest := _tidy(rest)):
        return Connection("", "socket")
    if diameter := re.fullmatch(r"Ø ?([\d.,]+)(?: ?MM)?|([\d.,]+) ?MM", rest):
        return Connection("", "socket", "M", read_number(diameter[1] or diameter[2]))
    match = _NOMINAL.fullmatch(rest)
    return Connection("", "socket", None, _size(match, metric=False)) if match else None


def _size(match: re.Match[str], *, metric: bool) -> float:
    """A nominal size in inches. `40 NB` is DN 40 unless it has an inch mark."""
    number, marks = read_number(match["size"]), f"{match['before']} {match['after']}"
    if match["inch"] or "NPS" in marks:
        return number
    if "DN" in marks or "MM" in marks or (number >= 15 and (metric or "NB" in marks)):
        if size := nps_of_dn(number):
            return size
    elif number < 15:
        return number
    raise InputError("it is no nominal size")
