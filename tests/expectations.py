"""The rows of a folder's expected.csv, each of which says what one tag of one file must give."""

import csv
import json
import shlex
import tempfile
from contextlib import chdir
from functools import cache
from unittest import mock

from typer.testing import CliRunner

from screens.cli.commands import cli
from tests.command import tree_of_commands
from tests.published import CASES
from twtui.model.errors import InputError


def expectations(folder):
    with (CASES / folder / "expected.csv").open(encoding="utf-8") as file:
        return [row | {"file": f"{folder}/{row['file']}"} for row in csv.DictReader(file)]


@cache
def results_of(file, command):
    """The command's results, from this process; None if it refused the whole file."""
    verb, *flags = shlex.split(command)
    # A file that a flag names stands beside the tag list.
    with tempfile.TemporaryDirectory() as data, chdir((CASES / file).parent):
        call = ["--data-dir", data, verb, str(CASES / file), *flags, "--format", "json"]
        with mock.patch("typer.testing._get_command", tree_of_commands):
            done = CliRunner().invoke(cli, call)
    if isinstance(done.exception, InputError):
        return None
    return json.loads(done.stdout)["results"]


def _agrees(got, want):
    """`want` is words apart by |, a range a..b, or a number, which is met within 1 %."""
    if got is None or isinstance(got, str):
        return got in want.split("|")
    low, _, high = want.partition("..")
    if high:
        return float(low) <= got <= float(high)
    return abs(got - float(want)) <= abs(float(want)) / 100


def assert_met(row):
    results = results_of(row["file"], row["command"])
    if results is None:
        assert row["expect"].startswith("verdict=") and "error" in row["expect"], row["why"]
        return
    (result,) = (each for each in results if each["tag"] == row["tag"])
    for claim in row["expect"].split("; "):
        name, want = claim.split("=", 1)
        is_wanted, name = not name.endswith("!"), name.rstrip("!")
        found = _found(name, result, results)
        if name == "says":
            holds = any(piece in found[0] for piece in want.lower().split("|"))
        else:
            holds = any(_agrees(each, want) for each in found)
        assert holds == is_wanted, (claim, found, row["why"])


def _found(name, result, results):
    """What the result has under a name: `says` is all its messages, and a value each case's."""
    if name == "says":
        said = [result[key] for key in ("reasons", "warnings", "assumptions", "error", "ask")]
        return [json.dumps(said, ensure_ascii=False).lower()]
    whole = {"tags": len(results), "verdict": result["verdict"], "cases": len(result["cases"])}
    whole |= {f"well.{key}": value for key, value in (result["well"] or {}).items()}
    return [whole[name]] if name in whole else [c["values"].get(name) for c in result["cases"]]
