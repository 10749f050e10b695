"""The same places in two tables, however each writes their names."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

KINDS_OF_PLACE = {
    "state": "states",
    "county": "counties",
    "subcounty": "subcounties",
    "province": "provinces",
    "district": "districts",
    "region": "regions",
    "authority": "authorities",
    "utla": "authorities",
    "ltla": "authorities",
    "ua": "authorities",
    "lga": "areas",
    "borough": "boroughs",
    "department": "departments",
    "governorate": "governorates",
    "municipality": "municipalities",
    "prefecture": "prefectures",
    "division": "divisions",
    "zone": "zones",
    "ward": "wards",
    "woreda": "woredas",
    "oblast": "oblasts",
    "estado": "states",
    "provincia": "provinces",
    "distrito": "districts",
    "departamento": "departments",
    "departement": "departments",
    "municipio": "municipalities",
}
"""Words that say what a place is, and not which. Each with its plural in English."""

_FILLERS = {*KINDS_OF_PLACE, "city", "of", "the", "de", "du"}
CODE_FIRST = re.compile(r"^(\d+)\s*[-–.]?\s+(?=\D)")
_NOTE = re.compile(r"\[[^\]]*\]")
_MOST_ADVISED = 200


class Matches(NamedTuple):
    pairs: dict[int, int]
    """From a position among the names to one among the others, each used once."""
    unmatched: dict[int, tuple[str, ...]]
    """The remaining names' positions, each with the nearest others that are still free."""
    unused: tuple[int, ...]
    """Positions of the others that no name took."""


def words_of(name: str) -> list[str]:
    """In lower case, without Latin accents, punctuation or a footnote's mark."""
    text = unicodedata.normalize("NFKD", _NOTE.sub(" ", name).casefold()).replace("&", " and ")
    text = re.sub("[\u0300-\u036f'’`]", "", text)
    # Other scripts write vowels as marks, which tell names apart.
    return "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text).split()


def _letters(name: str) -> str:
    return "".join(words_of(name))


def bare_name(name: str) -> str:
    """What names that can match have in common."""
    return "".join(
        word for word in words_of(CODE_FIRST.sub("", name)) if word not in _FILLERS
    ) or _letters(name)


def _alone(names: Sequence[str], key: Callable[[str], str]) -> dict[str, int]:
    keys = [key(name) for name in names]
    counts = Counter(keys)
    return {own: position for position, own in enumerate(keys) if own and counts[own] == 1}


def match_names(
    names: Sequence[str], others: Sequence[str], known: dict[int, int] | None = None
) -> Matches:
    """`known` pairs, such as those of equal codes, stand.

    A name that could be either of two is left unmatched, and so is a near spelling.
    """
    pairs = dict(known or {})
    taken = set(pairs.values())
    for key in (str.strip, _letters, bare_name):
        if len(pairs) == min(len(names), len(others)):
            break
        theirs = _alone(others, key)
        for own, position in _alone(names, key).items():
            if position not in pairs and own in theirs and theirs[own] not in taken:
                pairs[position] = theirs[own]
                taken.add(theirs[own])
    unused = tuple(position for position in range(len(others)) if position not in taken)
    left = [position for position in range(len(names)) if position not in pairs]
    advice = nearest_names([names[p] for p in left[:_MOST_ADVISED]], [others[p] for p in unused])
    unmatched = dict.fromkeys(left, tuple[str, ...]()) | dict(zip(left, advice, strict=False))
    return Matches(dict(sorted(pairs.items())), unmatched, unused)


def _triples(text: str) -> set[str]:
    padded = f" {text} "
    return {padded[start : start + 3] for start in range(len(text))}


def nearest_names(
    names: Sequence[str], others: Sequence[str], most: int = 3
) -> list[tuple[str, ...]]:
    """For each name, nearest first. Where few others are left, all are offered, however unlike."""
    if not names:
        return []
    bare = [bare_name(other)[:80] for other in others]
    holders = defaultdict(list)
    for position, text in enumerate(bare):
        for triple in _triples(text):
            holders[triple].append(position)

    def nearest(name: str) -> tuple[str, ...]:
        shared = Counter(p for triple in sorted(_triples(name)) for p in holders.get(triple, ()))
        is_few = len(others) <= most
        shortlist = range(len(others)) if is_few else [p for p, _ in shared.most_common(10)]
        likeness = {p: SequenceMatcher(None, name, bare[p]).ratio() for p in shortlist}
        ranked = sorted(likeness, key=lambda p: -likeness[p])[:most]
        return tuple(others[p] for p in ranked if is_few or likeness[p] >= 0.5)

    return [nearest(bare_name(name)[:80]) for name in names]
