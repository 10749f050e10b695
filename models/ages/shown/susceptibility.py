"""Who is susceptible, by age and over time."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from models.ages.data.age_tables import MONTHS
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.strategies import Schedule
from models.ages.shown.places import INVITATION, by_place
from models.ages.shown.unevenness import who_is_missed
from models.ages.solver.cohorts import E, I, M, P, R, S
from models.ages.solver.dynamics import effective_r, follow_the_past, solve
from models.ages.solver.stepping import Solution
from models.ages.targeting import Compared
from models.family.base import Chooser
from models.family.exhibits import Axis, Exhibit, Plot, Prose, Surface, Trace, time_axis
from models.inputs.wording import mention
from models.numerics.conventions import Array
from models.words.messages import say

PAST_YEARS, _PAST_IN_CURVES = 50, 20
_AGES = {"30": "Under 30", "15": "Under 15", "60": "Under 60", "100": "All ages"}
_PARTS = {"place": "By place", "age": "By age"}
_LAYERS = (
    ("Susceptible", [S], 1),
    ("Maternally immune", [M], 3),
    ("Protected by vaccine", [P], 0),
    ("Immune from infection, or infected", [E, I, R], 5),
)
_SURVEYED_LAYERS = (*_LAYERS[:2], (say("Immune"), [P, E, I, R], 0))
"""A serosurvey cannot tell the vaccinated from those who were infected."""


class Census(NamedTuple):
    """At the start of each month, before its doses; per head of the starting population."""

    effective_r: Array
    susceptible_under_five: Array
    births: Array
    """The children under one."""
    profiles: Array
    """[year, year of age, compartment], each January."""


def _census(
    parameters: AgesParameters, schedule: Schedule, solution: Solution, curve_years: int
) -> Census:
    """R takes a while, and is only for the last years, which its curve shows."""
    bands = solution.bands
    under_five, births, _ = bands[..., -3:].sum(axis=1).T
    numbers = effective_r(parameters, bands[-MONTHS * curve_years :], schedule)
    return Census(numbers, under_five, births, solution.profiles)


def future_census(parameters: AgesParameters, schedule: Schedule, years: int) -> Census:
    return _census(parameters, schedule, solve(parameters, schedule, years, is_counted=True), years)


def past_census(parameters: AgesParameters) -> Census:
    _, stretches = follow_the_past(parameters, counted_years=PAST_YEARS)
    return _census(parameters, Schedule(), stretches[-1], _PAST_IN_CURVES)


def who_is_susceptible(comparison: Compared, choose: Chooser) -> Iterator[Exhibit]:
    scenario, entries = comparison.scenario, comparison.entries
    parameters = scenario.parameters
    if parameters.places and choose("by", "Show", _PARTS) == "place":
        yield from by_place(comparison, parameters.places, choose)
        return
    calls = [(parameters, entry.strategy.programme(), round(scenario.years)) for entry in entries]
    futures: list[Census] = comparison.mapper(future_census, calls)
    pasts: list[Census] = (
        [] if parameters.susceptible_now else comparison.mapper(past_census, [(parameters,)])
    )
    yield _finding(comparison, futures)
    if not parameters.places:
        yield INVITATION
    yield from who_is_missed(comparison)

    names = {str(entry.owner): entry.name for entry in entries}

    def chosen() -> tuple[str, Array, int]:
        focus = choose("focus", "Strategy", names)
        stretches = [*pasts, futures[list(names).index(focus)]]
        people = np.concatenate([census.profiles for census in stretches])
        people = people[:, : int(choose("ages", "Ages", _AGES))]
        everyone = people.sum(axis=2, keepdims=True)
        shares = people / np.where(everyone > 0, everyone, np.nan)
        return names[focus], shares, PAST_YEARS * len(pasts)

    yield _profile(parameters, *chosen(), choose)
    yield _heat_map(comparison, *chosen())
    yield from _curves(comparison, pasts, futures)


def _finding(comparison: Compared, futures: list[Census]) -> Prose:
    parameters, people = comparison.scenario.parameters, futures[0].profiles[0]
    shares = [people[ages, S].sum() / (people[ages].sum() or 1) for ages in (slice(5), slice(None))]
    headline = say(
        "At the start of {year}, {young} of under-fives are susceptible, and {everyone} of "
        "everyone.",
        year=parameters.start_year,
        young=f"{shares[0]:.0%}",
        everyone=f"{shares[1]:.0%}" if shares[1] >= 0.01 else say("under 1%"),
    )
    others = []
    if parameters.susceptible_now:
        others.append("The serosurvey sets the start, so no past is shown.")
    if not parameters.has_groups:
        others.append("Coverage is taken to be even, which hides pockets of susceptible people.")
    return Prose("finding", "", "", " ".join(others), headline=headline)


def _profile(
    parameters: AgesParameters, name: str, shares: Array, back: int, choose: Chooser
) -> Plot:
    start, layers = (
        parameters.start_year,
        _SURVEYED_LAYERS if parameters.susceptible_now else _LAYERS,
    )
    years = {str(year): str(year) for year in range(start - back, start - back + len(shares))}
    chosen = choose("profile-year", "Year", {"start": f"{start}, the start"} | years)
    year = start if chosen == "start" else int(chosen)
    profile = shares[year - start + back]
    ages = np.arange(len(profile))
    traces = [
        Trace(label, ages, profile[:, parts].sum(axis=1), "stack", hue=hue)
        for label, parts, hue in layers
    ]
    whose = f"Under {mention(name)}." if year > start else "The same under every strategy."
    return Plot(
        "immunity-profile",
        f"Immunity by age on 1 January {year}",
        whose + " Ages at which there is nobody are blank." * bool(np.isnan(profile).any()),
        Axis("Age in completed years", limits=(-0.5, len(ages) - 0.5)),
        Axis("Share of each age", "percent", limits=(0, 1)),
        traces,
        wide=True,
    )


def _heat_map(comparison: Compared, name: str, shares: Array, back: int) -> Plot:
    shown = min(back, _PAST_IN_CURVES)
    susceptible = shares[back - shown :, :, S].T
    ages, years = np.arange(len(susceptible)), np.arange(susceptible.shape[1]) - shown
    top = len(ages) - 0.5
    return Plot(
        "susceptible-map",
        "Susceptible people by age and year",
        f"Under {mention(name)}, each 1 January. A cohort that was missed grows up along a "
        "diagonal, until a campaign or an outbreak reaches it.",
        time_axis(comparison.scenario, years[0] - 0.5, years[-1] + 0.5),
        Axis("Age in completed years", limits=(-0.5, top)),
        [Trace("The strategies take over", [0, 0], [-0.5, top], "guide")] * bool(shown),
        wide=True,
        surface=Surface("Susceptible", years, ages, susceptible, "percent", favours_small=True),
    )


def _curves(comparison: Compared, pasts: list[Census], futures: list[Census]) -> Iterator[Plot]:
    scenario, back = comparison.scenario, _PAST_IN_CURVES * len(pasts)
    time, times = time_axis(scenario, -back), np.arange(MONTHS * scenario.years) / MONTHS
    before = np.arange(-MONTHS * back, 1) / MONTHS

    def traces(series: list[Array], line: str) -> list[Trace]:
        own = series[len(pasts) :]
        return [
            *(
                Trace("The past, as modelled", before, np.append(past[-MONTHS * back :], own[0][0]))
                for past in series[: len(pasts)]
            ),
            *(
                Trace(entry.name, times, values, owner=entry.owner)
                for entry, values in zip(comparison.entries, own, strict=True)
            ),
            Trace(line, [-back, scenario.years], [1, 1], "guide"),
        ]

    stretches = [*pasts, *futures]
    yield Plot(
        "under-fives",
        "Susceptible under-fives against one birth cohort",
        "A birth cohort is the children under one. Babies with maternal immunity are not counted "
        "as susceptible.",
        time,
        Axis("Birth cohorts", from_zero=True),
        traces(
            [c.susceptible_under_five / np.where(c.births, c.births, np.nan) for c in stretches],
            "One birth cohort",
        ),
        wide=True,
    )
    yield Plot(
        "effective-r",
        "Effective R over time",
        "How many people one case would infect, at mean transmission. Where the disease "
        "circulates, outbreaks hold it near 1, so a value near 1 does not mean few cases.",
        time,
        Axis("Effective R"),
        traces([census.effective_r for census in stretches], "R = 1"),
        wide=True,
    )
