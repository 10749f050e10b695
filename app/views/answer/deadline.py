"""When the next campaign must be, in words."""

from typing import Any

from app.display.formatting import rough_count, rough_percent
from models.family.cohorts import FollowsCohorts
from models.family.comparison import Comparison
from models.words.amounts import month_of
from models.words.messages import say

_FEWEST_COUNTED, _SLIGHT = 10, 0.005


def on_the_deadline(comparison: Comparison[Any, Any]) -> list[str]:
    """The date, the cost of delay, and today's plan; none where there is no rule to go by."""
    family, scenario = comparison.family, comparison.scenario
    if not (isinstance(family, FollowsCohorts) and (found := family.deadline(comparison))):
        return []
    start, outcome = round(scenario.time_zero), comparison.outcomes.get(scenario.rank_by)

    def date(month: int) -> str:
        return month_of(start + month // 12, month % 12 + 1)

    if found.month is None:
        last = start + round(scenario.years) - 1
        return [
            say(
                "No campaign is due by {year}: without one, susceptible under-fives stay below "
                "one birth cohort.",
                year=last,
            )
        ]
    said: list[str] = [
        say(
            "The next campaign is due by {date}, when susceptible under-fives reach one birth "
            "cohort.",
            date=date(found.month),
        )
        if found.month
        else say(
            "A campaign is overdue: susceptible under-fives already outnumber one birth cohort "
            "in January {year}.",
            year=start,
        )
    ]
    share, people = (
        found.delay / (comparison.burden(comparison.today).value or 1),
        found.delay * comparison.people,
    )
    if outcome and share < _SLIGHT:
        said.append(
            say("Six months’ delay makes no clear difference to {outcome}.", outcome=outcome)
        )
    elif outcome and comparison.has_credible_level and people >= _FEWEST_COUNTED:
        said.append(
            say(
                "Each six months’ delay costs about {count} {outcome}.",
                count=rough_count(people, 2),
                outcome=outcome,
            )
        )
    elif outcome:
        said.append(
            say(
                "Each six months’ delay brings {share} more {outcome}.",
                share=rough_percent(share),
                outcome=outcome,
            )
        )
    if found.planned is None:
        return [*said, say("Today’s programme has no campaign planned.")]
    return [*said, say("Today’s programme has the next in {date}.", date=date(found.planned))]
