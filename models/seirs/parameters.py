"""The disease and the population of Gabrick et al.. The defaults are the paper's."""

from typing import Any, Self

from pydantic import model_validator

from models.inputs import common_fields
from models.inputs.fields import DAYS_PER_YEAR, Whole, number, share
from models.inputs.opening import Opened
from models.inputs.problems import Contradiction

_INITIAL_SHARES = ("initial_susceptible", "initial_exposed", "initial_infectious")
_OF_A_SCHOOL = ("vaccinated", "vaccinated_efficacy", "first_cases")
_NOT_OF_A_SCHOOL = ("seasonality", "peak_time", "immunity_years", "birth_rate", *_INITIAL_SHARES)


class SeirsParameters(Opened):
    """A seasonal disease in a well-mixed population of constant size."""

    vaccinated: float | None = share(
        "Pupils vaccinated",
        "Makes this one outbreak in a school or the like, with no births, seasons or fading "
        "immunity. Nobody has had the disease. It takes the place of the starting shares.",
        default=None,
        null_means="Not a school",
        switch=("One outbreak in a school", 0.9),
    )
    vaccinated_efficacy: float | None = share(
        "Protected among the vaccinated",
        "The share of the vaccinated pupils who are immune. After two doses it is higher than "
        "the efficacy of the one dose that a response gives.",
        default=None,
        null_means="As the vaccine’s efficacy",
    )
    first_cases: Whole = number(
        "First cases",
        "The pupils who are infectious on the first day.",
        1,
        1e6,
        default=1,
        unit="pupils",
        display="whole",
        span=(1, 20),
    )
    r0: float = common_fields.r0(common_fields.seir_r0(270, 100, 100, 0.02))
    seasonality: float = common_fields.seasonality(0.28)
    peak_time: float = common_fields.peak_time()
    latent_days: float = common_fields.latent_days(3.65, symbol="1/α")
    infectious_days: float = common_fields.infectious_days(3.65)
    immunity_years: float | None = common_fields.immunity_years(
        4, symbol="1/δ", null_means="Lifelong"
    )
    efficacy: float = common_fields.efficacy(1.0)
    birth_rate: float = number(
        "Birth rate",
        "Deaths balance births. A scenario file holds it per head: 35 per 1,000 is 0.035.",
        0,
        1,
        default=0.02,
        unit="per year",
        symbol="b",
        display="per_thousand",
        span=(0, 0.06),
        plausible=(0.004, 0.055),
    )
    import_rate: float = common_fields.import_rate(0.0)
    initial_susceptible: float = share(
        "Susceptible at the start",
        "Everyone who is not susceptible, exposed or infectious starts immune.",
        default=0.9,
        symbol="s₀",
        run_in_label="Susceptible before the run-in",
        advanced=True,
    )
    initial_exposed: float = share(
        "Exposed at the start",
        "The share who are infected but not yet infectious.",
        default=0.0,
        symbol="e₀",
        run_in_label="Exposed before the run-in",
        plausible=(0, 0.1),
        span=(1e-6, 0.1),
        logarithmic=True,
        advanced=True,
    )
    initial_infectious: float = common_fields.initial_infectious(0.1)

    @model_validator(mode="after")
    def _shares_fit_in_the_population(self) -> Self:
        total = sum(getattr(self, name) for name in _INITIAL_SHARES)
        if total > 1 + 1e-12 and not self.is_school:
            raise Contradiction(
                _INITIAL_SHARES,
                f"the starting shares add up to {100 * total:.12g}%; at most 100% is allowed.",
            )
        return self

    def unused_fields(self) -> tuple[str, ...]:
        return _NOT_OF_A_SCHOOL if self.is_school else _OF_A_SCHOOL

    def hidden_fields(self) -> tuple[str, ...]:
        """Its tick box stays, or "Not a school" could not be unticked."""
        return tuple(name for name in self.unused_fields() if name != "vaccinated")

    def stand_ins(self) -> dict[str, Any]:
        return {"vaccinated_efficacy": self.efficacy} if self.vaccinated_efficacy is None else {}

    @property
    def is_school(self) -> bool:
        return self.vaccinated is not None

    @property
    def unvaccinated(self) -> float:
        """The share whom a response may dose. Outside a school, that is everyone."""
        return 1 - (self.vaccinated or 0.0)

    @property
    def unprotected(self) -> float:
        """The unvaccinated, and the vaccinated in whom the vaccine failed."""
        efficacy = self.efficacy if self.vaccinated_efficacy is None else self.vaccinated_efficacy
        return 1 - (self.vaccinated or 0.0) * efficacy

    @property
    def unvaccinated_of_susceptible(self) -> float:
        """Infection takes both kinds of the unprotected alike, so it leaves this as it is."""
        return self.unvaccinated / self.unprotected if self.unvaccinated else 0.0

    @property
    def swing(self) -> float:
        """β₁"""
        return 0.0 if self.is_school else self.seasonality

    @property
    def turnover_rate(self) -> float:
        """b"""
        return 0.0 if self.is_school else self.birth_rate

    @property
    def onset_rate(self) -> float:
        """α"""
        return DAYS_PER_YEAR / self.latent_days

    @property
    def recovery_rate(self) -> float:
        """γ"""
        return DAYS_PER_YEAR / self.infectious_days

    @property
    def waning_rate(self) -> float:
        """δ"""
        return 0.0 if self.immunity_years is None or self.is_school else 1 / self.immunity_years

    @property
    def mean_transmission(self) -> float:
        """β₀"""
        return self.r0 / common_fields.seir_r0(
            1, self.onset_rate, self.recovery_rate, self.turnover_rate
        )

    @property
    def initial_state(self) -> tuple[float, float, float, float]:
        s, e, i = self.initial_susceptible, self.initial_exposed, self.initial_infectious
        if self.is_school:
            i = self.first_cases / max(self.opening.people, self.first_cases)
            s, e = (1 - i) * self.unprotected, 0.0
        # Shares that add up to 1 on paper may pass it by a rounding error.
        return s, e, i, max(1 - s - e - i, 0.0)
