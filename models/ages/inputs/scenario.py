"""The scenario document of this family."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from models.ages.data.countries import RELEASE
from models.ages.inputs.demography import people_at, population_of
from models.ages.inputs.doses import CampaignFields
from models.ages.inputs.evidence import MATCHING, MAX_READINGS, FileReading, Reported
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.parts import fault_in_targets
from models.ages.inputs.strategies import Card, Schedule
from models.inputs.chance import Sampling, chance_settings
from models.inputs.document import Scenario, rank_by, strategy_list
from models.inputs.economics import UNPRICED
from models.inputs.fields import Whole, number, rows_within
from models.inputs.opening import Opening
from models.inputs.problems import Contradiction


class AgesScenario(Scenario[AgesParameters, Schedule]):
    """A disease in a country, and the schedules to compare."""

    model: Literal["ages"] = "ages"
    years: Whole = number(
        "Time horizon",
        "How far ahead the strategies are compared.",
        1,
        200,
        default=15,
        unit="years",
        display="whole",
        span=(1, 60),
    )
    start_year: Whole = number(
        "First year",
        "The strategies take over on 1 January of this year.",
        1800,
        2200,
        default=2027,
        display="year",
        span=(2000, 2050),
        is_revised=True,
    )
    strategies: tuple[Card, ...] = strategy_list()  # type: ignore[assignment]
    rank_by: str = rank_by("infections", "deaths", "severe", "dalys")
    reported: Reported | None = Field(None, description="For the check of the modelled past.")
    read_from: tuple[FileReading, ...] = Field(
        (), max_length=MAX_READINGS, description="The files that the past came from."
    )
    confirmed: bool = Field(
        False, strict=True, description="The user has said which campaigns were held, and will be."
    )
    chance: Sampling | None = chance_settings()

    @model_validator(mode="after")
    def _people_and_contacts_fit(self) -> Self:
        if not population_of(self.parameters).transmission.any():
            message = "nobody who is alive at the start has any contact, so nothing can spread."
            raise Contradiction(["parameters.contacts.matrix"], message)
        if "population" not in self.model_fields_set and self.parameters.country:
            people = people_at(self.parameters.pyramids, self.start_year).sum()
            vars(self)["population"] = float(min(max(round(people), 1), 1e11))
        return self._with_opening()

    @model_validator(mode="after")
    def _campaigns_go_to_known_places(self) -> Self:
        for path, strategy in self._schedules().items():
            if fault := fault_in_targets(self.parameters.places, strategy.campaigns):
                raise Contradiction([f"{path}.{fault[0]}"], fault[1])
            if strategy.rubella_from and not self.parameters.rubella:
                message = "it needs the disease measles-rubella; use null."
                raise Contradiction([f"{path}.rubella_from"], message)
        return self

    def _schedules(self) -> dict[str, Schedule]:
        return {path: s for path, s in self.programmes().items() if isinstance(s, Schedule)}

    def unused_fields(self) -> tuple[str, ...]:
        """By path: without places, a campaign can only go everywhere."""
        return tuple(
            f"{path}.{within}.{name}"
            for path, strategy in self.programmes().items()
            for within, _, row in rows_within(strategy)
            if isinstance(row, CampaignFields) and not (self.parameters.places or row.target)
            for name in ("place_share", "places")
        )

    def own_values(self, parameter: str) -> dict[str, float]:
        history = self.parameters.history
        doses: dict[str, Any] = {
            f"parameters.history.{name}.{row}": dose
            for name in ("routine", "campaigns")
            for row, dose in enumerate(getattr(history, name))
        }
        for path, strategy in self.programmes().items():
            doses |= {f"{path}.{within}": row for within, _, row in rows_within(strategy)}
        values = {f"{path}.{parameter}": getattr(d, parameter, None) for path, d in doses.items()}
        return {path: value for path, value in values.items() if value is not None}

    @property
    def is_matched(self) -> bool:
        return any(reading.part == MATCHING for reading in self.read_from)

    def without_words(self) -> Self:
        matched = (FileReading(part=MATCHING),) * self.is_matched
        words = {"reported": None, "read_from": matched, "confirmed": False}
        return super().without_words().model_copy(update=words)

    def link_document(self) -> dict[str, Any]:
        document, p = self.document(), self.parameters
        if p.country and p.data_release == RELEASE:
            for name in {"pyramids", "contacts"} - set(p.own_figures()):
                del document["parameters"][name]
        return document

    @property
    def opening(self) -> Opening:
        p = self.parameters
        people = self.population if p.observed_deaths or p.observed_severe else 0.0
        e = self.economics or UNPRICED
        weights = e.dalys_per_case, e.dalys_per_severe, e.dalys_per_death, e.discount_health
        ranked = weights if self.rank_by == "dalys" else None
        return Opening(start_year=self.start_year, people=people, daly_weights=ranked)
