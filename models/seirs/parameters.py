"""The disease and the population of Gabrick et al.. The defaults are the paper's."""

from typing import Self

from pydantic import model_validator

from models.inputs import common_fields
from models.inputs.fields import DAYS_PER_YEAR, number, share
from models.inputs.opening import Opened
from models.inputs.problems import Contradiction

_INITIAL_SHARES = ("initial_susceptible", "initial_exposed", "initial_infectious")


class SeirsParameters(Opened):
    """A seasonal disease in a well-mixed population of constant size."""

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
        if total > 1 + 1e-12:
            raise Contradiction(
                _INITIAL_SHARES,
                f"the starting shares add up to {100 * total:.12g}%; at most 100% is allowed.",
            )
        return self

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
        return 0.0 if self.immunity_years is None else 1 / self.immunity_years

    @property
    def mean_transmission(self) -> float:
        """β₀"""
        return self.r0 / common_fields.seir_r0(
            1, self.onset_rate, self.recovery_rate, self.birth_rate
        )

    @property
    def initial_state(self) -> tuple[float, float, float, float]:
        s, e, i = self.initial_susceptible, self.initial_exposed, self.initial_infectious
        # Shares that add up to 1 on paper may pass it by a rounding error.
        return s, e, i, max(1 - s - e - i, 0.0)
