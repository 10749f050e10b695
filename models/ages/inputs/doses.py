"""Routine doses and campaigns."""

import math
from collections.abc import Iterable, Iterator
from typing import Any, Self

from pydantic import Field, model_validator

from models.ages.data.age_tables import COHORTS
from models.ages.inputs.places import PlaceNames, Target
from models.inputs.fields import Row, Whole, coverage, number, rows, share
from models.inputs.problems import Contradiction, require_rising_years
from models.words.amounts import age, age_range, every, month_of, percent, years_long
from models.words.messages import joined, listed, say, say_n

MAX_ROUTINE, MAX_CAMPAIGNS, MAX_CHANGES = 8, 12, 50
FIRST_YEAR, LAST_YEAR = 1700, 2400
_MOST_CHANGES_SAID, _LONGEST_PLACE_SAID = 2, 20


def _age(label: str, help: str, spoken_as: str = "age", **more: Any) -> Any:
    return number(
        label, help, 0, COHORTS - 1, unit="months", display="whole", spoken_as=spoken_as, **more
    )


def dose_age() -> Any:
    return _age("Age", "In completed months.", span=(0, 72))


def outreach_share(default: Any = 0.0) -> Any:
    return share(
        "Outreach",
        "How much of the unevenness this dose overcomes. At 100%, the least reached communities "
        "get the same coverage as the rest. The total stays the same.",
        default=default,
    )


def own_efficacy() -> Any:
    return share(
        "Efficacy",
        "The share of the susceptible whom this dose protects.",
        default=None,
        null_means="As under Disease",
        switch=("Has its own efficacy", 0.8),
    )


def year_field(label: str, help: str, **more: Any) -> Any:
    return number(label, help, FIRST_YEAR, LAST_YEAR, display="year", span=(2020, 2050), **more)


def ramp_years() -> Any:
    return number(
        "Reached after",
        "Coverage moves there in equal yearly steps, from that of the year before the start.",
        0,
        100,
        default=None,
        unit="years",
        span=(1, 20),
        null_means="At once",
        switch=("Reached gradually", 5),
    )


def require_one_target(places: tuple[str, ...] | None, share: float | None) -> None:
    if places is not None and share is not None:
        raise Contradiction(("places", "place_share"), say("give one of these, and not both."))
    if places == ():
        raise Contradiction(["places"], say("name at least one, or leave this out for everywhere."))


def _qualities(dose: "RoutineDose | CampaignFields") -> Iterator[str]:
    if dose.outreach:
        yield say("{share} outreach", share=percent(dose.outreach))
    if dose.efficacy is not None:
        yield say("{share} efficacy", share=percent(dose.efficacy))


def where(places: tuple[str, ...] | None, share: float | None) -> str:
    """Empty for everywhere."""
    if not places:
        return say("in the lowest {share}", share=percent(share)) if share else ""
    if not places[2:] and len(names := listed(places)) <= _LONGEST_PLACE_SAID:
        return say("in {places}", places=names)
    return say_n("in {n} place", "in {n} places", len(places))


class CoverageChange(Row):
    """A routine dose's coverage from 1 January of a year, whatever the ramp."""

    year: Whole = year_field("From", "1 January of this year.")
    coverage: float = coverage("Coverage", "The share of that age who then get the dose.")

    def in_words(self) -> str:
        return say("{share} from {year}", share=percent(self.coverage), year=self.year)


class BirthProtection(Row):
    """A dose in pregnancy, or an antibody at birth. It lessens harm, and not infection."""

    coverage: float = coverage("Coverage", "The share of babies who are given it.")
    efficacy: float = share("Efficacy", "The share of deaths and severe outcomes that it prevents.")
    months: Whole = number(
        "Lasts", "From birth.", 1, 120, unit="months", display="whole", span=(1, 12)
    )

    def in_words(self) -> str:
        return say(
            "{share} of babies, {efficacy} efficacy, for {time}",
            share=percent(self.coverage),
            efficacy=percent(self.efficacy),
            time=age(self.months),
        )


class RoutineDose(Row):
    """A dose for every child who reaches an age."""

    age_months: Whole = dose_age()
    coverage: float = coverage("Coverage", "The share of that age who get this dose.")
    ramp_years: float | None = ramp_years()
    outreach: float = outreach_share()
    efficacy: float | None = own_efficacy()
    changes: tuple[CoverageChange, ...] = rows("Changes", "In rising years.", "Change", MAX_CHANGES)

    @model_validator(mode="after")
    def _changes_are_in_order(self) -> Self:
        require_rising_years("changes", (change.year for change in self.changes))
        return self

    def ramp(self, start: int) -> range:
        """The years in which its coverage is still moving, up to that in which it arrives."""
        return range(start, start + math.ceil(max(self.ramp_years or 1, 1)))

    def coverage_in(self, year: int, start: int, before: float) -> float:
        """`before` is that of the year before the start."""
        if begun := [change for change in self.changes if change.year <= year]:
            return begun[-1].coverage
        return self.coverage + (1 - self.ramped(year - start)) * (before - self.coverage)

    def ramped(self, years_in: int) -> float:
        """How much of its ramp is behind it."""
        return min((years_in + 1) / max(self.ramp_years or 1, 1), 1)

    @property
    def last_coverage(self) -> float:
        return self.changes[-1].coverage if self.changes else self.coverage

    @property
    def highest_coverage(self) -> float:
        return max([self.coverage, *(change.coverage for change in self.changes)])

    def in_words(self) -> str:
        reach = {"share": percent(self.coverage), "age": age(self.age_months)}
        given = say("{share} at {age}", **reach)
        if self.ramp_years and self.ramp_years > 1:
            given = say("{share} at {age} within {time}", **reach, time=years_long(self.ramp_years))
        later = [change.in_words() for change in self.changes]
        if len(later) > _MOST_CHANGES_SAID:
            later = [say("then {n} changes from {year}", n=len(later), year=self.changes[0].year)]
        return joined([given, *later, *_qualities(self)], ", ")


