"""Adding what files hold to a scenario's past."""

from collections.abc import Sequence
from typing import Any

from models.ages.country.names import in_a_sentence
from models.ages.country.programme import CAMPAIGNS, next_regular_campaign
from models.ages.country.who.accounts import CASES, DOSES, Account, reading_of, spans
from models.ages.country.who.reading import OTHER_FILES, Wanted
from models.ages.inputs.doses import Campaign
from models.ages.inputs.evidence import MAX_READINGS, FileReading, Reported
from models.ages.inputs.past_programme import (
    DOSE_AGES,
    PAST_CAMPAIGNS,
    PAST_DOSES,
    History,
    PastDose,
)
from models.ages.inputs.scenario import AgesScenario
from models.ages.options.starters import usual_ages
from models.family.history import Remark
from models.inputs.problems import InputError
from models.inputs.sources import Source, source_of, with_sources
from models.inputs.validation import validate

_PARTS = (*DOSES, CAMPAIGNS, CASES, OTHER_FILES)


def fill_in(
    scenario: AgesScenario, accounts: Sequence[Account], wanted: Wanted, replans: bool
) -> tuple[AgesScenario, list[Remark]]:
    """With `replans`, regular campaigns are assumed to go on after their list ends."""
    past, reported, readings = scenario.parameters.history, scenario.reported, scenario.read_from
    remarks = []
    if past.country not in (None, wanted.country):
        remarks.append(Remark("Left out", f"The earlier history, which was {past.country}’s."))
        past, reported, readings = History(), None, ()
    # Where files overlap, the last of these wins, whatever order they came in.
    ranked = sorted(accounts, key=lambda a: (a.until or 0, len(a.series) + len(a.campaigns)))
    found = {part: [a for a in ranked if a.part == part and a.until] for part in _PARTS}
    routine, sources = _routine(past.routine, readings, found, wanted, scenario.sources)
    for listing in found[CAMPAIGNS][-1:]:
        read = listing.bases.items()
        sources += [Source.of(PAST_CAMPAIGNS, c, "file", listing.file, basis) for c, basis in read]
    history: dict[str, Any] = {
        "country": wanted.country,
        "routine": routine,
        "campaigns": _campaigns(past.campaigns, found[CAMPAIGNS], wanted.start_year, replans),
    }
    if any(account.until for account in accounts):
        whose = f"Figures on {wanted.disease} for {in_a_sentence(wanted.country)}."
        remarks.append(Remark("Taken", whose))
    elif replans:
        raise InputError(*(text for account in accounts for text in account.left_out))
    remarks += [remark for account in accounts for remark in account.remarks()]
    update = {
        "parameters": scenario.parameters.model_copy(
            update={"history": validate(History, history)}
        ),
        "reported": _reported(reported, found[CASES], remarks),
        "read_from": _readings(readings, ranked[::-1]),
        "sources": with_sources(scenario.sources, sources),
        "confirmed": scenario.confirmed and not found[CAMPAIGNS],
    }
    return scenario.model_copy(update=update), remarks


def _overlaid(
    earlier: dict[float, float], accounts: Sequence[Account], what: str
) -> tuple[dict[float, float], list[Remark]]:
    """Each file's series takes over its own span of years."""
    series = earlier
    for account in accounts:
        first, last = min(account.series), max(account.series)
        series = {year: value for year, value in series.items() if not first <= year <= last}
        series.update(account.series.items())
    stay = spans(
        int(y) for y in earlier if y in series and all(y not in a.series for a in accounts)
    )
    said = [Remark("Assumed", f"The earlier {what} for {stay} stay.")] if stay else []
    return dict(sorted(series.items())), said


def _reported(
    earlier: Reported | None, accounts: Sequence[Account], remarks: list[Remark]
) -> Reported | None:
    if not accounts:
        return earlier
    counts = dict(zip(earlier.years, earlier.cases, strict=True)) if earlier else {}
    counts, said = _overlaid(counts, accounts, "counts of cases")
    remarks += said
    completeness = earlier and earlier.completeness
    fields = {"years": [*counts], "cases": [*counts.values()], "completeness": completeness}
    return validate(Reported, fields)


