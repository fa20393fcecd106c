"""The mutants that no test killed, each as one line that outlasts mutmut's numbering."""

import ast
import json
import re
from itertools import takewhile
from operator import eq
from pathlib import Path

HARMLESS = Path(__file__).with_name("harmless.txt")
# mutmut's exit codes for a mutant under which all tests passed, and for one that no test reaches.
_ALIVE = (0, 33)


def harmless():
    return {line for line in HARMLESS.read_text().splitlines() if line and line[0] != "#"}


def survivors(folder):
    """By mutmut's name: the function, and the change within the code around it."""
    found = {}
    for record in sorted(folder.glob("twtui/**/*.meta")):
        codes = json.loads(record.read_text())["exit_code_by_key"]
        alive = [name for name, code in codes.items() if code in _ALIVE]
        nodes = ast.walk(ast.parse(record.with_suffix("").read_text())) if alive else ()
        functions = {node.name: node for node in nodes if isinstance(node, ast.FunctionDef)}
        for name in alive:
            module, _, mutant = name.rpartition(".")
            function = mutant.rpartition("__mutmut_")[0]
            change = _change(_code(functions[f"{function}__mutmut_orig"]), _code(functions[mutant]))
            place = f"{module.removeprefix('twtui.')}.{function[2:].replace('ǁ', '.')}"
            found[name] = f"{place}: {change}"
    return found


def _code(function):
    body = function.body[bool(ast.get_docstring(function)) :]
    code = " ".join(" ".join(map(ast.unparse, [function.args, *body])).split())
    code = re.sub(r"\(([\w.]+), ([\w.]+)\)\[False]", r"\1", code)
    code = re.sub(r"\(([\w.]+), ([\w.]+)\)\[True]", r"\2", code)
    return re.findall(r"\w+|\W", code)


def _shared(one, other):
    """How many items the two start with in common."""
    return sum(1 for _ in takewhile(bool, map(eq, one, other)))


def _change(old, new):
    start = _shared(old, new)
    end = _shared(old[start:][::-1], new[start:][::-1])
    was, now = ("".join(each[start : len(each) - end])[:60] for each in (old, new))
    return f"{''.join(old[:start])[-40:]}«{was}→{now}»{''.join(old[len(old) - end :])[:24]}".strip()
