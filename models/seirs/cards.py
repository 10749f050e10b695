"""What this family's strategies are called, and what their cards remark on."""

import math
from typing import Any

from models.inputs import advice, naming
from models.seirs.strategies import Campaign, Constant, Pulse, Response, Round
from models.words.amounts import calendar_date, days_long, every, percent, short
from models.words.messages import numeral, say


@naming.in_words.register
def _constant(strategy: Constant) -> str:
    return say("year-round at {rate} a year", rate=short(strategy.rate)) if strategy.rate else ""


@naming.in_words.register
def _pulse(strategy: Pulse) -> str:
    when = _when(strategy, say("on {date}", date=calendar_date(strategy.timing)))
    return say("{share} pulse {when}", share=percent(strategy.coverage), when=when)


@naming.in_words.register
def _campaign(strategy: Campaign) -> str:
    reach = percent(-math.expm1(-strategy.rate * strategy.duration))
    when = _when(strategy, say("around {date}", date=calendar_date(strategy.timing)))
    return say("campaign for {share} of susceptibles {when}", share=reach, when=when)


@naming.in_words.register
def _round(strategy: Round) -> str:
    when = _when(strategy, say("from {date}", date=calendar_date(strategy.start)))
    return say("{share} all-ages round {when}", share=percent(strategy.coverage), when=when)


@naming.in_words.register
def _response(strategy: Response) -> str:
    share = percent(strategy.coverage)
    if not strategy.coverage:
        return say("no response")
    if not strategy.after_days:
        return say("{share} response at once", share=share)
    return say("{share} response after {time}", share=share, time=days_long(strategy.after_days))


def _when(strategy: Pulse | Campaign | Round, yearly: str) -> str:
    return yearly if strategy.every_years == 1 else every(strategy.every_years)


def _reach(doses_per_susceptible: float) -> str:
    """Rate × time is not a share: some people would be counted twice."""
    return numeral(f"{-100 * math.expm1(-doses_per_susceptible):.1f}%")


@advice.hints.register
def _reach_in_a_year(strategy: Constant, parameters: Any) -> dict[str, str]:
    hint = say("Reaches {share} of susceptibles in a year", share=_reach(strategy.rate))
    return {"rate": hint} if strategy.rate else {}


@advice.hints.register
def _reach_each_time(strategy: Campaign, parameters: Any) -> dict[str, str]:
    share = _reach(strategy.rate * strategy.duration)
    return {"rate": say("Reaches {share} of susceptibles each time", share=share)}


@advice.offers.register
def _in_a_school(today: Response, scenario: Any) -> list[advice.Offer]:
    card = Response.model_validate(Response.starter | {"auto_name": True})
    return [advice.Offer("", card.label, card, card.label)] * scenario.parameters.is_school
