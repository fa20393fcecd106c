"""Every action's keys. One key has one meaning, and the first key is never a function key.

Letters serve only where nothing is typed. Alt is not used, as terminals send it as Esc, and no
action needs Ctrl+B, which tmux keeps. A field with text takes Ctrl+U and Ctrl+W for itself.
"""

from collections.abc import Mapping

from textual.binding import Binding

KEYS = {
    # Everywhere
    "quit": "ctrl+q",
    "interrupt": "ctrl+c",
    "palette": "ctrl+p",
    "more": "question_mark",
    "help": "ctrl+g,f1",
    "back": "escape",
    "accept": "enter",
    "save": "ctrl+s",
    "undo": "ctrl+z",
    "redo": "ctrl+y",
    "export": "ctrl+o",
    # Home
    "open_design": "d",
    "open_analyse": "a",
    "open_import": "i",
    "open_orders": "o",
    "open_reference": "r",
    "open_help": "h",
    "open_quit": "q",
    "resume": "u",
    # An open order
    "tags": "ctrl+t",
    "add_tag": "ctrl+n",
    "recalculate": "ctrl+r",
    "header": "ctrl+f",
    "set_aside": "minus,f12,ctrl+b",
    "fix": "ctrl+x,f7",
    "method": "ctrl+k,f8",
    "close": "ctrl+w,f9",
    "design": "d",
    "design_anew": "D",
    "turn_1": "right",
    "turn_-1": "left",
    "neighbour_1": "n",
    "neighbour_-1": "p",
    # Forms
    "unknown": "ctrl+u,f2",
    "view": "ctrl+v,f3",
    "options": "ctrl+l,f4",
    "details": "ctrl+e,f5",
    "finish": "pagedown",
    "review": "ctrl+d",
    "stage": "ctrl+d",
    "add_case": "ctrl+a",
    "next_case": "shift+down",
    "remove_case": "shift+delete,ctrl+delete",
    "carry": "ctrl+right_square_bracket",
    # Lists
    "filter": "slash",
    "mark": "space",
    "mark_all": "A",
    "sort": "S",
    "edit": "e,f6",
    "add": "ctrl+n",
    "duplicate": "c",
    "remove": "x,delete",
    "delete": "x,delete",
    "set": "s",
    "fill": "b",
    "scale": "asterisk",
    "fix_all": "f",
    "fewest_types": "t",
    "import": "i",
    "columns": "C",
    "task": "w",
    "remember": "m",
    "confirm": "y",
    "next_problem": "n",
    "unit": "g",
    "join": "j",
    "grid": "l",
    "revisions": "v",
    "compare": "equals_sign",
    "sign": "I",
    "archive": "z",
    "restore": "z",
    "archived": "Z",
    "discard": "X",
    "upgrade": "U",
    "affected": "o",
}
_NAMES = {
    "escape": "Esc",
    "pageup": "PgUp",
    "pagedown": "PgDn",
    "left": "←",
    "right": "→",
    "down": "↓",
    "up": "↑",
    "delete": "Del",
    "slash": "/",
    "minus": "-",
    "question_mark": "?",
    "asterisk": "*",
    "equals_sign": "=",
    "right_square_bracket": "]",
}


def key(action: str, label: str, command: str = "", keys: str = "") -> Binding:
    """A remappable key, named after its action. `command` is its longer name in the palette.

    A Ctrl key comes before Textual's editing keys in the line that is being typed in.
    """
    name = action.replace("(", "_").strip("')").replace("'", "")
    keys = keys or KEYS[name]
    return Binding(keys, action, label, id=name, tooltip=command, priority=keys.startswith("ctrl+"))


def key_name(keys: str) -> str:
    """The first of the keys as it is shown. A letter keeps its case.

    >>> [key_name(each) for each in ("ctrl+s", "f5", "A", "slash", "shift+down")]
    ['^S', 'F5', 'A', '/', 'Shift+↓']
    """
    *held, last = keys.partition(",")[0].split("+")
    name = _NAMES.get(last) or (last.title() if held or len(last) > 1 else last)
    return "".join("^" if each == "ctrl" else f"{each.title()}+" for each in held) + name


def key_names(remapped: Mapping[str, str]) -> dict[str, str]:
    """Each action's key as this user has it, for messages and the help."""
    return {action: key_name(keys) for action, keys in (KEYS | dict(remapped)).items()}
