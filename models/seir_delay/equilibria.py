"""The constant-parameter equilibria (section 3), judged with the delay taken into account."""

import numpy as np
from numpy.polynomial import Polynomial

from models.family.capabilities import Equilibrium
from models.family.exhibits import Column
from models.inputs.wording import root_text
from models.seir_delay.disease_free import susceptible
from models.seir_delay.dynamics import COMPARTMENTS
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.schedule import Schedule

_ROOTS = Column(
    "Leading oscillation, per year",
    "The rightmost complex roots of the characteristic equation, with the delay in it.",
)


def endemic_prevalence(parameters: SeirDelayParameters, supply: float, outflow: float) -> float:
    """Eq. 25, where S' = supply − outflow·S without infection. Negative if there is none."""
    s = 1 / parameters.r0
    return (supply - outflow * s) / (parameters.mean_transmission * s - parameters.return_rate)


def equilibria(parameters: SeirDelayParameters, schedule: Schedule) -> list[Equilibrium]:
    """Eq. 15 to 18 and 23 to 26. A pulse counts as the rate that leaves as many susceptible."""
    supply = parameters.death_rate - parameters.reachable_rate * schedule.mean_coverage
    outflow = parameters.death_rate
    if schedule.pulse.pulse:
        year = (schedule.pulse.start + (np.arange(2000) + 0.5) / 2000) % 1
        outflow = supply / float(susceptible(parameters, schedule, year).mean())
    i = endemic_prevalence(parameters, supply, outflow)
    points = [Equilibrium("Disease-free", _state(supply / outflow, 0.0, 0.0), i <= 0)]
    if i > 0:
        e = i * (parameters.death_rate + parameters.recovery_rate) / parameters.onset_rate
        root = leading_oscillation(parameters, outflow, i)
        # While there is an endemic point, no real root can be positive.
        state = _state(1 / parameters.r0, e, i)
        points.append(
            Equilibrium("Endemic", state, root.real < 0, details={_ROOTS: root_text(root)})
        )
    return points


def _state(s: float, e: float, i: float) -> dict[str, float]:
    return dict(zip(COMPARTMENTS, (s, e, i, max(1 - s - e - i, 0.0)), strict=True))


def leading_oscillation(parameters: SeirDelayParameters, outflow: float, i: float) -> complex:
    """The rightmost complex root of the characteristic equation, P(λ) = c·exp(−λω)."""
    b2, kappa, omega = parameters.death_rate, parameters.onset_rate, parameters.immunity_years
    force, spread = parameters.mean_transmission * i, parameters.mean_transmission / parameters.r0
    stages = Polynomial([0, 2 * b2 + kappa + parameters.recovery_rate, 1])
    cubic = Polynomial([outflow + force, 1]) * stages + force * kappa * spread
    c, slope = force * kappa * parameters.return_rate, cubic.deriv()

    # Roots lie about 2π/ω apart along the curve |P(λ)| = c·|exp(−λω)|. It is furthest right near
    # the real axis or near a root of P, so Newton's method starts along those stretches.
    natural = np.asarray(cubic.roots(), complex)
    offsets = np.arange(-60, 61) * np.pi / (2 * omega)
    heights = 1j * np.abs(np.add.outer([0, *natural.imag], offsets)).ravel()
    with np.errstate(all="ignore"):
        roots = np.concatenate([heights + np.log(c / abs(cubic(heights))) / omega, natural + 1e-6j])
        for _ in range(40):
            echo = c * np.exp(-roots * omega)
            step = (cubic(roots) - echo) / (slope(roots) + omega * echo)
            roots -= step
        found = roots[(abs(step) < 1e-9 * (1 + abs(roots))) & (abs(roots.imag) > 1e-7)]
    rightmost = found[found.real.argmax()]
    return complex(rightmost.real, abs(rightmost.imag))
