"""The groups, split by which of a strategy's campaigns their places get."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.ages.inputs.doses import Campaign
from models.ages.inputs.groups import Groups, groups_of, mixture_of
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.places import Flags, Places, Target
from models.inputs.wording import shown
from models.numerics.conventions import Array, Indices
from models.words.messages import say

MAX_KINDS = 6
"""Each takes as long to run as a whole country."""


class Parts(NamedTuple):
    groups: Groups = Groups()
    """Every group in the first kind of place, and then in the next."""
    gets: Mapping[Target, Flags] = {}
    """The parts that each target holds."""
    kinds: Indices = np.zeros(1, np.int64)
    """Of each place."""

    @property
    def kind_count(self) -> int:
        return int(self.kinds.max()) + 1

    def reached(self, campaign: Campaign) -> Array:
        """Each part's coverage."""
        if campaign.target is None:
            return self.groups.reached(campaign.coverage, campaign.outreach)
        within = self.gets[campaign.target]
        shares, offsets = (np.array(column)[within] for column in self.groups)
        own = Groups(tuple((shares / shares.sum()).tolist()), tuple(offsets.tolist()))
        coverage = np.zeros(len(within))
        coverage[within] = own.reached(campaign.coverage, campaign.outreach)
        return coverage

    def in_places(self, parameters: AgesParameters, amounts: Array) -> Array | None:
        """Each place's share of an amount in each part; None without places."""
        if not (places := parameters.places):
            return None
        per_head = (amounts / self.groups.shares).reshape(self.kind_count, -1)
        membership = mixture_of(places, parameters.unevenness).membership
        return np.asarray(places.shares * (membership * per_head[self.kinds]).sum(axis=1))


def targets_of(campaigns: Iterable[Campaign]) -> tuple[Target, ...]:
    return tuple(dict.fromkeys(c.target for c in campaigns if c.target is not None))


@lru_cache(64)
def kinds_of(places: Places, targets: tuple[Target, ...]) -> tuple[Indices, Indices]:
    """The first place of each kind, and each place's kind."""
    codes = sum(places.chosen(target) * 2**k for k, target in enumerate(targets))
    _, firsts, kinds = np.unique(codes, return_index=True, return_inverse=True)
    return firsts, kinds


def fault_in_targets(
    places: Places | None, campaigns: Sequence[Campaign]
) -> tuple[str, str] | None:
    """The path within a schedule, and why its campaigns cannot go where they are sent."""
    if not (targets := targets_of(campaigns)):
        return None
    known = set(places.names if places else ())
    for row, campaign in enumerate(campaigns):
        field = f"campaigns.{row}.{'places' if campaign.places else 'place_share'}"
        if campaign.target is not None and not places:
            return field, say("there is no table of places; give one, or leave this out.")
        for name in (name for name in campaign.places or () if name not in known):
            if nearest := get_close_matches(name, known, 1):
                return field, say(
                    "{name} is not in the table of places. Did you mean {nearest}?",
                    name=shown(name),
                    nearest=shown(nearest[0]),
                )
            return field, say(
                "{name} is not in the table of places. Use a name from it.", name=shown(name)
            )
    if (count := len(kinds_of(places, targets)[0])) <= MAX_KINDS:
        return None
    return "campaigns", say(
        "they sort the places into {count} kinds, by which campaigns each gets; use at most "
        "{most}, by sending more of them to the same places.",
        count=count,
        most=MAX_KINDS,
    )


def parts_of(parameters: AgesParameters, campaigns: Iterable[Campaign] = ()) -> Parts:
    places, targets = parameters.places, targets_of(campaigns)
    if not (places and targets):
        return Parts(groups_of(parameters))
    (whole, membership), (firsts, kinds) = (
        mixture_of(places, parameters.unevenness),
        kinds_of(places, targets),
    )
    people = places.shares[:, None] * membership
    shares = np.transpose([np.bincount(kinds, in_group) for in_group in people.T])
    groups = Groups(tuple(shares.ravel().tolist()), whole.offsets * len(firsts))
    gets = {t: np.repeat(places.chosen(t)[firsts], len(whole.shares)) for t in targets}
    return Parts(groups, gets, kinds)
