"""What each column is for, judged once from its heading and a sample of its cells."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from models.tables.cells import Row
from models.tables.guesses import folded
from models.tables.headings import words_for
from models.tables.numbers import MISSING, looks_numeric
from models.tables.periods import counter, looks_like_time, year_of
from models.tables.vocabulary import (
    DAY_WORDS,
    FORTNIGHT_WORDS,
    MONTH_WORDS,
    WEEK_WORDS,
    YEAR_WORDS,
    plain_words,
)

_SAMPLE, _MOST_SAMPLED = 500, 60_000

CASE_WORDS, COUNT_WORDS = words_for("cases"), words_for("cases", "count")
RUNNING_WORDS, DERIVED_WORDS, OUTCOME_WORDS = map(words_for, ("running", "derived", "outcome"))
BIRTH_WORDS, ONSET_WORDS = words_for("birth"), words_for("onset")
PERSON_WORDS, TRAIT_WORDS = words_for("person", "birth"), words_for("own_age", "trait", "onset")
_AGE, _CODE, _PERCENT = map(words_for, ("own_age", "descriptor", "percent"))
_PRIVATE = words_for("person", "birth", "private")

Kind = Literal["amount", "descriptor", "time", "label"]


class Column(NamedTuple):
    words: str
    """The heading, as `plain_words`."""
    kind: Kind
    """A descriptor is a number that measures no disease: an age, a year, a code, a coordinate."""
    is_varied: bool
    """Most of its values differ, as identifiers, names and remarks do."""
    is_percent: bool = False

    @property
    def is_private(self) -> bool:
        """Whether, in a list of cases, it could tell who someone is."""
        return self.is_varied or bool(_PRIVATE.search(self.words))


def profile(names: Sequence[str], rows: list[Row]) -> list[Column]:
    size = min(_SAMPLE, max(_MOST_SAMPLED // len(names), 20))
    sample = [row.cells for row in rows[:: max(len(rows) // size, 1)]]
    columns = []
    for place, name in enumerate(names):
        words, cells = plain_words(name), [cells[place] for cells in sample]
        absent = {text for text in set(cells) if folded(text) in MISSING}
        texts = [text for text in cells if text not in absent]
        is_varied = len(set(texts)) > (0.9 if len(rows) > size else 0.5) * len(texts)
        texts = texts[:: max(len(texts) // 100, 1)]
        if sum(map(looks_numeric, texts)) > len(texts) / 2:
            is_index = not place and [row.cells[0] for row in rows[:6]] in (
                [str(k + first) for k in range(len(rows[:6]))] for first in (0, 1)
            )
            is_descriptor = (is_index and not CASE_WORDS.search(words)) or _describes(words, texts)
            is_percent = bool(_PERCENT.search(words)) or all(t.endswith("%") for t in texts[:3])
            kind: Kind = "descriptor" if is_descriptor else "amount"
            columns.append(Column(words, kind, is_varied, is_percent))
        else:
            is_time = sum(map(looks_like_time, texts)) > len(texts) / 2
            columns.append(Column(words, "time" if is_time else "label", is_varied))
    return columns


def _describes(words: str, texts: list[str]) -> bool:
    if PERSON_WORDS.search(words):
        return True
    if COUNT_WORDS.search(words) or RUNNING_WORDS.search(words):
        return False
    # "Age 0-4" and "Age unknown" count the cases of that age.
    if _CODE.search(words) or (_AGE.search(words) and not re.search(r"\d|unk|all", words)):
        return True
    numbers = list(filter(looks_numeric, texts))
    if YEAR_WORDS.search(words) and all(map(year_of, numbers)):
        return True
    units = ((MONTH_WORDS, 12), (WEEK_WORDS, 54), (FORTNIGHT_WORDS, 27), (DAY_WORDS, 31))
    return not re.search(r"\b(this|last|per|previous)\b", words) and any(
        unit.search(words) and all(_numbers_a_period(text, most) for text in numbers)
        for unit, most in units
    )


def _numbers_a_period(text: str, most: int) -> bool:
    return looks_like_time(text) if (number := counter(text)) is None else number <= most
