"""The paper's three ways to vaccinate (sections III to V), and a programme's rounds."""

import math
from abc import abstractmethod
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from models.family.schedule import Phase, window
from models.inputs import common_fields, fields
from models.inputs.document import Strategy
from models.inputs.fields import Whole, number, time_of_year
from models.inputs.matching_doses import SAME_DOSES, Matchable
from models.seirs.schedule import Schedule
from models.words.messages import say

MAX_RATE = 2000

_RIVAL: dict[str, str] = {SAME_DOSES: say("A year-round rival with the same doses")}


def _rate(label: str, help: str, **more: Any) -> Any:
    return number(label, help, 0, MAX_RATE, unit="per year", **more)


def _baseline_rate(help: str) -> Any:
    return _rate("Background rate", help, default=0.0, symbol="vₘᵢₙ", span=(0, 1), advanced=True)


def _every_years(advanced: bool = True) -> Any:
    return number(
        "Repeats every",
        "The first is in the first year.",
        1,
        10,
        default=1,
        unit="years",
        display="whole",
        advanced=advanced,
    )


class SeirsStrategy(Strategy):
    @abstractmethod
    def schedule(self, efficacy: float = 1.0) -> Schedule:
        """Only a round's rate depends on the efficacy."""

    def demands(self, parameters: Any) -> tuple[float, float]:
        coverage, duration = super().demands(parameters)
        schedule = self.schedule()
        doses = sum(
            p.level * span for p, span in zip(schedule.phases, schedule.lengths(), strict=True)
        )
        is_pulse = any(phase.pulse for phase in schedule.phases)
        return max(coverage, -math.expm1(-doses)), 0.0 if is_pulse else duration


class Constant(SeirsStrategy, Matchable):
    """Susceptible people are vaccinated at the same rate all year."""

    label = "Year-round"
    gist = "a steady rate"
    effort, steadily = "rate", say("year-round vaccination")
    offers: ClassVar[dict[str, str]] = {SAME_DOSES: say("A yearly round with the same doses")}
    starter: ClassVar[dict[str, Any]] = {"rate": 0.3}
    shortcuts: ClassVar[dict[str, dict[str, Any]]] = {
        "Newborns only": {"rate": 0.0, "newborn_coverage": 0.9}
    }

    kind: Literal["constant"] = "constant"
    rate: float = _rate(
        "Vaccination rate",
        "Doses per susceptible person per year, besides newborns' doses.",
        symbol="v",
        span=(0, 2),
        plausible=(0, 4),
    )
    newborn_coverage: float = common_fields.newborn_coverage("p", default=0.0)

    def schedule(self, efficacy: float = 1.0) -> Schedule:
        return Schedule(1, (Phase(0.0, self.rate),), self.newborn_coverage)


class Pulse(SeirsStrategy, Matchable):
    """A share of the susceptible people is vaccinated all at once."""

    label = "One-day pulse"
    gist = "% of the susceptible"
    steadily, offers = say("a pulse"), _RIVAL
    starter: ClassVar[dict[str, Any]] = {"coverage": 0.3}

    kind: Literal["pulse"] = "pulse"
    coverage: float = common_fields.pulse_coverage()
    timing: float = time_of_year("Date", "The day of the pulse.", default=0.75, symbol="τ")
    every_years: Whole = _every_years()
    baseline_rate: float = _baseline_rate("Doses per susceptible per year between pulses.")
    newborn_coverage: float = common_fields.newborn_coverage("p", default=0.0)

    def schedule(self, efficacy: float = 1.0) -> Schedule:
        waiting = Phase(0.0, self.baseline_rate)
        pulse = Phase(self.timing, self.baseline_rate, self.coverage)
        return Schedule(self.every_years, (waiting, pulse), self.newborn_coverage, self.timing)


