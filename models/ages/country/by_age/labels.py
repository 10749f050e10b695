"""Ages and sexes as tables write them, in English, French, Spanish and Portuguese."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

from models.tables.headings import words_for
from models.tables.vocabulary import plain_words

Sex = Literal["male", "female", "both"]

# These patterns are for `plain_words`.
AGE_WORDS, YEAR_WORDS = words_for("age"), words_for("time")
TOTAL = re.compile(
    r"(grand |sub ?)?total\b.*|.* total|"
    r"all( ages?| persons| people| contacts| settings| locations)?|"
    r"overall|sum|t|ensemble|tous( ages)?|tod[ao]s( .*)?|persons|national|00"
)
UNKNOWN = re.compile(
    r".*\b(unk(nown)?|not (stated|reported|known)|unspecified|missing|inconnu|non declare|"
    r"desconocid[ao]|no especificad[ao]|ignorad[ao])\b.*"
)
_SEXES: dict[Sex, re.Pattern[str]] = {
    "both": re.compile(r"\b(both( sexes)?|ambos( sexos)?|deux sexes|btsx)\b"),
    "female": re.compile(
        r"\b(females?|women|femmes?|feminin[oa]?|femenino|mujer(es)?|mulher(es)?|fmle)\b"
    ),
    "male": re.compile(r"\b(males?|men|hommes?|masculin[oa]?|hombres?|varones|homens|homem|mle)\b"),
}
_LETTERS: dict[str, Sex] = {"m": "male", "h": "male", "f": "female", "w": "female"}

_REWORDINGS = [
    (re.compile(pattern), words)
    for pattern, words in (
        (r"[\u2010-\u2015\u2212~]|--", "-"),
        (
            r"^y_?(?=\d|lt|ge)|^x(?=\d)|^a(?=\d)|^[mf][ _]?(?=\d)|[*†]+$|\s*\[(note )?[a-z]?\d?]$",
            "",
        ),
        (r"^(age_?)(\d\d)(\d\d)$", r"\1\2-\3"),
        (r"^(\d+)[_.](\d+)_?$(?<!\.\d)", r"\1-\2"),
        (r"(?<=\d)_(?=\d)", "-"),
        (r"_", " "),
        (
            r"(?<![a-z])(aged?s?|group|edad|idade|pop(ulation)?|persons|old|of age)(?![a-z])",
            " ",
        ),
        (r"(?<![a-z])(d'un|one|un|um)(?![a-z])", " 1"),
        (r"^\s*(de|from|entre)\b", ""),
        (r"^(.*\d.*?)\b(and|or|et|ou|y|o) (under|younger|less|moins|menos)$", r"<=\1"),
        (r"≥|=>|^ge(?=\d)", ">="),
        (r"≤|^\s*(up to|hasta|ate)\b", "<="),
        (
            r"\b(under|less than|below|moins( de)?|menos de|menor(es)?( de| que)?)\b|^(lt|u)(?=\d)",
            "<",
        ),
        (
            r"(\b(and|or|et|ou|y|e|o)\b|&) ?(over|above|older|more|up|plus|mas|mais|\+)|plus$|"
            r"(?<=\d)p$|-\s*(inf|\+)?\s*$",
            "+",
        ),
        (r"^\s*(over|above|more than|plus de|mas de|mais de|mayor(es)? de)\b", ">"),
        (r"(?<![a-z])(to|a|ate|through)(?![a-z])", "-"),
        (r"(?<![a-z])(months?|mos?|mths?|mois|mes(es)?)(?![a-z])", "m"),
        (r"(?<![a-z])(years?|yrs?|yo|ans?|anos?)(?![a-z])", "y"),
        (r"\s+|\([my]\)", ""),
    )
]
_AGE = r"(\d{1,4}(?:[.,]\d+)?(?:e0)?)([my]?)"
_INTERVAL = re.compile(r"[\[(](\d{1,3}(?:\.\d+)?)[,;-](\d{1,3}(?:\.\d+)?|inf|\+|)([\])[])")
_RANGE = re.compile(rf"{_AGE}-(<?){_AGE}")
_ONE_SIDED = re.compile(rf"(<=?|>=?|){_AGE}(\+?)[my]?")
_WITHIN_A_NAME = re.compile(r"\w\W+age[sd]?:? ([<>≥]?\d[^,;:()]*?)(?:,| - [a-z]| \(|$)", re.I)
"""As in “Population ages 00-04, female”."""
_OLDEST_WRITTEN = 130


class Label(NamedTuple):
    low: float
    """In years."""
    ends: tuple[float, ...] = ()
    """Where the next band may start, likeliest first: 0-4 is followed by 5, but 0-5 may be too."""
    is_bare: bool = False
    """Only a number, which need not be an age at all."""
    is_above: bool = False
    """As in >65, which may start at 65 or at 66."""


@lru_cache(2**12)
def sex_in(text: str) -> Sex | None:
    words = plain_words(text)
    named = [sex for sex, pattern in _SEXES.items() if pattern.search(words)]
    if named:
        return named[0] if len(named) == 1 else "both"
    letter = re.fullmatch(r"(?:pop )?([a-z])(?: \d+)*(?: plus)?|\d[\d ]* (f)", words)
    return _LETTERS.get(letter[1] or letter[2]) if letter else None


@lru_cache(2**14)
def age_label(text: str, in_months: bool = False) -> Label | None:
    """`in_months` is for numbers that give no unit of their own."""
    if len(text) > 200:
        return None
    if within := _WITHIN_A_NAME.search(text):
        return (label := age_label(within[1], in_months)) and label._replace(is_bare=False)
    plain = unicodedata.normalize("NFKD", text.casefold().replace("’", "'"))
    plain = written = re.sub(r"[\u0300-\u036f]", "", plain)
    for pattern in _SEXES.values():
        plain = pattern.sub("", plain.replace("male_", "male ")).strip(" :")
    for pattern, words in _REWORDINGS:
        plain = pattern.sub(words, plain)
    label = _parsed(plain, "m" if in_months else "y")
    if label is None or label.low > _OLDEST_WRITTEN or any(end < label.low for end in label.ends):
        return None
    return label._replace(is_bare=bool(re.fullmatch(r"[\d.,]+(e0)?", written)))


def _parsed(text: str, usual_unit: str) -> Label | None:
    def years(number: str, unit: str, more: float = 0) -> float:
        return (float(number.replace(",", ".")) + more) / (12 if (unit or usual_unit) == "m" else 1)

    if found := _INTERVAL.fullmatch(text):
        is_open = found[2] in ("inf", "+", "")
        steps = (0, 1) if found[3] == "]" else (0,)
        ends = (math.inf,) if is_open else tuple(years(found[2], "", step) for step in steps)
        return Label(years(found[1], ""), ends)
    if found := _RANGE.fullmatch(text):
        low, unit, is_below, high, high_unit = found.groups()
        # 4.9 is followed by 5.
        onward = -float(high.replace(",", ".")) % 1 or 1
        ends = tuple(years(high, high_unit or unit, s) for s in ((0,) if is_below else (onward, 0)))
        return Label(years(low, unit or high_unit), ends)
    if not (found := _ONE_SIDED.fullmatch(text)):
        return None
    sign, number, unit, plus = found.groups()
    unit = unit or ("m" if text.endswith("m") else "")
    if sign.startswith("<"):
        return None if plus else Label(0.0, (years(number, unit, sign == "<="),))
    ends = (math.inf,) if sign or plus else ()
    return Label(years(number, unit), ends, is_above=sign == ">")
