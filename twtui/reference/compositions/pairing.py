"""Which share belongs to which name. What could be paired in two ways is not paired."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.reference.compositions.tokens import ComponentName, Share, is_apart

Token = ComponentName | Share
Pair = tuple[ComponentName, Share]
_GENERAL_NAME = re.compile(r"(?:ga[sz]|gases|lpg|lng|ngl|feed|stream|liquid|vapou?r|fluid)$")


@dataclass(slots=True)
class Paired:
    """The `pairs`, the words of a `title`, and the components that are named with no share."""

    pairs: list[Pair] = field(default_factory=list)
    title: list[str] = field(default_factory=list)
    bare: list[ComponentName] = field(default_factory=list)
    is_ratio: bool = False


def paired(tokens: list[Token]) -> Paired:
    """The tokens as pairs. Raises InputError if names and shares do not go together plainly."""
    found, rest = Paired(), list(tokens)
    if _is_two_lists(rest):
        return _from_two_lists(rest, found)
    _refuse_a_second_fluid(rest)
    _take_worded_shares(rest, found)
    if _pair_up(rest, found):
        return found
    _take_titles(rest, found)
    if _is_two_lists(rest):
        return _from_two_lists(rest, found)
    if _pair_up(rest, found):
        return found
    raise InputError("each component needs one share, as in 'methane 90 %, ethane 10 %'.")


def groups_in(tokens: list[Token]) -> list[list[Token]]:
    """The runs of tokens between separators."""
    groups: list[list[Token]] = []
    for token in tokens:
        if not groups or is_apart(token):
            groups.append([])
        groups[-1].append(token)
    return groups


def shape_of(tokens: list[Token]) -> str:
    """The tokens' pattern, with N for each name and S for each share."""
    return "".join("N" if isinstance(each, ComponentName) else "S" for each in tokens)


def _refuse_a_second_fluid(tokens: list[Token]) -> None:
    """Raise InputError where an unknown fluid with no share is joined to the rest."""
    # "Biogas with 60 % CH4 …" is one fluid, but "Diesel with H2 95 %, …" is two.
    for first, second in pairwise(tokens):
        if isinstance(first, Share) or first.ingredient:
            return
        if _is_joined(second) and not _GENERAL_NAME.search(first.text):
            raise InputError(f"{quoted(first.text)} has no share.")


def _is_joined(token: Token) -> bool:
    """Whether a plus sign, or a word such as `with`, stands before the token."""
    return "&" in token.before or "+" in token.before


def _is_two_lists(tokens: list[Token]) -> bool:
    """Whether all the names stand together, and all the shares: CH4/CO2 60/40."""
    shape = shape_of(tokens)
    names = [each for each in tokens if isinstance(each, ComponentName)]
    are_known = all(each.ingredient for each in names)
    return are_known and 2 * len(names) == len(shape) and bool(re.fullmatch("NN+S+|SS+N+", shape))


def _from_two_lists(tokens: list[Token], found: Paired) -> Paired:
    found.pairs += _in_order(tokens)
    shares = [each for each in tokens if isinstance(each, Share)]
    found.is_ratio = all(each.before.strip() == ":" and not each.unit for each in shares[1:])
    return found


def _in_order(tokens: list[Token]) -> list[Pair]:
    names = [each for each in tokens if isinstance(each, ComponentName)]
    return list(zip(names, (each for each in tokens if isinstance(each, Share)), strict=True))


def _pair_up(tokens: list[Token], found: Paired) -> bool:
    """Pairs the tokens if each group between separators is a pair, or if all alternate."""
    groups = groups_in(tokens)
    shapes = [shape_of(group) for group in groups]
    if all(re.fullmatch("(NS)+|(SN)+|N", shape) for shape in shapes):
        for group in groups:
            if len(group) > 1:
                found.pairs += _in_order(group)
            elif isinstance(name := group[0], ComponentName):
                _set_aside(name, found, is_title=group is groups[0] or "(" in name.before)
        return True
    # Separators may stand between a name and its share too, but then between all of them.
    is_even = len({is_apart(token) for token in tokens[1::2]}) == 1
    if is_even and re.fullmatch("(NS)+|(SN)+", shape_of(tokens)):
        found.pairs += _in_order(tokens)
        return True
    return False


def _set_aside(name: ComponentName, found: Paired, *, is_title: bool) -> None:
    # In "gas + condensate", the composition may be that of the gas alone.
    if is_title and not name.ingredient and not _is_joined(name):
        found.title.append(name.text)
    else:
        found.bare.append(name)


def _take_worded_shares(tokens: list[Token], found: Paired) -> None:
    """Takes out `balance` and `trace`, which stand on either side of their names."""
    names_lead = bool(tokens) and isinstance(tokens[0], ComponentName)
    for share in [t for t in tokens if isinstance(t, Share) and t.unit in ("balance", "trace")]:
        place = next(n for n, token in enumerate(tokens) if token is share)
        before = tokens[place - 1] if place else None
        after = tokens[place + 1] if place + 1 < len(tokens) else None
        if isinstance(after, Share) and not is_apart(after):
            # In "rest 0.3 %", the word is a name.
            tokens[place] = ComponentName("others", share.before)
            continue
        sides = [(before, is_apart(share)), (after, bool(after and is_apart(after)))]
        near = [(apart, name) for name, apart in sides[:: 1 if names_lead else -1] if name]
        names = [
            n for _, n in sorted(near, key=lambda each: each[0]) if isinstance(n, ComponentName)
        ]
        if not names:
            raise InputError(f"the {share.unit} names no component.")
        found.pairs.append((names[0], share))
        start = place - 1 if names[0] is before else place
        del tokens[start : start + 2]
        if start < len(tokens):
            tokens[start].before += ","


def _take_titles(tokens: list[Token], found: Paired) -> None:
    """Takes out what stands before the composition, and unknown words in brackets after it."""
    if isinstance(last := tokens[-1], ComponentName) and not last.ingredient and "(" in last.before:
        _set_aside(last, found, is_title=True)
        tokens.pop()
    leading = len(shape_of(tokens)) - len(shape_of(tokens).lstrip("N"))
    for length in range(min(leading, len(tokens) - 2), 0, -1):
        rest = tokens[length:]
        is_paired = _is_two_lists(rest) or _pair_up(rest, Paired())
        if is_paired and _ends_a_title(tokens[length - 1], rest):
            for name in tokens[:length]:
                assert isinstance(name, ComponentName)
                _set_aside(name, found, is_title=True)
            del tokens[:length]
            return


def _ends_a_title(last: Token, rest: list[Token]) -> bool:
    """Whether the name is no part of what follows it, as `chloro` would be of `benzene`."""
    assert isinstance(last, ComponentName)
    is_marked = bool(re.search(r"[:(\[=]| [-–—] ", rest[0].before)) or is_apart(rest[0])
    if isinstance(rest[0], ComponentName):
        return is_marked or bool(_GENERAL_NAME.search(last.text))
    # In "N2 (79 %) O2 (21 %) H2O", the first name has a share, and it is the last that lacks one.
    if last.ingredient and len(last.ingredient.parts) == 1:
        is_repeated = len(rest) > 2 and rest[2].before.strip() == rest[0].before.strip()
        return (is_marked and not is_repeated) or len(rest) == 2
    return True