class Campaign(SeirsStrategy, Matchable):
    """Susceptible people are vaccinated at a high rate for part of the year (eq. 29)."""

    label = "Campaign"
    gist = "a rate among the susceptible"
    effort, steadily, offers = "rate", say("a campaign"), _RIVAL
    starter: ClassVar[dict[str, Any]] = {"rate": 2.0, "duration": 0.2}

    kind: Literal["campaign"] = "campaign"
    rate: float = _rate(
        "Rate during the campaign",
        "Doses per susceptible person per year, while the campaign lasts.",
        symbol="vₘₐₓ",
        span=(0.1, 1000),
        logarithmic=True,
    )
    duration: float = common_fields.duration()
    timing: float = time_of_year(
        "Centred on", "The middle of the campaign.", default=0.75, symbol="τ"
    )
    every_years: Whole = _every_years()
    baseline_rate: float = _baseline_rate("Doses per susceptible per year outside the campaign.")
    newborn_coverage: float = common_fields.newborn_coverage("p", default=0.0)

    def schedule(self, efficacy: float = 1.0) -> Schedule:
        phases = window(self.timing, self.duration, self.rate, self.baseline_rate, self.every_years)
        return Schedule(self.every_years, phases, self.newborn_coverage, self.timing)


class Round(SeirsStrategy, Matchable):
    """A share of everyone, immune or not, is dosed once each between two dates."""

    label = "Vaccination round"
    gist = "% of everyone, by dates"
    steadily, offers = say("an all-ages round"), _RIVAL
    starter: ClassVar[dict[str, Any]] = {"coverage": 0.5, "start": 273 / 365, "duration": 30 / 365}

    kind: Literal["round"] = "round"
    coverage: float = fields.coverage(
        "Coverage", "The share of everyone who get a dose in each round."
    )
    start: float = time_of_year("Starts on", "The first day of the round.")
    duration: float = common_fields.duration()
    every_years: Whole = _every_years(advanced=False)
    newborn_coverage: float = common_fields.newborn_coverage("p", default=0.0)

    def schedule(self, efficacy: float = 1.0) -> Schedule:
        """The rate that protects efficacy × coverage of the susceptible by the round's end."""
        protected = efficacy * self.coverage
        stretch = -math.log1p(-protected) / protected if protected > 1e-16 else 1.0
        rate, centre = stretch * self.coverage / self.duration, self.start + self.duration / 2
        phases = window(centre, self.duration, rate, 0.0, self.every_years)
        return Schedule(self.every_years, phases, self.newborn_coverage, self.start)

    def demands(self, parameters: Any) -> tuple[float, float]:
        return max(self.coverage, self.newborn_coverage), self.duration


class Response(SeirsStrategy):
    """A share of the unvaccinated is vaccinated once, some days after the start."""

    label = "Outbreak response"
    gist = "once, % of the unvaccinated"

    starter: ClassVar[dict[str, Any]] = {"coverage": 0.5}

    kind: Literal["response"] = "response"
    coverage: float = fields.share(
        "Share of the unvaccinated",
        "Those who were vaccinated before get no dose, even if the vaccine failed in them. "
        "Outside a school, everyone counts as unvaccinated.",
    )
    after_days: float = number(
        "After",
        "From the start until the doses protect. They do nothing for those infected by then.",
        0,
        365,
        default=7.0,
        unit="days",
        span=(0, 60),
    )

    def schedule(self, efficacy: float = 1.0) -> Schedule:
        once = Phase(self.after_days / fields.DAYS_PER_YEAR, 0.0, self.coverage)
        return Schedule(1, (Phase(0.0, 0.0),), 0.0, response=once)

    def demands(self, parameters: Any) -> tuple[float, float]:
        return self.coverage, 1.0


AnyStrategy = Annotated[Round | Constant | Pulse | Campaign | Response, Field(discriminator="kind")]

NO_VACCINATION = Constant(name="No vaccination", rate=0.0)
NO_RESPONSE = Response(name="No response", coverage=0.0)
