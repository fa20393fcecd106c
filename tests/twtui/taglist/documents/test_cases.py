"""An index with its line list and stream table, through the command."""

import pytest

from tests.expectations import assert_met, expectations


@pytest.mark.parametrize("row", expectations("joined"), ids=lambda row: row["tag"])
def test_an_index_is_joined_to_its_line_list_and_stream_table(row):
    assert_met(row)
