"""What one file gave for one part of the past, and how it was read."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from models.ages.inputs.doses import Campaign
from models.ages.inputs.evidence import MAX_PLANNED, MAX_REMARK_LENGTH, MAX_REMARKS, FileReading
from models.family.history import Remark

DOSES, CASES = ("First dose", "Second dose"), "Reported cases"


class Unusable(Exception):
    """Why a row or a table is left out, as the end of a sentence."""


class Absent(Unusable):
    """The table is sound, but has nothing for this country or disease."""


@dataclass
class Account:
    part: str
    file: str
    until: int | None = None
    """None if it gave nothing."""
    series: dict[int, float] = field(default_factory=dict)
    campaigns: list[Campaign] = field(default_factory=list)
    bases: dict[Campaign, tuple[str, ...]] = field(default_factory=dict)
    """The rules that each campaign was read by."""
    planned: list[Campaign] = field(default_factory=list)
    is_with_second: bool = False
    """Rubella vaccine comes only with the second dose against measles."""
    left_out: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)
    details: list[Remark] = field(default_factory=list)
    """Said once, and not kept in the scenario."""

    def remarks(self) -> list[Remark]:
        return [
            *(Remark("Left out", text) for text in self.left_out),
            *(Remark("Assumed", text) for text in self.assumed),
            *self.details,
        ]


def reading_of(accounts: Sequence[Account]) -> FileReading:
    """Of one part, short enough for a link."""
    return FileReading(
        part=accounts[0].part,
        file=_cut(", ".join(dict.fromkeys(account.file for account in accounts)), 120),
        until=max((account.until for account in accounts if account.until), default=None),
        assumed=_few(text for account in accounts for text in account.assumed),
        left_out=_few(text for account in accounts for text in account.left_out),
        planned=tuple(accounts[0].planned[-MAX_PLANNED:]),
    )


def printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def _cut(text: str, most: int) -> str:
    return printable(text if len(text) <= most else f"{text[: most - 1]}…")


def _few(sentences: Iterable[str]) -> tuple[str, ...]:
    kept = [_cut(text, MAX_REMARK_LENGTH) for text in dict.fromkeys(sentences)]
    if len(kept) > MAX_REMARKS:
        kept[MAX_REMARKS - 1 :] = [f"And {len(kept) - MAX_REMARKS + 1} more."]
    return tuple(kept)


def spans(years: Iterable[int]) -> str:
    """Such as "1990 to 1993, 2001"."""
    runs = groupby(enumerate(sorted(set(years))), lambda placed: placed[1] - placed[0])
    ends = ([year for _, year in run] for _, run in runs)
    return ", ".join(f"{run[0]} to {run[-1]}" if run[1:] else str(run[0]) for run in ends)
