"""Three ordinary questions whose answers are easy to misstate."""

from models.registry import FAMILIES
from models.scenario import example_named, parse_scenario
from tests.helpers import constant, scenario


def _example(key):
    return example_named(FAMILIES["seirs"], key).document()


def measles():
    """The campaigns win on cases, with ten times the doses."""
    document = _example("measles")
    rounds = {"kind": "round", "coverage": 0.85, "start": 0.2, "duration": 0.05, "every_years": 3}
    return parse_scenario(
        document
        | {"years": 12, "population": 20e6, "start_year": 2027, "run_in_years": 50}
        | {
            "parameters": document["parameters"] | {"birth_rate": 0.035},
            "current": constant(0, 0.78, name="78% at birth"),
            "strategies": [
                constant(0, 0.9, name="90% at birth"),
                rounds | {"name": "Campaigns", "newborn_coverage": 0.78},
            ],
        }
    )


def influenza():
    """Time starts on 1 January, within the later round."""
    rounds = [
        {"name": name, "kind": "round", "coverage": 0.45, "start": day / 365, "duration": 0.2}
        for name, day in (("September", 243), ("November", 304))
    ]
    return parse_scenario(_example("influenza") | {"years": 10, "strategies": rounds})


def chickenpox():
    """The data hardly bound R₀."""
    plans = constant(0, 0.64 / 0.9, name="Infants"), constant(0, 0.95, name="More infants")
    disease = {"r0": 1.67, "immunity_years": None, "seasonality": 0, "efficacy": 0.9}
    ranges = {"inputs": [{"path": "parameters.r0", "low": 0.1, "high": 36}]}
    document = scenario("seirs", *plans, years=20, import_rate=1e-4, **disease).document()
    return parse_scenario(document | {"uncertainty": ranges})