def _routine(
    earlier: Sequence[PastDose],
    readings: Sequence[FileReading],
    found: dict[str, list[Account]],
    wanted: Wanted,
    known: Sequence[Source],
) -> tuple[list[PastDose], list[Source]]:
    read = {reading.part for reading in readings if reading.until}
    lacks_first = len(earlier) == 1 and read & set(DOSES) == {DOSES[1]}
    doses = dict(enumerate(sorted(earlier, key=lambda dose: dose.age_months), int(lacks_first)))
    sources = [*known]
    for place, age in enumerate(usual_ages(wanted.disease, wanted.country)):
        accounts = found[DOSES[place]]
        if place and wanted.disease == "rubella":
            accounts = [account for account in accounts if _keep_rubella(account, doses.get(0))]
        if not accounts:
            continue
        if accounts[-1].is_with_second:
            age = usual_ages(wanted.disease, wanted.country)[1]
        if place and 0 in doses:
            age = max(age, doses[0].age_months + 3)
        dose = doses[place] = _dose(doses.get(place), accounts, age)
        sources.append(
            Source.of(PAST_DOSES, [dose.years, dose.coverage], "file", accounts[-1].file)
        )
        sources += [Source.of(DOSE_AGES, age, "assumption")] * (dose.age_months == age)
    routine = [doses[place] for place in sorted(doses)]
    inputs = (
        own
        for d in routine
        for own in ((PAST_DOSES, [d.years, d.coverage]), (DOSE_AGES, d.age_months))
    )
    return routine, [*filter(None, (source_of(sources, *own) for own in inputs))]


def _keep_rubella(second: Account, first: PastDose | None) -> bool:
    """WHO has no figures for a second dose against rubella, so that against measles stands in."""
    given = [y for y, c in zip(first.years, first.coverage, strict=True) if c] if first else []
    second.series = {year: c for year, c in second.series.items() if given and year >= given[0]}
    if second.series:
        second.assumed.append("MCV2 has rubella vaccine only once RCV1 has begun.")
    else:
        second.until, second.assumed, second.details = None, [], []
        second.left_out = [f"{second.file}: MCV2 counts for rubella only in years with RCV1."]
    return bool(second.series)


def _dose(earlier: PastDose | None, accounts: Sequence[Account], age: int) -> PastDose:
    latest = accounts[-1]
    dose = latest.part.lower()
    series = dict(zip(earlier.years, earlier.coverage, strict=True)) if earlier else {}
    series, said = _overlaid(series, accounts, f"figures of the {dose}")
    latest.details += said
    age, latest.until = earlier.age_months if earlier else age, int(max(series))
    fields = {"age_months": age, "years": [*series], "coverage": [*series.values()]}
    return validate(PastDose, fields | {"efficacy": earlier.efficacy if earlier else None})


def _campaigns(
    earlier: Sequence[Campaign], accounts: Sequence[Account], start: int, replans: bool
) -> Sequence[Campaign]:
    if not accounts:
        return earlier
    *others, latest = accounts
    for other in others:
        other.assumed, other.details = [], []
        other.left_out = [f"{other.file}: {latest.file} is a later or longer list of campaigns."]
    assert latest.until
    campaigns = [*latest.campaigns]
    due = next_regular_campaign(campaigns, latest.until) if replans else None
    if due and due.year < start:
        campaigns.append(due)
    if any(campaign not in campaigns for campaign in earlier):
        latest.details.append(Remark("Left out", "The earlier campaigns, which these replace."))
    return campaigns


def _readings(
    earlier: Sequence[FileReading], accounts: Sequence[Account]
) -> tuple[FileReading, ...]:
    """A file that gave nothing does not take the place of one that did."""
    readings = {reading.part: reading for reading in earlier}
    for part in _PARTS:
        own = [account for account in accounts if account.part == part]
        if own and (own[0].until or not (part in readings and readings[part].until)):
            readings[part] = reading_of(own)
    known = [readings.pop(part) for part in _PARTS if part in readings]
    return (*known, *readings.values())[:MAX_READINGS]
