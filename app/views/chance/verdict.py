"""The runs' answer in one sentence, and what goes below it."""

from collections.abc import Sequence
from typing import Any

from app.display.formatting import rough_count
from app.display.panels import Button, Panel, Verdict
from app.views.chance.asking import is_size_given, worst_years
from app.views.chance.words import bare_chance, chance_text, counted
from app.views.screen import Screen
from app.views.verdict import period_phrase
from models.analysis.chance import Chances, Runs, telling_outbreak, usual_outbreak
from models.inputs.chance import day_named
from models.inputs.document import TODAY, Scenario
from models.inputs.fields import DAYS_PER_YEAR
from models.inputs.wording import mention
from models.words.messages import listed

_MOST_WORDS, _MOST_QUOTED, _ALL_BUT_CERTAIN = 35, 3, 0.95

_FEWEST_RUNS = 20

_TOO_FEW = "Too few runs have been made to give the chance of {event}."
_ALONE = "With {base}, the chance of {event} is {old}."
_LOWERS = "{name} lowers the chance of {event} from {old} to {new}, against {base}."
_RAISES = "{name} raises the chance of {event} from {old} to {new}, against {base}."
_UNCLEAR = (
    "{name} makes no clear difference to the chance of {event}: {new}, against {old} with {base}."
)
_NONE_CLEAR = "No option here clearly lowers the chance of {event}, which is {old} with {base}."
_CERTAIN = "With {base} or any other option here, {event} is all but certain."
_CERTAIN_ALONE = "With {base}, {event} is all but certain."

_SIZE = "{size} or more infections"
_SIZED_OUTBREAK = "an outbreak of {size} or more infections"
_LARGE_OUTBREAK = "a large outbreak"
_WITHIN_A_YEAR = "{what} within a year"
_WITHIN_DAYS = "{what} within {days} days"
_IN_PERIOD = "{what} {period}"
_IN_A_YEAR_OF_PERIOD = "{what} in any twelve months {period}"
_BEFORE = "before {day.day} {day:%B %Y}"

_CHANCES = "The chance is {chances}."
_CHANCE_WITH = "{chance} with {name}"
_LEVEL = "The runs cannot tell which of {names} has the lowest."
_MEANS = "Total infections average from about {low} to {high}, depending on the choice."
_MORE = "The table has the other strategies."
_DEFINED = (
    "An outbreak is {size} or more new infections, reported or not, within twelve months among "
    "{people} people."
)
_RANGES = (
    "Ranges are 95% sampling intervals, from {runs} of each. They do not allow for doubt about "
    "the inputs."
)
_RAISED = "{name} raises the chance, to {new}."
_WORST = "Without chance, the worst twelve months have about {counts} infections."
_TRY_SIZE = "A size between those can tell the strategies apart."
_TRY_TOTALS = "Compare the total infections in the table instead."
_COUNT_LARGER = "Count outbreaks of {size} infections or more"


def verdict_panel(screen: Screen, found: Chances) -> Panel:
    buttons = []
    if size := _better_size(screen, found):
        action = {"set": {"chance.outbreak": size}, "options": {"outbreak": None}}
        buttons.append(Button(_COUNT_LARGER.format(size=rough_count(size)), action))
    return Panel(chance_verdict(screen, found), buttons)


def chance_verdict(screen: Screen, found: Chances) -> Verdict:
    plan, runs, names = found.plan, found.options, _names(screen)
    base = next((k for k, card in enumerate(_cards(screen.scenario), 1) if card.reference), 0)
    others = sorted(set(range(len(runs))) - {base}, key=lambda k: (runs[k].outbreaks.mean(), k))
    quoted = [
        _CHANCE_WITH.format(chance=chance_text(runs[k].outbreaks), name=names[k])
        for k in (base, *sorted(others[:_MOST_QUOTED]))
    ]
    people = rough_count(plan.people, 3 if screen.from_today.follows_cohorts else 6)
    caption = (
        _CHANCES.format(chances=listed(quoted)),
        _MORE * (len(others) > _MOST_QUOTED),
        _tie(runs, names, base, others),
        _spread(found) * (_is_certain(found) and screen.from_today.has_credible_level),
        _DEFINED.format(size=f"{plan.outbreak:,}", people=people),
        _RANGES.format(runs=counted(plan.runs, "run")),
    )
    notes = [
        _RAISED.format(name=_capitalised(names[k]), new=bare_chance(runs[k].outbreaks))
        for k in others[1:]
        if _is_below(runs[base], runs[k])
    ]
    headline = _headline(screen, found, names, base, others)
    return Verdict(headline, " ".join(filter(None, caption)), notes + _if_certain(screen, found))


