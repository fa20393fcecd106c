import pytest

from store.folder import DataFolder


@pytest.fixture
def folder():
    """The folder that the command and the app will use too."""
    return DataFolder.find()
