"""What this family's strategies are called."""

from models.inputs import naming
from models.inputs.document import Strategy
from models.inputs.fields import DAYS_PER_YEAR
from models.seir_delay.strategies import Pulse, Sinusoid, Window
from models.words.amounts import calendar_date, days_long, percent
from models.words.messages import say


@naming.in_words.register
def _pulse(strategy: Pulse) -> str:
    when = say("on {date}", date=calendar_date(strategy.timing))
    return say("{share} yearly pulse {when}", share=percent(strategy.coverage), when=when)


def _level(strategy: Sinusoid | Window) -> str:
    share = strategy.newborn_coverage
    return say("routine coverage") if share is None else percent(share)


@naming.describe.register
def _wave(strategy: Sinusoid, today: Strategy | None = None) -> str:
    return say(
        "{level} ± {swing}, highest on {date}",
        level=_level(strategy),
        swing=percent(strategy.amplitude),
        date=calendar_date(strategy.timing),
    )


@naming.describe.register
def _window(strategy: Window, today: Strategy | None = None) -> str:
    return say(
        "{level} for {time} around {date}",
        level=_level(strategy),
        time=days_long(strategy.duration * DAYS_PER_YEAR),
        date=calendar_date(strategy.timing),
    )
