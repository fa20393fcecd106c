"""No test or doctest may touch a real data folder or a user's settings."""

import gc
import itertools
import os

import pytest
from hypothesis import HealthCheck, settings

# As the command does, and before numpy is imported.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(100_000)
# Once glibc has freed a block this large, it reuses the memory of smaller ones. Else it maps each
# of a search's arrays anew, which takes a sixth of a design's time.
bytes(30_000_000)
# Other tests keep the other cores busy. The tests of the workers ask for two.
os.environ.setdefault("TWTUI_CORES", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
_FOLDER_NUMBERS = itertools.count()


def pytest_collection_finish():
    """Modules and collected tests last to the end, so no sweep for garbage need look at them."""
    gc.freeze()


@pytest.fixture
def tmp_path(tmp_path_factory):
    """The test's own folder. pytest's fixture would list all the earlier ones to number it."""
    return tmp_path_factory.mktemp(f"test{next(_FOLDER_NUMBERS)}", numbered=False)


@pytest.fixture(autouse=True)
def _own_folders(tmp_path, monkeypatch):
    monkeypatch.setenv("TWTUI_DATA", str(tmp_path / "data"))
    monkeypatch.setenv("TWTUI_CONFIG", str(tmp_path / "config.toml"))
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    monkeypatch.setenv("LANG", "C.UTF-8")
    for name in (
        "LC_ALL",
        "LC_CTYPE",
        "NO_COLOR",
        "SSH_CONNECTION",
        "TWTUI_ASCII",
        "TWTUI_PASSWORD",
    ):
        monkeypatch.delenv(name, raising=False)
