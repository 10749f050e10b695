"""Which dose of which vaccine a heading or an indicator's name means."""

import re
from functools import lru_cache

from models.tables.headings import says, words_for
from models.tables.vocabulary import plain_words

DISEASES_NAMED = ("measles", "rubella", "pertussis", "chickenpox", "influenza")
_OBSERVATORY = {"whs 8 110": "mcv 1", "whs 4 100": "dtp 3"}
"""Codes of WHO's Global Health Observatory."""
_CODES = {"measles": "MCV", "rubella": "RCV", "pertussis": "DTP"}
_NOT_A_DOSE = re.compile(
    r"\b(\d+ (to |a )?)?\d+ (m|y|yrs?|months?|years?|mois|ans?|mes(es)?|anos?|birthday)\b|"
    r"\b(under|u|q|t|note|column|age[ds]?) \d+|\b\d in 1\b|\d\d+|"
    r"\b(first|second|\d (st|nd|rd|th)) (birthday|year)"
)
_ORDINALS = {"first": 1, "second": 2, "third": 3, "booster": 4}
_NOT_COVERAGE = re.compile(
    r"\b(number|not|no|zero|districts?|countries|efficacy|effectiveness|administered|annotations|"
    r"positive)\b|^age\b"
)


def _words(text: str) -> str:
    words = plain_words(text.replace("DTaP", "dtap ").replace("<", " under "))
    return _OBSERVATORY.get(words, words)


@lru_cache(2**12)
def vaccines_in(text: str) -> frozenset[str]:
    """By disease, with "other" for the rest."""
    words = _words(text)
    named = {disease for disease in DISEASES_NAMED if words_for(disease).search(words)}
    return frozenset(named or ["other"] * says(text, "other_vaccine"))


@lru_cache(2**12)
def dose_number(text: str) -> int | None:
    """0 if it names several. A booster is the fourth."""
    words = _NOT_A_DOSE.sub("", _words(text))
    if words_for("booster").search(words):
        return 4
    numbers = {number for term, number in _ORDINALS.items() if words_for(term).search(words)}
    numbers |= {int(digit) for digit in re.findall(r"\b[1-5]\b", words)}
    return 0 if len(numbers) > 1 else max(numbers, default=None)


@lru_cache(2**12)
def doses_named(text: str) -> frozenset[str]:
    """WHO's codes for the doses whose coverage it names: the first of MMR is MCV1 and RCV1."""
    dose, words = dose_number(text), _words(text)
    is_other = _NOT_COVERAGE.search(words) or says(text, "aside", "opposite") or "target" in words
    is_coverage = dose or says(text, "rate") or re.search(r"dose|vac[cu]?in|immuni[sz]", words)
    if is_other or dose in (0, 4, 5) or not is_coverage:
        return frozenset()
    # Coverage with no dose named is, by custom, of the first, or of DTP's third.
    return frozenset(
        f"{code}{dose or (3 if code == 'DTP' else 1)}"
        for disease, code in _CODES.items()
        if disease in vaccines_in(text)
    )