def _headline(
    screen: Screen, found: Chances, names: Sequence[str], base: int, others: Sequence[int]
) -> str:
    best = others[0] if others else base
    old, new = found.options[base], found.options[best]
    if found.plan.runs < _FEWEST_RUNS:
        template = _TOO_FEW
    elif _is_certain(found):
        template = _CERTAIN if others else _CERTAIN_ALONE
    elif not others:
        template = _ALONE
    elif _is_below(new, old):
        template = _LOWERS
    elif _is_below(old, new):
        template = _RAISES
    else:
        template = _UNCLEAR if len(others) == 1 else _NONE_CLEAR
    words = {
        "event": _event(screen, found),
        "old": bare_chance(old.outbreaks),
        "new": bare_chance(new.outbreaks),
    }
    for most in range(_MOST_WORDS, 0, -1):
        name, against = _clipped(names[best], most), _clipped(names[base], most)
        headline = template.format(name=name, base=against, **words)
        if len(headline.split()) <= _MOST_WORDS:
            break
    return _capitalised(headline)


def _event(screen: Screen, found: Chances) -> str:
    plan = found.plan
    period = period_phrase(screen.scenario)
    period = _BEFORE.format(day=day_named(plan.before)) if plan.before else period
    # A size that comes from the model's own level is a count of disease.
    is_models_own = not is_size_given(screen) and plan.outbreak != usual_outbreak(plan.people)
    if is_models_own and not screen.from_today.has_credible_level:
        return _IN_PERIOD.format(what=_LARGE_OUTBREAK, period=period)
    what = (_SIZED_OUTBREAK if _is_certain(found) else _SIZE).format(size=f"{plan.outbreak:,}")
    if plan.counted_years > 1:
        return _IN_A_YEAR_OF_PERIOD.format(what=what, period=period)
    if plan.before:
        return _IN_PERIOD.format(what=what, period=period)
    template = _WITHIN_A_YEAR if plan.years == 1 else _WITHIN_DAYS
    return template.format(what=what, days=round(plan.years * DAYS_PER_YEAR))


def _cards(scenario: Scenario[Any, Any]) -> list[Any]:
    return [strategy for strategy in scenario.strategies if not strategy.hidden]


def _names(screen: Screen) -> list[str]:
    """In the order of the runs. The baseline's is the family's own, so it needs no quotes."""
    scenario = screen.scenario
    baseline = TODAY if scenario.current else screen.family.baseline_of(scenario).title
    return [baseline[0].lower() + baseline[1:], *(mention(s.title) for s in _cards(scenario))]


def _clipped(name: str, most: int) -> str:
    words = name.split()
    return name if len(words) <= most else " ".join(words[:most]) + "…" + "”" * name.endswith("”")


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]


def _is_below(own: Runs, other: Runs) -> bool:
    gap = own.gap_from(other)
    return gap.value < 0 and gap.is_clear_of_zero


def _is_certain(found: Chances) -> bool:
    """Whatever is done. A handful of runs cannot show it."""
    return all(
        runs.outbreaks.sum() / (found.plan.runs + 1) >= _ALL_BUT_CERTAIN for runs in found.options
    )


def _tie(runs: Sequence[Runs], names: Sequence[str], base: int, others: Sequence[int]) -> str:
    if not others or not _is_below(best := runs[others[0]], runs[base]):
        return ""
    level = [names[k] for k in others if not _is_below(best, runs[k])]
    return _LEVEL.format(names=listed(level)) if len(level) > 1 else ""


def _spread(found: Chances) -> str:
    """So that equal chances are not taken for equal strategies."""
    means = [float(runs.infections.mean()) for runs in found.options]
    if max(means) < 1.1 * min(means):
        return ""
    return _MEANS.format(low=rough_count(min(means), 2), high=rough_count(max(means), 2))


def _better_size(screen: Screen, found: Chances) -> int | None:
    plan = found.plan
    size = _is_certain(found) and telling_outbreak(worst_years(screen, plan.counted_years))
    return size if size and plan.outbreak < size <= plan.people else None


def _if_certain(screen: Screen, found: Chances) -> list[str]:
    """Where the question has the same answer whatever is done, a better one."""
    if not _is_certain(found):
        return []
    worst = worst_years(screen, found.plan.counted_years)
    ends = dict.fromkeys(rough_count(count, 2) for count in (min(worst), max(worst)))
    advice = _TRY_SIZE if _better_size(screen, found) else _TRY_TOTALS * (len(worst) > 1)
    return [f"{_WORST.format(counts=' to '.join(ends))} {advice}".strip()]
