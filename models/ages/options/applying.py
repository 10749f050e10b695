"""The schedule that a change stands for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from models.ages.data.age_tables import MONTHS
from models.ages.inputs import steps
from models.ages.inputs.doses import (
    LAST_YEAR,
    MAX_CAMPAIGNS,
    MAX_CHANGES,
    MAX_ROUTINE,
    BirthProtection,
    Campaign,
    CoverageChange,
    RoutineDose,
    youngest_first,
)
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.parts import fault_in_targets, targets_of
from models.ages.inputs.rubella import Rubella
from models.ages.inputs.strategies import Change, Schedule
from models.ages.options.wording import wording_of
from models.inputs.fields import Row
from models.inputs.problems import CannotApply, InputError, Problem
from models.inputs.validation import validate
from models.words.messages import capitalised, say, say_n

R = TypeVar("R", bound=Row)


class _Refused(Exception):
    """Why a step cannot apply, as a sentence."""


class _Dose(NamedTuple):
    dose: RoutineDose
    before: float
    """Its own coverage in the year before the start, where its ramp begins."""


def written_out(change: Change, today: Schedule, parameters: AgesParameters) -> Schedule:
    """With the change's name and look. Raises `CannotApply`, which names the step."""
    past = _past_coverages(parameters)
    doses = [_Dose(*pair) for pair in zip(youngest_first(today.routine), past, strict=False)]
    plan = _Plan(parameters.start_year, doses, [*today.campaigns], today.birth_protection)
    plan.rubella, plan.rubella_from = parameters.rubella, today.rubella_from
    fields = plan.fields(past) if not change.steps else {}
    for index, step in enumerate(change.steps):
        try:
            plan.take(step)
            fields = plan.fields(past)
            _check_places(parameters, plan.campaigns)
        except _Refused as refusal:
            message = say(
                "Step {number} ({step}) cannot apply. {reason}",
                number=index + 1,
                step=wording_of(step).name,
                reason=refusal.args[0],
            )
            raise CannotApply(Problem((f"steps.{index}",), message)) from None
    looks = {name: getattr(change, name) for name in ("hidden", "reference", "colour")}
    return Schedule().model_copy(update={"name": change.title, **looks, **fields})


def _past_coverages(parameters: AgesParameters) -> list[float]:
    """Where a schedule's n-th dose ramps from."""
    past = [dose.coverage for dose in Schedule.implied_by(parameters).routine]
    return past + [0.0] * (MAX_ROUTINE - len(past))


def _check_places(parameters: AgesParameters, campaigns: Sequence[Campaign]) -> None:
    if not parameters.places and targets_of(campaigns):
        raise _Refused(say("There is no table of places."))
    if fault := fault_in_targets(parameters.places, campaigns):
        raise _Refused(capitalised(fault[1]))


def _as(kind: type[R], row: Row, **changes: Any) -> R:
    """A row's fields as another kind of row, checked."""
    try:
        return validate(kind, {n: v for n, v in row if n in kind.model_fields} | changes)
    except InputError as error:
        raise _Refused(capitalised(error.problems[0].message)) from None


