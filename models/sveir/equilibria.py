"""The points at which the model can rest (section 3)."""

from scipy.optimize import brentq

from models.family.capabilities import Equilibrium
from models.sveir import settings as at
from models.sveir.cycle import reproduction_at
from models.sveir.dynamics import COMPARTMENTS
from models.sveir.equations import exposure
from models.sveir.floquet import SveirInvasion
from models.sveir.parameters import SveirParameters
from models.sveir.schedule import Schedule


def equilibria(parameters: SveirParameters, schedule: Schedule) -> list[Equilibrium]:
    """The disease-free point (eq. 8 to 11), and the endemic one (eq. 7) if it exists.

    Regular pulses count as the steady rate that gives as many doses on the disease-free cycle.
    """
    settings = at.settings_for(parameters, schedule.newborn_coverage)
    b2, b3, gamma1 = parameters.death_rate, settings[at.REACHABLE_BIRTHS], parameters.maturing_rate
    free_s, free_v = SveirInvasion(parameters, schedule).mean_cycle()
    rate = (free_v - settings[at.RESTING_V]) * (b2 + gamma1) / free_s
    immune_years = (1 - settings[at.SURVIVES_IMMUNITY]) / b2
    # In a steady state with prevalence i, this many are infected in a year for each of them.
    infections = parameters.removal_rate / settings[at.SURVIVES_LATENCY]
    exposed = infections * (1 - settings[at.SURVIVES_LATENCY]) / b2
    held = 1 + exposed + parameters.recovery_rate * immune_years
    lost = parameters.disease_death_rate / (b2 - b3)

    def state(i: float) -> tuple[float, ...]:
        """The compartments that balance every flow except I's own."""
        population, room = 1 - lost * i, max(1 - (lost + held) * i, 0.0)
        per_v = 1 + gamma1 * immune_years

        def gain_of_v(v: float) -> float:
            doses = b3 * schedule.newborn_coverage * population + rate * (room - per_v * v)
            return float(doses - (gamma1 + b2) * v - exposure(0.0, v, settings) * i)

        most = room / per_v
        v = most if gain_of_v(most) >= 0 else brentq(gain_of_v, 0, most, xtol=1e-300, rtol=1e-14)
        immune = (gamma1 * v + parameters.recovery_rate * i) * immune_years
        return max(room - per_v * v, 0.0), v, exposed * i, i, immune

    def excess(i: float) -> float:
        s, v, *_ = state(i)
        return reproduction_at(s, v, settings) - 1

    def point(name: str, i: float, stable: bool | None) -> Equilibrium:
        return Equilibrium(name, dict(zip(COMPARTMENTS, map(float, state(i)), strict=True)), stable)

    if excess(0.0) <= 0:
        return [point("Disease-free", 0.0, True)]
    prevalence = brentq(excess, 0, 1 / (lost + held), xtol=1e-300, rtol=1e-13)
    return [point("Disease-free", 0.0, False), point("Endemic", prevalence, None)]
