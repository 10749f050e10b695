"""The endemic yearly cycle, solved directly from its Fourier coefficients (section 4).

Eq. 37 gives every compartment from the coefficients of I. A pulse makes S and new infections jump,
so their series hardly converge; their tails are known from the size of the jump, and are put in
exactly. The unknowns are I's mean, its shape I/mean, and the jump. Dividing by the mean removes the
disease-free solution, on which Newton's method would otherwise land.
"""

import math
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from models.numerics.conventions import Array, Indices
from models.numerics.deadline import computing
from models.seir_delay.disease_free import susceptible
from models.seir_delay.equilibria import endemic_prevalence
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.schedule import Schedule

Spectrum: TypeAlias = NDArray[Any]
"""Complex."""

_HARMONICS = (8, 16, 32, 64, 128, 256)
_NEGLIGIBLE, _ACCEPTABLE = 3e-6, 1e-3
_TAIL = 4096


def _padded(spectrum: Spectrum, highest: int) -> Spectrum:
    zeros = np.zeros(highest - len(spectrum) // 2)
    return np.concatenate([zeros, spectrum, zeros])


@dataclass(frozen=True)
class Cycle:
    """Coefficients are of orders −n to n, with time counted from the pulse."""

    parameters: SeirDelayParameters
    schedule: Schedule
    shape: Spectrum
    mean: complex
    jump: complex
    """The share of the population that the pulse vaccinates."""
    forcing: float = 1.0
    """The share of the seasons and of the schedule's swings that is applied."""

    @property
    def harmonics(self) -> int:
        return len(self.shape) // 2

    def with_harmonics(self, count: int) -> "Cycle":
        return replace(self, shape=_padded(self.shape, count))

    def transmission(self) -> Spectrum:
        """Of orders −1, 0 and 1."""
        p = self.parameters
        turn = np.exp(2j * np.pi * (self.schedule.pulse.start - p.peak_time))
        swing = self.forcing * p.seasonality / 2
        return np.asarray(np.array([swing / turn, 1, swing * turn]) * p.mean_transmission)

    def transfer(self, orders: Indices) -> tuple[Spectrum, Spectrum, Spectrum, Spectrum]:
        """b′, α and Υ of eq. 37, and susceptible births."""
        p = self.parameters
        decay = np.asarray(p.death_rate + 2j * np.pi * orders, complex)
        alpha = (decay + p.onset_rate) * (decay + p.recovery_rate) / p.onset_rate
        upsilon = alpha - p.recovery_rate * np.exp(-decay * p.immunity_years)
        coverage = self.schedule.coverage_harmonics(orders) * np.where(orders, self.forcing, 1)
        coverage *= np.exp(2j * np.pi * orders * self.schedule.pulse.start)
        return decay, alpha, upsilon, p.death_rate * (orders == 0) - p.reachable_rate * coverage

    def tail(self, orders: Indices) -> Spectrum:
        """The coefficients beyond our harmonics of new infections, if they jump by 1."""
        return np.asarray(
            (abs(orders) > self.harmonics) / (2j * np.pi * np.where(orders, orders, 1))
        )

    def _spectra(self, highest: int) -> tuple[Indices, Spectrum]:
        """Of S without its sawtooth, E and I."""
        orders = np.arange(-highest, highest + 1)
        decay, alpha, upsilon, births = self.transfer(orders)
        i = self.mean * _padded(self.shape, highest)
        i = i - self.transmission().sum() * i.sum() * self.jump * self.tail(orders) / alpha
        e = i * alpha / (decay + self.parameters.onset_rate)
        return orders, np.array([(births - upsilon * i) / decay, e, i])

    def coefficients(self, highest: int) -> Spectrum:
        """Of S, E, I and R, for orders 0 to `highest`, with time counted from 1 January."""
        orders, spectra = self._spectra(max(highest, self.harmonics))
        spectra[0] -= self.jump / self.transfer(orders)[0]
        spectra = np.vstack([spectra, (orders == 0) - spectra.sum(axis=0)])
        spectra *= np.exp(-2j * np.pi * orders * self.schedule.pulse.start)
        return np.asarray(spectra[:, (orders >= 0) & (orders <= highest)])

    def year(self, points: int) -> tuple[Array, Array]:
        """Even times over a year, from half a step after the pulse, and S, E, I and R at them."""
        orders, spectra = self._spectra(_TAIL if self.jump else self.harmonics)
        # What births and the pulse do to S has corners, and is known in closed form.
        decay, _, _, births = self.transfer(orders)
        spectra[0] -= births / decay
        folded = np.zeros((points, 3), complex)
        np.add.at(folded, orders % points, (spectra * np.exp(1j * np.pi * orders / points)).T)
        values = np.fft.ifft(folded.T).real * points
        elapsed, b2 = (np.arange(points) + 0.5) / points, self.parameters.death_rate
        values[0] += self.jump.real * np.exp(-b2 * elapsed) / math.expm1(-b2)
        times = self.schedule.pulse.start + elapsed
        phases = tuple(phase._replace(pulse=0.0) for phase in self.schedule.phases)
        values[0] += susceptible(self.parameters, self.schedule._replace(phases=phases), times % 1)
        return times, np.vstack([values, 1 - values.sum(axis=0)])


@computing()
def _newton(cycle: Cycle) -> Cycle | None:
    n, b2 = cycle.harmonics, cycle.parameters.death_rate
    orders = np.arange(-2 * n - 1, 2 * n + 2)
    decay, alpha, upsilon, births = cycle.transfer(orders)
    own, beta = slice(n + 1, 3 * n + 2), cycle.transmission()
    coverage = cycle.forcing * cycle.schedule.pulse.pulse
    per_infectious, per_kink = -(upsilon / decay)[own], -cycle.tail(orders) / decay
    # At the pulse: the sum of the tail above, and of the sawtooth just before it.
    kink_sum, sawtooth = 1 / (2 * np.pi**2 * (n + 0.5)), 1 / math.expm1(b2)
    # Products of series are convolutions: these index their matrices.
    lags = np.subtract.outer(orders[own], orders[own]) + 2 * n
    long_lags, blank = np.subtract.outer(orders[own], orders) + 3 * n + 1, np.zeros(2 * n)

    for _ in range(12):
        shape, mean, jump = cycle.shape, cycle.mean, cycle.jump
        kink = -beta.sum() * mean * shape.sum() * jump
        smooth = births / decay
        smooth[own] += per_infectious * mean * shape
        s = smooth - jump / decay + kink * per_kink
        spread, seasonal = np.convolve(s, beta, "valid"), np.convolve(shape, beta)
        by_shape = np.diag(alpha[own]) - spread[lags]
        by_s = -np.concatenate([blank, seasonal, blank])[long_lags]
        before_pulse = smooth.sum() - jump * sawtooth + kink * kink_sum
        residual = np.append(by_shape @ shape, jump - coverage * before_pulse)

        by_kink = np.append(by_s @ per_kink, -coverage * kink_sum)
        by_infectious = np.vstack([by_s[:, own], np.full(2 * n + 1, -coverage)]) * per_infectious
        by_infectious -= (by_kink * beta.sum() * jump)[:, None]
        by_jump = np.append(-by_s @ (1 / decay), 1 + coverage * sawtooth)
        by_jump -= by_kink * beta.sum() * mean * shape.sum()
        jacobian = np.column_stack([mean * by_infectious, by_jump])
        jacobian[:-1, :-1] += by_shape
        # The shape's own mean is 1, so its column serves I's mean.
        jacobian[:, n] = by_infectious @ shape
        try:
            step = np.linalg.solve(jacobian, -residual)
        except np.linalg.LinAlgError:
            return None
        change = np.where(orders[own] == 0, 0, step[:-1])
        cycle = replace(cycle, shape=shape + change, mean=mean + step[n], jump=jump + step[-1])
        size = max(abs(change).max(), abs(step[n]) / (abs(cycle.mean) + 1e-12))
        if not abs(change).max() < 2:
            return None
        if size < 1e-5:
            return cycle
    return None


def _refined(cycle: Cycle) -> Cycle | None:
    """Add harmonics until they change nothing. None unless I is then positive."""
    # Without corners in the schedule, coefficients fall off fast enough to judge by the last.
    is_smooth = len(cycle.schedule.phases) == 1
    change = 0.0 if is_smooth and abs(cycle.shape[:2]).max() < 1e-9 else math.inf
    for count in (count for count in _HARMONICS if count > cycle.harmonics):
        if change < _NEGLIGIBLE:
            break
        if (fine := _newton(cycle.with_harmonics(count))) is None:
            return None
        before, after = cycle.coefficients(count)[:3], fine.coefficients(count)[:3]
        cycle, change = fine, (abs(after - before).sum(axis=1) / abs(after[:, 0])).max()
    lowest = np.fft.irfft(cycle.shape[cycle.harmonics :], 1024).min() * 1024
    return cycle if change < _ACCEPTABLE and cycle.mean.real > 0 and lowest > -1e-4 else None


def endemic_cycle(parameters: SeirDelayParameters, schedule: Schedule) -> Cycle | None:
    """The cycle reached from the constant-parameter equilibrium by turning the forcing up."""
    supply = parameters.death_rate - parameters.reachable_rate * schedule.mean_coverage
    mean = endemic_prevalence(parameters, supply, parameters.death_rate)
    cycle = Cycle(parameters, schedule, np.ones(1, complex), mean, 0, 0.0).with_harmonics(
        _HARMONICS[0]
    )
    stride = 1.0
    for _ in range(60):
        if advanced := _newton(replace(cycle, forcing=min(cycle.forcing + stride, 1.0))):
            cycle, stride = advanced, 1.5 * stride
            if abs(cycle.shape[0]) > 1e-3 and cycle.harmonics < 64:
                cycle = cycle.with_harmonics(2 * cycle.harmonics)
            if cycle.forcing == 1:
                return _refined(cycle)
        elif (stride := stride / 3) < 1e-3:
            break
    return None


def cycle_near(
    parameters: SeirDelayParameters, schedule: Schedule, infectious: Array
) -> Cycle | None:
    """The cycle nearest to I sampled evenly over a year, starting at the pulse."""
    count = _HARMONICS[2]
    spectrum = np.fft.fft(infectious)[np.arange(-count, count + 1)] / len(infectious)
    if spectrum[count].real < 1e-30:
        return None
    start = Cycle(parameters, schedule, spectrum / spectrum[count], spectrum[count], 0)
    found = _newton(start)
    return found and _refined(found)
