"""Countries by name, however an agency orders or abbreviates the words."""

import re
import unicodedata
from functools import cache

from models.ages.data.countries import WITHOUT_FIGURES, countries

_SHORT = {
    "dem": "democratic",
    "rep": "republic",
    "st": "saint",
    "sar": "special administrative region",
    "pdr": "peoples democratic republic",
}
_ALSO = {
    "CPV": ("Cape Verde",),
    "HKG": ("Hong Kong SAR",),
    "MAC": ("Macao SAR",),
    "PSE": (
        "Occupied Palestinian territory",
        "Occupied Palestinian territory, including east Jerusalem",
        "West Bank and Gaza",
    ),
    "SWZ": ("Swaziland",),
}
_WITH_ARTICLE = re.compile(r"^United |Republic|Islands$|^(Bahamas|Comoros|Congo|Gambia)$")
_PLURAL = ("Maldives", "Netherlands", "Philippines", "Seychelles")


def _words(name: str) -> frozenset[str]:
    plain = unicodedata.normalize("NFKD", name.casefold())
    plain = re.sub(r"['’`\u0300-\u036f]", "", plain)
    words = " ".join(_SHORT.get(word, word) for word in re.findall(r"\w+", plain))
    return frozenset(words.split()) - {"the", "of", "and"}


@cache
def _codes() -> dict[frozenset[str], str]:
    """Without two-letter codes, since NA is seldom Namibia."""
    found: dict[frozenset[str], set[str]] = {}
    for code, country in countries().items():
        for name in (code, country.name, *country.other_names[1:], *_ALSO.get(code, ())):
            found.setdefault(_words(name), set()).add(code)
    for code, (name, *_) in WITHOUT_FIGURES.items():
        found |= {_words(code): {code}, _words(name): {code}}
    return {words: codes.pop() for words, codes in found.items() if len(codes) == 1}


def code_of(name: str) -> str | None:
    """Every word must match, so that Niger is never Nigeria, nor Sudan South Sudan."""
    return _codes().get(_words(name))


def code_within(text: str) -> str | None:
    """By its longest name, so that South Sudan is not Sudan. A code comes first, or in capitals."""
    words = re.findall(r"[^\W_]+", text)[:20]
    spans = ((start, n) for n in range(len(words), 0, -1) for start in range(len(words) - n + 1))
    names = ((start, " ".join(words[start : start + n])) for start, n in spans)
    likely = (name for start, name in names if len(name) > 3 or name.isupper() or not start)
    return next(filter(None, map(code_of, likely)), None)


def in_a_sentence(code: str) -> str:
    name = WITHOUT_FIGURES[code][0] if code in WITHOUT_FIGURES else countries()[code].name
    return f"the {name}" if name in _PLURAL or _WITH_ARTICLE.search(name) else name
