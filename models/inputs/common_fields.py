"""Fields that mean the same in several families."""

from typing import Any

from models.inputs.fields import DAYS_PER_YEAR, coverage, number, share, stage_days, time_of_year


def seir_r0(transmission: float, onset: float, recovery: float, deaths: float) -> float:
    """The basic reproduction number of an SEIR model with these yearly rates."""
    return transmission * onset / ((onset + deaths) * (recovery + deaths))


def r0(default: float) -> Any:
    return number(
        "Basic reproduction number",
        "People infected by one case when nobody is immune or vaccinated, at mean transmission.",
        0.1,
        100,
        default=default,
        symbol="R₀",
        span=(0.5, 50),
        plausible=(0.5, 20),
        logarithmic=True,
    )


def seasonality(default: float) -> Any:
    return share(
        "Seasonal swing",
        "How far transmission rises above, and falls below, its yearly mean.",
        default=default,
        symbol="β₁",
    )


def peak_time() -> Any:
    return time_of_year("Transmission peaks on", "The height of the season.", default=0.0)


def latent_days(default: float, symbol: str, longest: float = 30) -> Any:
    return stage_days(
        "Latent period",
        "The time from being infected to becoming infectious.",
        default=default,
        symbol=symbol,
        span=(0.5, longest),
        plausible=(0.5, 120),
    )


def infectious_days(default: float, longest: float = 30) -> Any:
    return stage_days(
        "Infectious period",
        "How long a case can infect others, on average.",
        default=default,
        symbol="1/γ",
        span=(0.5, longest),
        plausible=(1, 120),
    )


def immunity_years(default: float, symbol: str, null_means: str = "") -> Any:
    return number(
        "Immunity lasts",
        "The time until an immune person is susceptible again.",
        0.1,
        100,
        default=float(default),
        unit="years",
        symbol=symbol,
        logarithmic=True,
        null_means=null_means,
        plausible=(0.25, 100),
    )


def initial_infectious(default: float) -> Any:
    return share(
        "Infectious at the start",
        "The share who are infectious when the simulation begins, before any run-in.",
        run_in_label="Infectious before the run-in",
        plausible=(0, 0.1),
        default=default,
        symbol="i₀",
        span=(1e-6, 0.1),
        logarithmic=True,
        advanced=True,
    )


def newborn_coverage(symbol: str, **more: Any) -> Any:
    return coverage("Newborns vaccinated", "The share vaccinated at birth.", symbol=symbol, **more)


def duration() -> Any:
    return number(
        "Length",
        "How long it lasts each time.",
        0.0001,
        1,
        symbol="D",
        display="days",
        plausible=(3 / DAYS_PER_YEAR, 1),
    )


def pulse_coverage(**more: Any) -> Any:
    return coverage(
        "Susceptibles reached", "The share of susceptible people in each pulse.", **more
    )


def efficacy(default: float) -> Any:
    return share(
        "Vaccine efficacy",
        "The share of doses that make their recipient immune, newborns' doses included.",
        default=default,
        symbol="λ",
        plausible=(0, 0.99),
    )


def import_rate(default: float) -> Any:
    return number(
        "Imported infection",
        "A susceptible person's yearly risk of infection from outside the population.",
        0,
        10,
        default=default,
        unit="per year",
        symbol="ι",
        span=(1e-8, 1e-2),
        plausible=(0, 0.01),
        logarithmic=True,
        advanced=True,
    )
