"""Past campaigns from WHO's list of them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from models.ages.country.dose_names import vaccines_in
from models.ages.country.names import in_a_sentence
from models.ages.country.programme import CAMPAIGNS
from models.ages.country.who.accounts import Absent, Account, Unusable, spans
from models.ages.country.who.age_ranges import age_range
from models.ages.country.who.phases import MOST_BY_TALLY, Round, as_one, basis_of, in_phases
from models.ages.country.who.records import Record, Table, are_shares, percent_in, year_in
from models.ages.data.age_tables import MONTHS
from models.ages.data.countries import WITHOUT_FIGURES, demography_of
from models.ages.inputs.demography import people_at
from models.ages.inputs.doses import Campaign
from models.family.history import Remark
from models.inputs.wording import shown
from models.numerics.conventions import Array
from models.tables.guesses import folded
from models.tables.headings import says

_PERCENTS = ("survey", "coverage")
_MID_YEAR = 7
_DONE = ("", "done", "completed")
_RESPONSES = re.compile(r"\bor\b|\bori\b|outbreak|mop|ring\b|fill|tracing")
"""Activities that go back to children whom others have been to."""


def _month(text: str, year: int) -> int | None:
    """A year typed as a date reads as a day in 1905, so the years must agree."""
    months = set()
    if found := re.match(rf"{year}[-/](\d\d?)\b", text):
        months = {int(found[1])}
    elif found := re.match(rf"(\d\d?)[-/.](\d\d?)[-/.]{year}\b", text):
        months = {int(found[1]), int(found[2])}
    return possible.pop() if len(possible := months & set(range(1, 13))) == 1 else None


def _is_national(record: Record, people: float, assumed: list[str]) -> bool:
    if not (extent := folded(record.get("extent", ""))):
        assumed.append("it may have been subnational, as no extent is given")
    target = float(record.get("target") or 0)
    people /= 2 if says(record.get("remarks", ""), "one_sex") else 1
    if extent == "national" and target and target < people / 2:
        assumed.append("it covered part of the country, as its target is under half of those ages")
        return False
    return extent == "national"


def _coverage(record: Record, people: float, is_national: bool) -> tuple[float, bool]:
    """And whether a survey found it."""
    target, reached = (float(record.get(key) or 0) for key in ("target", "doses"))
    survey, tally = (percent_in(record.get(key, "")) for key in _PERCENTS)
    if is_national and (percent := survey or tally):
        return percent / 100, bool(survey)
    if is_national and reached and target:
        return reached / target, False
    if target and survey and people:
        return target * survey / 100 / people, True
    if not reached and target and tally:
        reached = target * tally / 100
    if not reached or not people:
        raise Unusable("it does not say how many were reached")
    return reached / people, False


def _year(record: Record) -> int | None:
    return year_in(record.get("period", "")) or year_in(record.get("start", "")[:4])


def _people_by_age(country: str, year: float) -> Array:
    if country not in WITHOUT_FIGURES:
        return people_at(demography_of(country)[0], year)
    _, neighbour, people = WITHOUT_FIGURES[country]
    return _people_by_age(neighbour, year) * people / float(_people_by_age(neighbour, 2024).sum())


def _round(record: Record, country: str, vaccine: str, assumed: list[str]) -> Round:
    given = [
        vaccines_in("measles" if own.casefold() == "m" else own)
        for own in re.split(r"[/,;&+]| or | and ", record["vaccine"])
    ]
    if not any(vaccine in own for own in given):
        raise Unusable(f"its vaccine is {shown(record['vaccine'])}, not one for {vaccine}")
    if not all(vaccine in own for own in given):
        assumed.append(f"every dose of {shown(record['vaccine'])} was against {vaccine}")
    if (status := folded(record.get("status", ""))) not in _DONE:
        raise Unusable(f"it is {shown(status)}, not done")
    if (year := _year(record)) is None:
        raise Unusable("its year is not understood")
    if (ages := age_range(record["age"])) is None:
        raise Unusable("its ages are not understood")
    if (month := _month(record.get("start", ""), year)) is None:
        assumed.append(f"July, as it has no clear start date in {year}")
    date = MONTHS * year + (month or _MID_YEAR) - 1
    # The scenario's own pyramids may be a province's, but the list counts the whole country.
    people = float(_people_by_age(country, date / MONTHS)[ages[0] : ages[1] + 1].sum())
    is_national = _is_national(record, people, assumed)
    activity = folded(record.get("activity", ""))
    stands_alone = is_national or _RESPONSES.search(activity)
    coverage, is_surveyed = _coverage(record, people, is_national)
    if is_national and says(record.get("remarks", ""), "one_sex"):
        assumed.append("half of its coverage, as it was for one sex and the model has none")
        coverage /= 2
    return Round(
        record["line"],
        date,
        ages,
        coverage,
        is_surveyed,
        None if stands_alone else re.sub(r"phased|\W", "", activity),
        "rollover" in folded(record.get("extent", "")),
        ("part",) * (not is_national) + ("undated",) * (not month),
    )


def _rounds(records: list[Record], country: str, vaccine: str, account: Account) -> list[Round]:
    rounds = []
    for record in records:
        name = (
            f"Campaign of {record.get('period', record['start'])[:10]} for {shown(record['age'])}"
        )
        name += f", row {record['line']}"
        assumed: list[str] = []
        try:
            rounds.append(_round(record, country, vaccine, assumed))
        except Unusable as reason:
            account.left_out.append(f"{name}: {reason}.")
            continue
        if assumed:
            account.details.append(Remark("Assumed", f"{name}: {'; '.join(assumed)}."))
    return rounds


def _planned(records: list[Record], country: str, vaccine: str, end: int) -> Iterator[Campaign]:
    """Each as if it had gone as campaigns usually do. Older plans have lapsed."""
    for record in records:
        if folded(record.get("status", "")) == "planned" and (_year(record) or 0) >= end - 1:
            usual = {
                "status": "",
                "coverage": f"{100 * MOST_BY_TALLY:g}",
                "survey": "",
                "reached": "",
            }
            with suppress(Unusable):
                yield as_one([_round(record | usual, country, vaccine, [])])


def _in_percent(record: Record) -> Record:
    shares = {key: percent_in(record.get(key, "")) for key in _PERCENTS}
    return {key: f"{100 * share:g}" for key, share in shares.items() if share}


def last_year_done(tables: Sequence[Table]) -> int:
    done = (r for t in tables for r in t.records() if folded(r.get("status", "")) in _DONE)
    return max(filter(None, map(_year, done)), default=0)


def campaigns_in(
    tables: Sequence[Table], file: str, country: str, vaccine: str, start_year: int
) -> list[Account]:
    if not (records := [record for table in tables for record in table.records(country)]):
        raise Absent(f"it has no campaigns for {in_a_sentence(country)}")
    account = Account(CAMPAIGNS, file)
    if are_shares(r.get(key, "") for table in tables for r in table.records() for key in _PERCENTS):
        account.assumed.append("The campaigns’ coverage is taken as shares, so that 0.9 is 90%.")
        records = [record | _in_percent(record) for record in records]

    for phases in in_phases(_rounds(records, country, vaccine, account), start_year):
        account.campaigns.append(campaign := as_one(phases))
        account.bases[campaign] = basis_of(phases)
        rows = f"row{'s' * bool(phases[1:])} {spans(int(phase.line) for phase in phases)}"
        basis = "survey" if all(phase.is_surveyed for phase in phases) else "tally"
        taken = f"Campaign by {basis}, {rows}: {campaign.in_words()}."
        account.details.append(Remark("Taken", taken))
    account.campaigns.sort(key=lambda campaign: (campaign.year, campaign.month))

    if account.campaigns:
        # The list's end is that of any country's rows, since this one may just have held none.
        account.until = last_year_done(tables)
        account.planned = sorted(
            _planned(records, country, vaccine, account.until), key=lambda c: c.year
        )
    return [account]
