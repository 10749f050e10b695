"""Diseases' profiles. Each sets every parameter that is not the population's or its past's."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from models.ages.data import life_tables
from models.ages.data.prices import Price, Setting, Vaccine, level_prices

Range = tuple[float, float]


class Disease(NamedTuple):
    name: str
    note: str
    """Where the values come from, and which are assumed."""
    parameters: Mapping[str, Any]
    ranges: Mapping[str, Range]
    """What is plausible, by parameter."""
    completeness: tuple[Range, Range]
    """The share of infections plausibly reported: where child mortality is high, and low."""
    vaccine: Vaccine
    derive: Callable[[str], dict[str, Any]] | None = None
    """The parameters that depend on the country."""
    dalys_per_severe: float = 0.0
    dalys_per_case: float = 0.01
    """Assumed, unless the profile gives its own."""


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")


def _measles_deaths(country: str) -> dict[str, Any]:
    """A regression on the figures of Portnoy et al. for 2019."""
    young = 0.133 * life_tables.under_five_mortality(country) ** 0.81
    return {"fatality": {"ages": [0, 5], "values": [_rounded(young), _rounded(0.31 * young)]}}


def _pertussis_deaths(country: str) -> dict[str, Any]:
    """Chosen to come near England's deaths and Africa's. The fall with age is assumed."""
    youngest = 1.2 * life_tables.under_five_mortality(country) ** 1.6
    risks = [_rounded(youngest * share) for share in (1, 0.2, 0.04, 0)]
    return {"fatality": {"ages": [0, 0.5, 1, 5], "values": risks}}


def _congenital_cases(country: str) -> dict[str, Any]:
    """65% of infections in the first 16 weeks of a pregnancy."""
    births = life_tables.births_by_age(country)
    risks = [_rounded(rate * 16 / 52 * 0.65) for rate in births.values()]
    return {"severe": {"name": "Congenital cases", "ages": list(births), "values": risks}}


_CHILDHOOD = {
    "seasonality": 0.05,
    "peak_time": 0.1,
    "immunity_years": None,
    "vaccine_immunity_years": None,
    "efficacy": 0.97,
    "maternal_months": 4,
    "import_rate": 1e-4,
    "unevenness": 1.5,
    "mixing": 0.05,
    "fatality": None,
    "severe": None,
}
_UNEVEN = {"unevenness": (1.0, 2.0)}

DISEASES = {
    "measles": Disease(
        "Measles",
        "R₀ and unevenness were chosen so that 130 countries resemble their reported cases. Deaths "
        "per infection are derived from the country’s child mortality. The rest is assumed.",
        _CHILDHOOD | {"r0": 10, "latent_days": 8, "infectious_days": 5},
        _UNEVEN | {"r0": (7, 14), "efficacy": (0.93, 0.99)},
        ((0.005, 0.25), (0.1, 0.8)),
        Vaccine(Price(0.29, "Vaccine 2016, 34:4213"), Price(25)),
        _measles_deaths,
        dalys_per_case=0.002,  # As in DynaMICE.
    ),
    "rubella": Disease(
        "Rubella",
        "R₀ was chosen to match Britain’s serosurvey of 1987. The risk of a congenital case is "
        "derived from the country’s birth rate. The rest is assumed.",
        _CHILDHOOD | {"r0": 4, "latent_days": 10, "infectious_days": 11},
        _UNEVEN | {"r0": (3, 6), "efficacy": (0.93, 0.99)},
        ((0.00001, 0.05), (0.001, 0.5)),
        Vaccine(Price(0.85), Price(25)),
        _congenital_cases,
        dalys_per_severe=29,  # The low end for poorer countries, by PMID 25115193.
        dalys_per_case=0.002,  # As for measles, which it is no worse than.
    ),
    "chickenpox": Disease(
        "Chickenpox",
        "R₀ was chosen to put half of Poland’s infections under five. Deaths per infection follow "
        "those of the United States before vaccination (Meyer et al. 2000), so are low for a poor "
        "country. The rest is assumed. The model has no shingles.",
        _CHILDHOOD
        | {"r0": 4.5, "latent_days": 14, "infectious_days": 7, "efficacy": 0.85}
        | {"fatality": {"ages": [0, 1, 20], "values": [4e-5, 1e-5, 2.5e-4]}},
        _UNEVEN | {"r0": (3.5, 7), "efficacy": (0.8, 0.95)},
        ((0.001, 0.25), (0.02, 0.8)),
        Vaccine(Price(17), Price(60)),
    ),
    "influenza": Disease(
        "Influenza",
        "Deaths per infection were chosen to resemble Italy’s excess deaths (Rosano et al. 2019). "
        "The rest is assumed, as typical of northern winters. Efficacy is for all ages.",
        _CHILDHOOD
        | {"r0": 1.9, "seasonality": 0.12, "latent_days": 1.6, "infectious_days": 2.5}
        | {"immunity_years": 4, "vaccine_immunity_years": 1, "maternal_months": 0}
        | {"efficacy": 0.4, "import_rate": 0.01, "unevenness": 0}
        | {"fatality": {"ages": [0, 5, 50, 65, 75], "values": [5e-5, 2e-5, 3e-4, 0.005, 0.025]}},
        {"r0": (1.6, 2.2), "efficacy": (0.25, 0.55)},
        ((0.00001, 0.05), (0.001, 1.0)),
        Vaccine(Price(4), Price(15)),
    ),
    "pertussis": Disease(
        "Pertussis",
        "R₀ is from Kretzschmar et al. (2010). Deaths per infection are derived from the country’s "
        "child mortality. The rest is assumed. One dose stands for the whole infant course, and "
        "most infections are mild ones in older people.",
        _CHILDHOOD
        | {"r0": 5.5, "latent_days": 7, "infectious_days": 10, "maternal_months": 1}
        | {"immunity_years": 30, "vaccine_immunity_years": 10, "efficacy": 0.85},
        _UNEVEN | {"r0": (4, 10), "efficacy": (0.75, 0.92), "immunity_years": (15, 50)},
        ((0.000001, 0.01), (0.0001, 0.05)),
        Vaccine(Price(0.84, "UNICEF’s five-in-one, 2016"), Price(25)),
        _pertussis_deaths,
    ),
}


def derived(disease: str, country: str | None) -> dict[str, Any]:
    """The parameters that come from a country's life table and births."""
    if country is None:
        return {}
    derive = DISEASES[disease].derive
    life_left = life_tables.life_left(country).model_dump(mode="json")
    return {"life_left": life_left} | (derive(country) if derive else {})


def profile(disease: str, country: str | None) -> dict[str, Any]:
    return {"disease": disease, **DISEASES[disease].parameters, **derived(disease, country)}


def usual_prices(disease: str, setting: Setting) -> dict[str, float | None]:
    """An `economics` block. The cost of illness and a threshold wait for the user."""
    own = DISEASES[disease]
    return {
        **level_prices(own.vaccine, setting.level),
        "willingness_to_pay": None,
        "dalys_per_case": own.dalys_per_case,
        "cost_per_case": 0.0,
        "dalys_per_severe": own.dalys_per_severe,
        "dalys_per_death": setting.life_expectancy,
    }


def usual_completeness(disease: str | None, country: str | None) -> Range:
    return DISEASES[disease or "measles"].completeness[life_tables.has_low_mortality(country)]