@dataclass
class _Plan:
    start: int
    doses: list[_Dose]
    campaigns: list[Campaign]
    birth_protection: BirthProtection | None
    rubella: Rubella | None = None
    rubella_from: int | None = None

    def take(self, step: steps.Step) -> None:
        match step:
            case steps.SetCoverage():
                self._edit(
                    step.dose, coverage=step.coverage, ramp_years=step.ramp_years, changes=()
                )
            case steps.ShiftCoverage():
                self._shift(step)
            case steps.MoveDose():
                self._edit(step.dose, age_months=step.age_months)
            case steps.AddDose():
                self.doses.append(_Dose(_as(RoutineDose, step), 0.0))
            case steps.RemoveDose():
                del self.doses[self._indices(step.dose)[0]]
            case steps.AddCampaign():
                campaign = _as(Campaign, step, year=step.year or self.start)
                if not campaign.from_year(self.start):
                    raise _Refused(say("It has no round from {year} on.", year=self.start))
                self.campaigns.append(campaign)
            case steps.ProtectAtBirth():
                self.birth_protection = _as(BirthProtection, step)
            case steps.Postpone():
                for index in self._rounds(step.rounds):
                    self.campaigns[index] = self._moved(self.campaigns[index], step.months)
            case steps.ChangeCampaigns():
                self._override(step.rounds, step.overrides())
            case steps.StopCampaigns():
                self._stop(step.after)
            case steps.AddRubella():
                if not self.rubella:
                    raise _Refused(say("“add_rubella” needs the disease measles-rubella."))
                if self.rubella.is_given or self.rubella_from:
                    raise _Refused(
                        say("“add_rubella” adds nothing: rubella vaccine is given already.")
                    )
                self.rubella_from = max(step.year or self.start, self.start)
            case steps.Outreach(of="routine"):
                self._edit(None, outreach=step.outreach)
            case steps.Outreach():
                self._override("all", {"outreach": step.outreach})
        self.doses.sort(key=lambda own: own.dose.age_months)

    def fields(self, past: Sequence[float]) -> dict[str, Any]:
        if len(self.doses) > MAX_ROUTINE:
            raise _Refused(say("A schedule has at most {most} routine doses.", most=MAX_ROUTINE))
        if len(self.campaigns) > MAX_CAMPAIGNS:
            raise _Refused(say("A schedule has at most {most} campaigns.", most=MAX_CAMPAIGNS))
        return {
            "routine": tuple(map(self._with_own_ramp, self.doses, past)),
            "campaigns": tuple(self.campaigns),
            "birth_protection": self.birth_protection,
            "rubella_from": self.rubella_from,
        }

    def _indices(self, number: int | None) -> range:
        """Of one dose, or of them all."""
        if not self.doses:
            raise _Refused(say("There is no routine dose."))
        if number and number > len(self.doses):
            raise _Refused(
                say_n(
                    "There is only {n} routine dose.",
                    "There are only {n} routine doses.",
                    len(self.doses),
                )
            )
        return range(number - 1, number) if number else range(len(self.doses))

    def _edit(self, number: int | None, **changes: Any) -> None:
        for index in self._indices(number):
            dose, before = self.doses[index]
            self.doses[index] = _Dose(dose.model_copy(update=changes), before)

    def _shift(self, step: steps.ShiftCoverage) -> None:
        first = step.year or self.start
        end = first + step.years if step.years else None
        if end and end <= self.start:
            raise _Refused(say("It ends before the start in {year}.", year=self.start))
        first = max(first, self.start)
        for index in self._indices(step.dose):
            dose, before = self.doses[index]
            turns = {first, end or first, *dose.ramp(self.start), *(c.year for c in dose.changes)}
            path = {}
            for year in sorted(year for year in turns if year >= first):
                by = step.by if year < (end or math.inf) else 0
                path[year] = min(max(dose.coverage_in(year, self.start, before) + by, 0), 1)
            earlier = [change for change in dose.changes if change.year < first]
            self.doses[index] = _Dose(_with_changes(dose, earlier, path, []), before)

    def _with_own_ramp(self, own: _Dose, assumed: float) -> RoutineDose:
        """A schedule ramps its n-th dose from the past's n-th, which may now be another dose."""
        dose, before = own
        end = dose.changes[0].year if dose.changes else math.inf
        years = [year for year in dose.ramp(self.start) if year < end]
        if before == assumed or (dose.ramp_years or 0) <= 1 or not years:
            return dose
        path = {year: dose.coverage_in(year, self.start, before) for year in years}
        return _with_changes(dose, [], path, dose.changes)

    def _rounds(self, which: str) -> Sequence[int]:
        """The indices of those that a step acts on. The next round becomes a campaign itself."""
        self.campaigns = [own for c in self.campaigns if (own := c.from_year(self.start))]
        if not self.campaigns:
            raise _Refused(say("There is no campaign from {year} on.", year=self.start))
        if which == "all":
            return range(len(self.campaigns))
        index, earliest = min(enumerate(self.campaigns), key=lambda c: (c[1].year, c[1].month))
        later = earliest.from_year(earliest.year + 1)
        self.campaigns[index : index + 1] = filter(None, [earliest.once_in(earliest.year), later])
        return [index]

    def _moved(self, campaign: Campaign, months: int) -> Campaign:
        years, month = divmod(campaign.month - 1 + months, MONTHS)
        if campaign.year + years < self.start:
            raise _Refused(
                say(
                    "It moves the round of {date} to before the start in {year}.",
                    date=campaign.first_round,
                    year=self.start,
                )
            )
        last = campaign.last_year and campaign.last_year + years
        return _as(Campaign, campaign, year=campaign.year + years, month=month + 1, last_year=last)

    def _override(self, which: str, fields: dict[str, Any]) -> None:
        if fields.get("places") or fields.get("place_share"):
            fields = {"places": None, "place_share": None} | fields
        indices, last = self._rounds(which), fields.get("last_year") or LAST_YEAR
        self.campaigns = [
            _as(Campaign, campaign, **fields) if index in indices else campaign
            for index, campaign in enumerate(self.campaigns)
            if campaign.year <= last
        ]

    def _stop(self, after: int | None) -> None:
        self._rounds("all")
        self.campaigns = [
            c.model_copy(update={"last_year": min(after, c.last_year or after)})
            if c.every_years
            else c
            for c in self.campaigns
            if after and c.year <= after
        ]


def _with_changes(
    dose: RoutineDose,
    earlier: Sequence[CoverageChange],
    path: dict[int, float],
    later: Sequence[CoverageChange],
) -> RoutineDose:
    if len(earlier) + len(path) + len(later) > MAX_CHANGES:
        raise _Refused(say("A dose’s coverage changes in at most {most} years.", most=MAX_CHANGES))
    between = [{"year": year, "coverage": round(float(share), 12)} for year, share in path.items()]
    return _as(RoutineDose, dose, changes=[*earlier, *between, *later])
