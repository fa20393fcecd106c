"""No test or doctest may touch a real data folder or a user's settings."""

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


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
