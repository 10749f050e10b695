"""Following the infected from season to season: in the linear model, and in the nonlinear SIR."""

import math

import numpy as np

from models.discrete.parameters import DiscreteParameters
from models.family.results import Trajectory
from models.numerics.conventions import END_MARGIN, Array
from models.numerics.deadline import computing
from models.numerics.estimate import CEILING


def class_labels(parameters: DiscreteParameters) -> dict[str, str]:
    if parameters.transition is None:
        return {"class_0": "Infected juveniles", "class_1": "Infected adults"}
    return {
        f"class_{k}": f"Infected in class {k + 1}" for k in range(len(parameters.initial_infected))
    }


def step_count(seasons: int, years: float) -> int:
    """A season that the horizon ends within counts in full."""
    return math.ceil(seasons * years - END_MARGIN)


@computing()
def simulate(parameters: DiscreteParameters, coverages: Array, years: float) -> Trajectory:
    """Eq. 3. Numbers past `CEILING` are reported as that."""
    transitions, infections = parameters.matrices()
    seasons, steps = len(coverages), step_count(len(coverages), years)
    matrices = transitions + (1 - coverages)[:, None, None] * infections
    shapes = np.empty((steps + 1, transitions.shape[1]))
    exponents = np.zeros(steps + 1, int)
    shapes[0] = parameters.initial_infected
    for k in range(steps):
        following = matrices[k % seasons] @ shapes[k]
        shift = math.frexp(following.sum())[1]
        shapes[k + 1], exponents[k + 1] = np.ldexp(following, -shift), exponents[k] + shift
    with np.errstate(over="ignore"):
        infected = np.minimum(np.ldexp(shapes, exponents[:, None]), 100 * CEILING)
    total = infected.sum(axis=1)
    series = dict(zip(class_labels(parameters), infected.T, strict=True)) | {
        "prevalence": total,
        "disease_cost": np.append(0, total[:-1].cumsum()) / seasons,
        "vaccination_cost": np.append(0, np.resize(coverages, steps).cumsum()),
    }
    capped = {name: np.minimum(values, CEILING) for name, values in series.items()}
    return Trajectory(np.arange(steps + 1) / seasons, capped)


def nonlinear_infected(
    parameters: DiscreteParameters, coverages: Array, population: float, steps: int
) -> Array:
    """All infected at each step of the SIR model of section 5, in which susceptibles run out.

    The classes share one pool of susceptibles. With one class this is the paper's model, with
    α = h / population, r = p and β = 1 − p.
    """
    transitions, infections = parameters.matrices()
    if parameters.transition is None:
        survival = parameters.juvenile_survival, parameters.adult_survival
        recovering = (
            np.column_stack([parameters.juvenile_recovery, parameters.adult_recovery]) * survival
        )
    else:
        recovering = np.maximum(1 - transitions.sum(axis=1), 0)
    p, infected = parameters.healthy_survival, np.array(parameters.initial_infected)
    susceptible, immune = max(population - infected.sum(), 0.0), 0.0
    totals = [infected.sum()]
    for k in range(steps):
        season = k % len(coverages)
        new = (1 - coverages[season]) * susceptible / population * (infections[season] @ infected)
        # As printed, the model can infect more people than there are.
        if new.sum() > p * susceptible:
            new *= p * susceptible / new.sum()
        births = (1 - p) * (susceptible + infected.sum() + immune)
        susceptible = min(max(p * susceptible - new.sum(), 0.0) + births, 1e30)
        immune = p * immune + recovering[season] @ infected
        infected = np.minimum(transitions[season] @ infected + new, 1e30)
        totals.append(infected.sum())
    return np.array(totals)
