"""What a fresh run finds for nielsen2011, and that wrong input would change it."""

import pytest

pytestmark = pytest.mark.workflow


def test_every_printed_result_has_a_row(finished):
    in_tables = finished.claims("nielsen2011")["exhibit"].str.startswith("table")
    assert (in_tables.sum(), (~in_tables).sum()) == (0, 11)
