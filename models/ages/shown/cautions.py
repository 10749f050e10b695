"""What a verdict by age rests on, and its reader might not know."""

from collections.abc import Iterator

from models.ages.country.starting import place_of
from models.ages.data.age_tables import OLDEST, ByAge
from models.ages.inputs.doses import youngest_first
from models.ages.inputs.parameters import AgesParameters
from models.ages.targeting import Compared
from models.inputs.wording import mention
from models.words.amounts import percent
from models.words.messages import say

_NIGERIAS = ByAge(ages=(0, 5), values=(0.0229, 0.0072))
"""Those that the first measles examples gave every country."""
_WIDE_YEARS, _MANY = 20, 0.02
"""A last band this wide, with this share of the people, puts too many of them near 100."""
_CLEARLY_OFF, _CLEARLY_UNDER_IF_UNEVEN = 0.03, 0.2
"""Where coverage is uneven, fewer of the never vaccinated are reached than asked in any case."""


def about_the_setting(parameters: AgesParameters) -> Iterator[str]:
    history = parameters.history
    if history.country not in (None, place_of(parameters)):
        yield (
            f"The past programme is that of {history.country}, but the population is "
            f"{parameters.country or 'your own'}."
        )
    if not (history.routine or history.campaigns or parameters.susceptible_now):
        yield (
            "No past vaccination is given, so the population is treated as never vaccinated "
            f"before {parameters.start_year}. If it has had this vaccine, fill in the history."
        )
    if parameters.fatality == _NIGERIAS and parameters.country != "NGA":
        yield "Deaths per case are Nigeria’s, and not this country’s own."
    yield from _about_the_last_band(parameters)


def _about_the_last_band(parameters: AgesParameters) -> Iterator[str]:
    pyramid = min(parameters.pyramids, key=lambda p: abs(p.year - parameters.start_year))
    age, share = pyramid.ages[-1], pyramid.people[-1] / sum(pyramid.people)
    if OLDEST - age >= _WIDE_YEARS and share >= _MANY and "pyramids" in parameters.own_figures():
        yield (
            f"The pyramid’s last band, {age:g} and over, holds {share:.0%} of the people and is "
            f"spread evenly to age {OLDEST}, so too many are very old. Taking the pyramid again "
            "under Tables thins that band with age."
        )


def _about_the_never_vaccinated(comparison: Compared) -> Iterator[str]:
    is_uneven = comparison.scenario.parameters.has_groups
    for entry in comparison.entries:
        shares = entry.run.extras.get("never_vaccinated_reached", ())
        for campaign, reached in zip(entry.strategy.campaigns, shares, strict=False):
            if (asked := campaign.zero_dose_coverage) is None or reached is None:
                continue
            if is_uneven and reached < asked:
                margin = _CLEARLY_UNDER_IF_UNEVEN
                reason = "coverage is uneven, and they live mostly where it is low"
            else:
                margin = _CLEARLY_OFF
                reason = f"that cannot be met while it covers {percent(campaign.coverage)} in all"
            if abs(reached - asked) > margin:
                yield (
                    f"Under {mention(entry.name)} the round of {campaign.first_round} reaches "
                    f"{reached:.0%} of the never vaccinated, not the {percent(asked)} asked for: "
                    f"{reason}."
                )


def about_the_plans(comparison: Compared) -> Iterator[str]:
    for entry in comparison.strategies:
        coverages = [dose.highest_coverage for dose in youngest_first(entry.strategy.routine)]
        if coverages and max(coverages) > coverages[0]:
            yield (
                f"Under {mention(entry.name)} a later dose reaches more children than the first, "
                "so much of its effect comes from finding those who were missed."
            )
    yield from _about_the_never_vaccinated(comparison)
    if comparison.scenario.own_values("efficacy"):
        yield say("Doses that have their own efficacy keep it in every run.")
    if any(entry.strategy.birth_protection for entry in comparison.entries):
        yield "Protection at birth prevents deaths and severe outcomes here, and no infections."
    if any(map(comparison.lacks_a_price, comparison.entries)):
        yield "Outreach takes no more doses here, and its extra cost is not counted."
    if not comparison.scenario.parameters.has_groups and any(
        entry.strategy.routine and campaign.zero_dose_coverage is None
        for entry in comparison.strategies
        for campaign in entry.strategy.campaigns
    ):
        yield "Campaigns are assumed to reach never-vaccinated children as easily as the rest."
