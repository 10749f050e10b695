"""What a scenario assumes about its past, worked out from its inputs and their sources."""

from collections.abc import Iterator

from models.ages.country.confirming import assumed_series
from models.ages.country.programme import CAMPAIGNS, campaigns_going_on, list_ends, today_of
from models.ages.country.starting import ranked_on
from models.ages.country.who.accounts import DOSES, spans
from models.ages.country.who.phases import MOST_BY_TALLY
from models.ages.data.diseases import DISEASES, profile, usual_prices
from models.ages.data.prices import ASSUMED_PRICES, Setting, further_prices, level_of
from models.ages.inputs.evidence import MATCHING
from models.ages.inputs.past_programme import DOSE_AGES, PAST_CAMPAIGNS, PastDose
from models.ages.inputs.rubella import Rubella
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.strategies import Schedule
from models.ages.options.wording import nth_dose
from models.family.history import HISTORY_PATH
from models.inputs.sources import source_of
from models.words.amounts import percent
from models.words.messages import capitalised, joined, say

MATCHED = "matched"


def assumptions_of(scenario: AgesScenario) -> Iterator[tuple[str, str]]:
    """The part that each is about, and a sentence."""
    for reading in scenario.read_from:
        if reading.part != MATCHING or _is_still_matched(scenario):
            yield from ((reading.part, text) for text in reading.assumed)
    if holds_own_account(scenario):
        return
    for index, dose in enumerate(scenario.parameters.history.routine):
        part = capitalised(nth_dose(index + 1))
        yield from ((part, text) for text in _of_a_dose(scenario, index, dose))
    yield from ((CAMPAIGNS, text) for text in _of_campaigns(scenario))


def supplied_inputs(scenario: AgesScenario) -> Iterator[tuple[str, str]]:
    """The paths of inputs that are still as we supplied them, each with its origin in words."""
    p, usual = scenario.parameters, say("Default for this disease and country")
    if p.disease:
        own = p.model_dump(mode="json")
        yield from (
            (f"parameters.{n}", usual)
            for n, v in profile(p.disease, p.country).items()
            if own[n] == v
        )
        if p.rubella:
            theirs = Rubella().own_parameters().items() & p.rubella.own_parameters().items()
            yield from ((f"parameters.rubella.{name}", usual) for name, _ in theirs)
        known = {f"parameters.{name}": ends for name, ends in p.plausible_ranges().items()}
        ranges = scenario.uncertainty.inputs if scenario.uncertainty else ()
        yield from (
            (f"uncertainty.{u.path}", usual) for u in ranges if known.get(u.path) == (u.low, u.high)
        )
    if p.disease and p.country and scenario.economics:
        level = level_of(DISEASES[p.disease].vaccine, scenario.economics)
        setting = Setting.of(p.country)
        prices = usual_prices(p.disease, setting._replace(level=level or setting.level)).items()
        yield from (
            (f"economics.{n}", usual) for n, v in prices if getattr(scenario.economics, n) == v
        )
        further = further_prices(DISEASES[p.disease].vaccine, level or setting.level, True, True)
        further["dalys_per_severe"] = DISEASES["rubella"].dalys_per_severe
        yield from (
            (f"economics.{n}", say("Assumed") if n in ASSUMED_PRICES else usual)
            for n, v in further.items()
            if getattr(scenario.economics, n) == v
        )
        yield from [("rank_by", usual)] * (scenario.rank_by == ranked_on(p))
    if not list_ends(scenario) and not any(s.origin == "file" for s in scenario.sources):
        return
    assumed = (
        say("Confirmed by the author") if scenario.confirmed else say("Assumed, and not confirmed")
    )
    series = assumed_series(scenario)
    for index, campaign in enumerate(p.history.campaigns):
        if scenario.confirmed or campaign in series:
            yield f"{PAST_CAMPAIGNS}.{index}", assumed
    if today_of(scenario).routine == Schedule.implied_by(p).routine:
        yield from ((path, say("From the past")) for path in ("current.kind", "current.routine"))
    if scenario.confirmed or today_of(scenario).campaigns == campaigns_going_on(scenario):
        yield "current.campaigns", assumed
    suggested = (k for k, card in enumerate(scenario.strategies) if card.is_suggested)
    yield from ((f"strategies.{index}", say("Suggested")) for index in suggested)


