"""When the next campaign must be, in words."""

from typing import Any

from app.display.formatting import rough_count, rough_percent
from models.family.cohorts import FollowsCohorts
from models.family.comparison import Comparison
from models.words.amounts import month_of
from models.words.messages import joined, say

_FEWEST_COUNTED, _SLIGHT = 10, 0.005


def on_the_deadline(comparison: Comparison[Any, Any]) -> list[str]:
    """The date with the cost of delay, and then remarks; none where there is no rule to go by."""
    family, scenario = comparison.family, comparison.scenario
    if not (isinstance(family, FollowsCohorts) and (found := family.deadline(comparison))):
        return []
    start, outcome = round(scenario.time_zero), comparison.outcomes.get(found.outcome)

    def date(month: int) -> str:
        return month_of(start + month // 12, month % 12 + 1)

    if not comparison.doses(comparison.today).value:
        return [say("No date is given, since today’s programme has no doses. Give the past first.")]
    if found.is_routine_enough:
        return [
            say(
                "No date is given: the usual rule is for countries that rely on campaigns, and "
                "this one has none planned and a first dose of 90% or more."
            )
        ]
    share = found.delay / (found.today or 1)
    people = found.delay * comparison.people
    cost = ""
    if outcome and share >= _SLIGHT:
        cost = (
            say("costs about {count} {outcome}", count=rough_count(people, 2), outcome=outcome)
            if comparison.has_credible_level and people >= _FEWEST_COUNTED
            else say("brings {share} more {outcome}", share=rough_percent(share), outcome=outcome)
        )
    if found.month is None:
        due = say(
            "By the usual rule no campaign is due by {year}: susceptible under-fives stay below "
            "one birth cohort.",
            year=start + round(scenario.years) - 1,
        )
        return [joined([due, cost and say("Even so, holding none {cost}.", cost=cost)])]
    due = (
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
    )
    said = [
        joined([due, cost and say("Six months’ delay to it and later rounds {cost}.", cost=cost)])
    ]
    if outcome and not cost:
        said.append(say("What a delay costs is unclear here: it turns on when outbreaks fall."))
    if found.planned is None:
        return [*said, say("Today’s programme has no campaign planned.")]
    planned = (
        say("Today’s programme is assumed to have the next in {date}.", date=date(found.planned))
        if comparison.unconfirmed
        else say("Today’s programme has the next in {date}.", date=date(found.planned))
    )
    return [*said, planned]
