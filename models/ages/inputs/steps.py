"""The steps of a change to today's programme."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator
from pydantic.json_schema import SkipJsonSchema

from models.ages.inputs.doses import (
    BirthProtection,
    Campaign,
    CampaignFields,
    RoutineDose,
    dose_age,
    outreach_share,
    ramp_years,
    require_one_target,
    year_field,
)
from models.ages.inputs.places import PlaceNames
from models.inputs.fields import Option, Row, Whole, choice, coverage, number
from models.inputs.problems import Contradiction
from models.words.messages import say

MAX_STEPS = 24
_ONLY_WITH_ALL = ("every_years", "last_year")
_NULLABLE = ("every_years", "zero_dose_coverage", "efficacy", "last_year", "place_share", "places")


def _dose(**more: Any) -> Any:
    help = say("Counted from 1, youngest first, after the steps before this one.")
    return number(say("Dose"), help, 1, 99, display="whole", span=(1, 4), **more)


def _year(label: str, help: str) -> Any:
    return year_field(label, help, default=None, null_means=say("The first year"))


def _rounds() -> Any:
    options = {"all": Option(say("Every round")), "next": Option(say("The next round alone"))}
    help = say("The next is the earliest round of any campaign from the start on.")
    return choice(say("Rounds"), help, options, default="all")


def _override(name: str) -> Any:
    """A campaign's field, which may be left out."""
    declared = Campaign.model_fields[name]
    field: Any = Field(None, title=declared.title, description=declared.description)
    field.metadata += declared.metadata
    return field


class SetCoverage(Row):
    """A routine dose's coverage, in place of its own and of any later changes."""

    do: Literal["set_coverage"] = "set_coverage"
    coverage: float = coverage(say("Coverage"), say("The share of that age who get this dose."))
    ramp_years: float | None = ramp_years()
    dose: Whole = _dose()

    def in_sight(self) -> tuple[str, ...]:
        return "coverage", "ramp_years"


class ShiftCoverage(Row):
    """A rise or fall in each year's routine coverage, for a time or for good."""

    do: Literal["shift_coverage"] = "shift_coverage"
    by: float = number(
        say("Points"),
        say("In points of coverage, which stays between 0 and 100%."),
        -1,
        1,
        display="percent",
        span=(-0.5, 0.3),
    )
    year: Whole | None = _year(say("From"), say("1 January of this year."))
    years: Whole | None = number(
        say("Lasts"),
        say("Afterwards coverage is what it would have been."),
        1,
        200,
        default=None,
        unit="years",
        display="whole",
        span=(1, 10),
        null_means=say("For good"),
        switch=(say("Only for a time"), 2),
    )
    dose: Whole | None = _dose(
        default=None, null_means=say("Every dose"), switch=(say("One dose alone"), 1)
    )

    def in_sight(self) -> tuple[str, ...]:
        return "by", "years" if self.years else "year"


class MoveDose(Row):
    """A routine dose at another age."""

    do: Literal["move_dose"] = "move_dose"
    age_months: Whole = dose_age()
    dose: Whole = _dose()

    def in_sight(self) -> tuple[str, ...]:
        return ("age_months",)


class AddDose(RoutineDose):
    """A further routine dose. A ramp starts from no coverage."""

    do: Literal["add_dose"] = "add_dose"

    def in_sight(self) -> tuple[str, ...]:
        return "age_months", "coverage"


class RemoveDose(Row):
    """The end of a routine dose."""

    do: Literal["remove_dose"] = "remove_dose"
    dose: Whole = _dose()

    def in_sight(self) -> tuple[str, ...]:
        return ("dose",)


class AddCampaign(CampaignFields):
    """A further campaign, once or regular."""

    do: Literal["add_campaign"] = "add_campaign"
    year: Whole | None = _year(say("Year"), say("Of the first round."))

    def in_sight(self) -> tuple[str, ...]:
        second = "place_share" if self.place_share else "places" if self.places else "to_months"
        return "every_years" if self.every_years else "year", second


class ProtectAtBirth(BirthProtection):
    """A dose in pregnancy, or an antibody at birth, in place of any that there is."""

    do: Literal["protect_at_birth"] = "protect_at_birth"


