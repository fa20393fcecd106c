import pytest

from store.folder import DataFolder


@pytest.fixture(autouse=True)
def _cheap_passwords(monkeypatch):
    """A real hash is meant to be slow. test_the_password and real terminals take one."""
    monkeypatch.setattr("store.password.COST", 2**4)


@pytest.fixture
def folder():
    """The folder that the command and the app will use too."""
    return DataFolder.find()