def youngest_first(routine: Iterable[RoutineDose]) -> list[RoutineDose]:
    return sorted(routine, key=lambda dose: dose.age_months)


class CampaignFields(Row):
    """What a campaign shares with the step that adds one, whose year may be left open."""

    year: Whole | None = year_field("Year", "Of the first round.")
    month: Whole = number(
        "Month",
        "Of each round; 1 is January.",
        1,
        12,
        default=1,
        display="whole",
        spoken_as="month",
    )
    every_years: Whole | None = number(
        "Repeats every",
        "In the same month.",
        1,
        50,
        default=None,
        unit="years",
        display="whole",
        span=(1, 10),
        null_means="Once only",
        switch=("Repeats", 3),
    )
    from_months: Whole = _age("From age", "The youngest, in completed months.", span=(0, 180))
    to_months: Whole = _age(
        "To age", "The oldest, included: 59 months is under 5.", "last_age", span=(0, 360)
    )
    coverage: float = coverage("Coverage", "The share of those ages who get the dose.")
    zero_dose_coverage: float | None = share(
        "Coverage of the never vaccinated",
        "Campaigns often miss the children whom routine doses miss. The total stays the same, so "
        "this is moved as far as it must be for that.",
        default=None,
        null_means="As for the rest",
        switch=("Misses the children whom routine doses miss", 0.5),
    )
    outreach: float = outreach_share()
    efficacy: float | None = own_efficacy()
    last_year: Whole | None = year_field(
        "Last year",
        "No round falls in a later year.",
        default=None,
        null_means="No end",
        switch=("Ends", 2035),
    )
    place_share: float | None = number(
        "People in the lowest places",
        "It goes to the fewest places of lowest coverage that hold this share of the people.",
        1e-9,
        1,
        default=None,
        display="percent",
        span=(0.01, 1),
        null_means="Everywhere",
        switch=("Only in the places of lowest coverage", 0.3),
        or_named="places",
    )
    places: PlaceNames | None = Field(None, description="It goes to these alone.")

    @property
    def target(self) -> Target:
        return self.places or self.place_share

    def unused_fields(self) -> tuple[str, ...]:
        return ("last_year",) * (not self.every_years) + ("place_share",) * bool(self.places)

    @property
    def where(self) -> str:
        return where(self.places, self.place_share)

    @property
    def ages(self) -> str:
        return age_range(self.from_months, self.to_months, COHORTS - 1)

    @model_validator(mode="after")
    def _has_rounds_and_one_target(self) -> Self:
        if self.last_year is not None and self.last_year < (self.year or 0):
            message = f"it cannot end in {self.last_year}, before its first round in {self.year}."
            raise Contradiction(("year", "last_year"), message)
        require_one_target(self.places, self.place_share)
        return self

    @model_validator(mode="after")
    def _ages_are_in_order(self) -> Self:
        if self.from_months > self.to_months:
            raise Contradiction(
                ("from_months", "to_months"),
                f"the age range is reversed: it may not start at {self.from_months} months and "
                f"end at {self.to_months}.",
            )
        return self


class Campaign(CampaignFields):
    """One dose for an age range, in one month."""

    year: Whole = year_field("Year", "Of the first round.")

    @property
    def until(self) -> str:
        """Empty unless it repeats and ends."""
        return (
            say("until {year}", year=self.last_year) if self.every_years and self.last_year else ""
        )

    @property
    def is_endless(self) -> bool:
        return bool(self.every_years) and self.last_year is None

    def years_before(self, end: int) -> range:
        """Those of its rounds."""
        last = (self.last_year or end) if self.every_years else self.year
        return range(self.year, min(last + 1, end), self.every_years or 1)

    def happens_within(self, first_year: int, years: int) -> bool:
        return any(year >= first_year for year in self.years_before(first_year + years))

    def from_year(self, first: int) -> Self | None:
        """Without its rounds before that year; None if that leaves none."""
        if self.year >= first:
            return self
        year = first + (self.year - first) % (self.every_years or 1)
        is_held = self.every_years and year <= (self.last_year or year)
        return self.model_copy(update={"year": year}) if is_held else None

    def once_in(self, year: int) -> Self:
        return self.model_copy(update={"year": year, "every_years": None, "last_year": None})

    @property
    def first_round(self) -> str:
        return month_of(self.year, self.month, is_brief=True)

    def in_words(self) -> str:
        when = say("in {date}", date=self.first_round)
        if self.every_years:
            when = say("{often} from {date}", often=every(self.every_years), date=self.first_round)
        parts = [percent(self.coverage), self.ages, joined([when, self.until]), self.where]
        parts += _qualities(self)
        if (missed := self.zero_dose_coverage) is not None:
            parts.append(say("{share} of the never vaccinated", share=percent(missed)))
        return joined(parts, ", ")
