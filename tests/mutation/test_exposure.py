"""The copy that mutmut works on must do what the source does."""

from tests.mutation.exposure import exposed

SOURCE = """
from functools import cache, cached_property

LOW, HIGH = 2.5, 64


class Screen:
    @cached_property
    def limit(self):
        return max(LOW, HIGH), "a {length} apart"


@cache
def passes(values):
    return all(value > LOW for value in values)
"""


def test_an_exposed_module_does_the_same_with_its_rules_in_plain_functions():
    source, module = exposed(SOURCE), {}
    exec(source, module)
    assert module["Screen"]().limit == (64, "a {length} apart")
    assert (module["passes"]((3, 4)), module["passes"]((3, 2))) == (True, False)
    assert "@" not in source and "(min, max)[True](2.5, 64)" in source
