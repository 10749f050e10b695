"""A first scenario, from a country and a disease alone."""

from typing import Any

from models.ages.country.names import code_of, in_a_sentence
from models.ages.data.countries import WITHOUT_FIGURES, advice_on
from models.ages.data.diseases import DISEASES, usual_prices
from models.ages.data.prices import Setting, further_prices
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.past_programme import History
from models.ages.inputs.rubella import BOTH
from models.ages.inputs.scenario import AgesScenario
from models.ages.options.questions import suggestions
from models.inputs.economics import Uncertain, Uncertainty
from models.inputs.naming import with_names
from models.inputs.problems import refusal
from models.inputs.validation import validate
from models.inputs.wording import shown, suggestion
from models.words.messages import say

_DRAWS = 200


def title_of(code: str | None, disease: str) -> str:
    name = say("Measles and rubella") if disease == BOTH else DISEASES[disease].name
    return f"{name} in {in_a_sentence(code)}" if code else str(name)


def prices_for(disease: str, code: str, is_itemised: bool = False) -> dict[str, float | None]:
    own, setting = "measles" if disease == BOTH else disease, Setting.of(code)
    further = further_prices(
        DISEASES[own].vaccine, setting.level, is_itemised or disease == BOTH, disease == BOTH
    )
    harm = {"dalys_per_severe": DISEASES["rubella"].dalys_per_severe} if disease == BOTH else {}
    return usual_prices(own, setting) | further | harm


def disease_chosen(parameters: AgesParameters) -> str:
    return BOTH if parameters.rubella else likely_disease(parameters)


def for_country(country: str, disease: str, start_year: int | None = None) -> AgesScenario:
    if (code := code_of(str(country))) is None or code in WITHOUT_FIGURES:
        raise refusal("country", f"{shown(country)} is not known. {advice_on(country)}")
    if (key := str(disease).strip().casefold()) not in (*DISEASES, BOTH):
        raise refusal("disease", f"{shown(disease)} is not known. {suggestion(disease, DISEASES)}")
    document: dict[str, Any] = {
        "title": title_of(code, key),
        "parameters": {"country": code, "disease": key},
        "economics": prices_for(key, code),
    }
    if key == BOTH:
        document["rank_by"] = "dalys"
    if start_year is not None:
        document["start_year"] = start_year
    scenario = validate(AgesScenario, document)
    profiled = {"uncertainty": profile_ranges(scenario), "rank_by": ranked_on(scenario.parameters)}
    return with_names(scenario.model_copy(update=profiled | {"strategies": suggestions(scenario)}))


def from_a_neighbour(code: str, disease: str) -> tuple[AgesScenario, str] | None:
    """Only its past names a country, so that the neighbour's rows are not taken as its own."""
    if code not in WITHOUT_FIGURES:
        return None
    name, neighbour, people = WITHOUT_FIGURES[code]
    borrowed = for_country(neighbour, disease)
    said = say(
        "{country} is not in the data, so its contacts, ages and risks are those of {neighbour}. "
        "Give its own population by age under Tables.",
        country=name,
        neighbour=in_a_sentence(neighbour),
    )
    own = {
        "title": title_of(code, disease),
        "notes": said,
        "population": people,
        "parameters": borrowed.parameters.model_copy(
            update={"country": None, "history": History(country=code)}
        ),
    }
    return borrowed.model_copy(update=own), said


def place_of(parameters: AgesParameters) -> str | None:
    """Its country's code, even if that has a neighbour's figures."""
    named = parameters.history.country
    return parameters.country or (named if named in WITHOUT_FIGURES else None)


def ranked_on(parameters: AgesParameters) -> str:
    """Not on infections if that can be helped, since harm can rise while they fall."""
    if parameters.rubella:
        return "dalys"
    return "severe" if parameters.severe else "deaths" if parameters.fatality else "infections"


def likely_disease(parameters: AgesParameters) -> str:
    """For a scenario that names none: only pertussis leaves fading immunity; rubella is slow."""
    if parameters.disease:
        return parameters.disease
    if parameters.immunity_years is not None:
        return "pertussis"
    return "rubella" if parameters.r0 < 10 and parameters.infectious_days > 8 else "measles"


def profile_ranges(scenario: AgesScenario) -> Uncertainty:
    inputs = tuple(
        Uncertain(path=f"parameters.{name}", low=low, high=high)
        for name, (low, high) in scenario.parameters.plausible_ranges().items()
    )
    return Uncertainty(draws=_DRAWS, inputs=inputs)
