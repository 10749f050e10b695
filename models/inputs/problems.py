"""Bad input, explained: which field, which value, and what is allowed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from models.inputs.fields import Quantity

_MOST_PROBLEMS_LISTED = 5


@dataclass(frozen=True)
class Problem:
    paths: tuple[str, ...]
    """The fields at fault, such as `strategies.0.rate`; none if it is the whole input."""
    message: str
    quantity: Quantity | None = None
    """Set when the value is not one that this quantity allows."""

    def __str__(self) -> str:
        return f"{', '.join(self.paths)}: {self.message}" if self.paths else self.message


class InputError(ValueError):
    """Input that cannot be used. Its text is meant for the user."""

    def __init__(self, *problems: Problem | str) -> None:
        super().__init__(*problems)
        self.problems = [Problem((), p) if isinstance(p, str) else p for p in problems]

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:_MOST_PROBLEMS_LISTED]]
        if unlisted := len(self.problems) - len(lines):
            lines.append(f"And {unlisted} more.")
        return " ".join(lines)


class CannotApply(InputError):
    """A card that is well formed, and yet stands for no schedule in this scenario."""

    def within(self, path: str) -> "CannotApply":
        """With its fields addressed from the scenario, given the card's own path."""
        (problem,) = self.problems
        return CannotApply(
            Problem(tuple(f"{path}.{own}" for own in problem.paths), problem.message)
        )


class TooAbrupt(InputError, ArithmeticError):
    """A run that a solver had to give up on."""

    def __init__(self) -> None:
        super().__init__(
            "With these parameters the epidemic changes too abruptly to be followed accurately. "
            "Use a lower basic reproduction number, a shorter latent period, a longer infectious "
            "period or fewer years."
        )


class Contradiction(ValueError):
    """Raised by a validator to blame particular fields of the input that it checks."""

    def __init__(self, fields: Sequence[str], message: str) -> None:
        super().__init__(message)
        self.fields = fields


def require_rising_years(field: str, years: Iterable[float]) -> None:
    """For a validator, given the `year` of each row in a list."""
    for place, (earlier, later) in enumerate(pairwise(years), 1):
        if later <= earlier:
            message = f"the years must rise, but {later:g} follows {earlier:g}."
            raise Contradiction([f"{field}.{place}.year"], message)


def refusal(path: str, message: str) -> InputError:
    return InputError(Problem((path,), message))
