"""What this family's strategies are called."""

from models.discrete.strategies import Constant, Seasonal
from models.inputs import naming
from models.words.amounts import percent
from models.words.messages import joined, say

_MOST_SEASONS_NAMED = 4


@naming.in_words.register
def _constant(strategy: Constant) -> str:
    return say("{share} in every season", share=percent(strategy.coverage))


@naming.in_words.register
def _seasonal(strategy: Seasonal) -> str:
    used = [season for season, share in enumerate(strategy.coverage, 1) if share]
    if len(set(strategy.coverage) - {0}) != 1 or used[-1] - used[0] >= len(used):
        shares: list[str] = [*map(percent, strategy.coverage)]
        shares = shares if len(shares) <= _MOST_SEASONS_NAMED else [*shares[:3], "…"]
        return say("{shares} by season", shares=joined(shares, ", "))
    share = percent(max(strategy.coverage))
    if not used[1:]:
        return say("{share} in season {first}", share=share, first=used[0])
    return say("{share} in seasons {first} to {last}", share=share, first=used[0], last=used[-1])