class Postpone(Row):
    """Campaigns at a later date, or an earlier one."""

    do: Literal["postpone"] = "postpone"
    months: Whole = number(
        say("Later by"),
        say("A negative number brings campaigns forward."),
        -2400,
        2400,
        unit="months",
        display="whole",
        span=(-24, 60),
    )
    rounds: str = _rounds()

    def in_sight(self) -> tuple[str, ...]:
        return ("months", "rounds")


class ChangeCampaigns(Row):
    """Campaigns with other settings. A field that is left out stays as it is."""

    do: Literal["change_campaigns"] = "change_campaigns"
    from_months: Whole | None = _override("from_months")
    to_months: Whole | None = _override("to_months")
    every_years: Whole | None = _override("every_years")
    coverage: float | None = _override("coverage")
    zero_dose_coverage: float | None = _override("zero_dose_coverage")
    outreach: float | None = _override("outreach")
    efficacy: float | None = _override("efficacy")
    last_year: Whole | None = _override("last_year")
    place_share: float | None = _override("place_share")
    places: PlaceNames | None = _override("places")
    rounds: str = _rounds()
    cleared: SkipJsonSchema[tuple[str, ...]] = Field((), exclude=True)
    """The fields that are given as null, which tells them from those left out."""

    @model_validator(mode="before")
    @classmethod
    def _null_overrides_too(cls, fields: Any) -> Any:
        if not isinstance(fields, dict):
            return fields
        return fields | {"cleared": [name for name in _NULLABLE if fields.get(name, 0) is None]}

    @model_validator(mode="after")
    def _fields_go_together(self) -> Self:
        if self.rounds == "next" and (named := self.overrides().keys() & _ONLY_WITH_ALL):
            message = say(
                "one round has no interval and no end; leave this out, or change every round."
            )
            raise Contradiction(sorted(named), message)
        require_one_target(self.places, self.place_share)
        return self

    @model_serializer(mode="wrap")
    def _without_what_stays(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {n: v for n, v in dump(self).items() if v is not None or n in self.cleared}

    def overrides(self) -> dict[str, Any]:
        given = ((n, v) for n, v in self if v is not None or n in self.cleared)
        return {name: value for name, value in given if name in Campaign.model_fields}

    def unused_fields(self) -> tuple[str, ...]:
        return tuple(Campaign.model_fields.keys() - self.overrides().keys())

    def in_sight(self) -> tuple[str, ...]:
        return tuple(self.overrides())


class StopCampaigns(Row):
    """The end of campaigns."""

    do: Literal["stop_campaigns"] = "stop_campaigns"
    after: Whole | None = year_field(
        say("Stop after"),
        say("No round falls in a later year."),
        default=None,
        null_means=say("No round at all"),
    )

    def in_sight(self) -> tuple[str, ...]:
        return ("after",)


class Outreach(Row):
    """Doses that go further towards the least reached communities."""

    do: Literal["outreach"] = "outreach"
    outreach: float = outreach_share(...)
    of: str = choice(
        say("With"),
        say("Every dose of this kind gets the outreach."),
        {"routine": Option(say("Routine doses")), "campaigns": Option(say("Campaigns"))},
        default="routine",
    )

    def in_sight(self) -> tuple[str, ...]:
        return ("outreach",)


class AddRubella(Row):
    """The change to the combined measles-rubella vaccine."""

    do: Literal["add_rubella"] = "add_rubella"
    year: Whole | None = year_field(
        say("Rubella vaccine from"),
        say("From 1 January of this year, every dose and campaign carries it."),
        default=None,
        null_means=say("The first year"),
    )

    def in_sight(self) -> tuple[str, ...]:
        return ("year",)


Step = (
    SetCoverage
    | ShiftCoverage
    | MoveDose
    | AddDose
    | RemoveDose
    | AddCampaign
    | ProtectAtBirth
    | Postpone
    | ChangeCampaigns
    | StopCampaigns
    | Outreach
    | AddRubella
)
AnyStep = Annotated[Step, Field(discriminator="do")]