def holds_own_account(scenario: AgesScenario) -> bool:
    """As a file of the first release does, which has the sentences and no sources."""
    has_sources = any(source.path.startswith(HISTORY_PATH) for source in scenario.sources)
    return not has_sources and any(
        r.assumed for r in scenario.read_from if r.part in (*DOSES, CAMPAIGNS)
    )


def _is_still_matched(scenario: AgesScenario) -> bool:
    matched = (source for source in scenario.sources if MATCHED in source.basis)
    return all(
        s.value == getattr(scenario.parameters, s.path.rpartition(".")[2], None) for s in matched
    )


def _of_a_dose(scenario: AgesScenario, index: int, dose: PastDose) -> Iterator[str]:
    name, last = nth_dose(index + 1), int(dose.years[-1])
    if source_of(scenario.sources, DOSE_AGES, dose.age_months):
        yield say(
            "The file gives no age, so the {dose} was put at {months} months.",
            dose=name,
            months=dose.age_months,
        )
    yield say(
        "The figures for the {dose} begin in {year}, so the model gives none before.",
        dose=name,
        year=int(dose.years[0]),
    )
    if since := spans(range(last + 1, scenario.start_year)):
        yield say(
            "The {dose}’s figures end in {year}, so {share} is assumed for {since}.",
            dose=name,
            year=last,
            share=percent(dose.coverage[-1]),
            since=since,
        )


def _of_campaigns(scenario: AgesScenario) -> Iterator[str]:
    past, start = scenario.parameters.history.campaigns, scenario.start_year
    sources = ((c, source_of(scenario.sources, PAST_CAMPAIGNS, c)) for c in past)
    read = [
        (campaign, source.basis) for campaign, source in sources if source and campaign.year < start
    ]

    def years(basis: str) -> str:
        return spans(campaign.year for campaign, own in read if basis in own)

    if capped := years("capped"):
        yield say(
            "Tallies run high, so campaigns without a survey are taken as {share} ({years}).",
            share=percent(MOST_BY_TALLY),
            years=capped,
        )
    if phased := years("phases"):
        yield say(
            "Phases that reached different children are joined into one campaign ({years}).",
            years=phased,
        )
    if undated := years("undated"):
        yield say("Campaigns with no clear date are put in July ({years}).", years=undated)
    for campaign in (c for c, basis in read if "part" in basis and "capped" not in basis):
        yield say(
            "The round of {date} counts as {share}: the children that it reached, as a share "
            "of all of those ages in the country.",
            date=campaign.first_round,
            share=percent(campaign.coverage),
        )
    yield from _after_the_list(scenario)


def _after_the_list(scenario: AgesScenario) -> Iterator[str]:
    past, start = scenario.parameters.history.campaigns, scenario.start_year
    if late := spans(
        c.year
        for c in past
        if not c.every_years and c.year >= start and c not in today_of(scenario).campaigns
    ):
        yield say(
            "Campaigns have no effect after the start in {year} ({years}).", year=start, years=late
        )
    if scenario.confirmed or not (end := list_ends(scenario)):
        return
    for campaign in assumed_series(scenario):
        if campaign.year < start:
            yield say(
                "The list of campaigns ends in {year}. They are assumed to have gone on: "
                "{campaign}.",
                year=end,
                campaign=campaign.in_words(),
            )
    if all(c.year <= end for c in past) and (since := spans(range(end + 1, start))):
        yield say(
            "The list of campaigns ends in {year}, and none is assumed in {since}.",
            year=end,
            since=since,
        )
    if going_on := [c.in_words() for c in today_of(scenario).campaigns if c.every_years]:
        yield say(
            "Today’s programme goes on holding campaigns: {campaigns}.",
            campaigns=joined(going_on, "; "),
        )
