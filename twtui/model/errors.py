"""Bad input, as data that can be shown at the field or row it belongs to."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Problem:
    """What is wrong with one field in one row (case) of a tag."""

    field: str
    message: str
    row: int = 0


class UserError(Exception):
    """A failure whose message is complete: show it as it is, with no traceback."""


class InputError(UserError, ValueError):
    """Input that cannot be used. The message names the value, the cause and the way out."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


class InvalidEntry(InputError):
    """Every problem found in one tag."""

    def __init__(self, problems: list[Problem]) -> None:
        super().__init__(" ".join(problem.message for problem in problems), problems[0].field)
        self.problems = tuple(problems)
