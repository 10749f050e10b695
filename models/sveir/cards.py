"""What this family's strategies are called."""

from models.inputs import naming
from models.sveir.rules import RULES
from models.sveir.strategies import Adaptive, Pulse
from models.words.amounts import every, percent
from models.words.messages import say


@naming.in_words.register
def _pulse(strategy: Pulse) -> str:
    return say(
        "{share} pulse {when}", share=percent(strategy.coverage), when=every(strategy.interval)
    )


@naming.in_words.register
def _adaptive(strategy: Adaptive) -> str:
    return RULES[strategy.rule].phrase


@naming.doing.register
def _adapting(strategy: Adaptive) -> str:
    return (
        say("adaptive pulses ({rule})", rule=naming.in_words(strategy))
        if strategy.auto_name
        else ""
    )
