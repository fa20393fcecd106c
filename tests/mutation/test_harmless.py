"""A mutation run is rare, so what it is told of the source must not go stale in between."""

import re
import tomllib
from pathlib import Path

from tests.mutation.survivors import harmless

ROOT = Path(__file__).parents[2]


def test_each_harmless_mutant_is_in_a_function_that_exists():
    gone = []
    for place in {line.partition(": ")[0] for line in harmless()}:
        *owners, function = place.split(".")
        modules = [name for name in owners if name.islower()]
        path = ROOT.joinpath("twtui", *modules).with_suffix(".py")
        if not (path.exists() and re.search(rf"def {function}\(", path.read_text("utf-8"))):
            gone.append(place)
    assert gone == []


def test_the_modules_and_tests_of_a_mutation_run_exist():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["mutmut"]
    tests = [each for each in settings["pytest_add_cli_args_test_selection"] if "/" in each]
    patterns = (*settings["only_mutate"], *settings["also_copy"], *tests)
    assert [each for each in patterns if not any(ROOT.glob(each))] == []
