"""The pytest plugin for a mutant's run, which starts with the tests that killed its neighbours."""

import os
import shutil
import tempfile
from collections import Counter
from pathlib import Path

import pytest

from tests import expectations

_KILLS = Path("../kills.txt")
_wanted = {}


def _function():
    """That of the mutant under test; empty while mutmut finds out which test covers what."""
    return os.environ.get("MUTANT_UNDER_TEST", "").rpartition("__mutmut_")[0]


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config):
    expectations.results_of.cache_clear()
    if _function():
        # pytest would keep each run's folder for days, and look through them all at every start.
        config.option.basetemp = folder = tempfile.mkdtemp(prefix="twtui-mutant-")
        config.add_cleanup(lambda: shutil.rmtree(folder, ignore_errors=True))
        # pytest takes seconds to collect hundreds of tests by name, and a tenth of that by file.
        _wanted.update({name: place for place, name in enumerate(config.args)})
        config.args = list(dict.fromkeys(name.partition("::")[0] for name in _wanted))


def pytest_collection_modifyitems(items):
    if not (function := _function()):
        return
    score = Counter()
    for line in _KILLS.read_text().splitlines() if _KILLS.exists() else ():
        killed, test = line.split("\t")
        same_module = killed.rpartition(".")[0] == function.rpartition(".")[0]
        score[test] += 10_000 if killed == function else 100 if same_module else 1
    # Only the first row about each file is seen to cover anything, as the others share its results.
    items[:] = [i for i in items if i.nodeid in _wanted or i.path.name == "test_cases.py"]
    items.sort(key=lambda item: (-score[item.nodeid], _wanted.get(item.nodeid, 0)))


def pytest_runtest_logreport(report):
    if report.failed and _function():
        with _KILLS.open("a") as file:
            file.write(f"{_function()}\t{report.nodeid}\n")
