"""PDFs that a spreadsheet program printed."""

import pytest

from tests.expectations import assert_met, expectations


@pytest.mark.parametrize(
    "row", expectations("pdf"), ids=lambda row: f"{row['file']} {row['command']} {row['tag']}"
)
def test_expected(row):
    assert_met(row)
