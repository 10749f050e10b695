"""The ages model in SciPy, on all 1200 cohorts, sharing no code with the product."""

import numpy as np
from scipy.integrate import solve_ivp

M, S, E, I, R, P = range(6)  # noqa: E741


def _widths(ages):
    return np.diff(np.rint(12 * np.array([*ages, 100])).astype(int))


class Cohorts:
    def __init__(self, scenario):
        self.p = p = scenario.parameters
        self.start = scenario.start_year
        self.people = np.array(
            [np.repeat(y.people / _widths(y.ages), _widths(y.ages)) for y in p.pyramids]
        )
        self.scale = 1.0
        self.scale = self.sizes(self.start).sum()
        ages, contacts = (p.contacts.ages, p.contacts.matrix) if p.contacts else ([0], [[1]])
        self.band = np.repeat(np.arange(len(ages)), _widths(ages))
        n = np.bincount(self.band, self.sizes(self.start))
        met = np.array(contacts) * n[:, None]
        kernel = (met + met.T) / (2 * np.outer(n, n))
        self.gamma = 365 / p.infectious_days
        self.kernel = kernel * p.r0 * self.gamma / abs(np.linalg.eigvals(kernel * n)).max()
        self.x = np.zeros((6, 2, 1200))
        survey = p.susceptible_now
        susceptible = np.repeat(survey.values, _widths(survey.ages)) if survey else 1 / p.r0
        self.x[I, 0] = p.initial_infectious
        self.x[S, 0] = np.minimum(susceptible, 1 - p.initial_infectious)
        self.x[R, 0] = 1 - self.x[:, 0].sum(axis=0)

    def sizes(self, date):
        years = [pyramid.year for pyramid in self.p.pyramids]
        weights = [np.interp(date, years, own) for own in np.eye(len(years))]
        return weights @ self.people / self.scale

    def dose(self, age, coverage, zero_dose):
        x = self.x[:, :, age]
        never = x[:, 0].sum()
        first = np.clip(zero_dose * never, coverage - (1 - never), coverage)
        dosed = x * [first / max(never, 1e-99), (coverage - first) / max(1 - never, 1e-12)]
        x -= dosed
        x[:, 1] += dosed.sum(axis=1)
        x[[S, P], 1] += self.p.efficacy * dosed[S].sum() * np.array([-1, 1])

    def month(self, year, month, routine, campaigns, rtol=1e-8):
        """New infections by cohort, and the highest prevalence."""
        p, w = self.p, self.sizes(year + month / 12)
        self.x = x = np.roll(self.x, 1, axis=2)
        immune = np.average(x[[R, P], :, 180:600].sum(axis=(0, 1)), weights=w[180:600])
        x[:, :, 0] = 0
        x[M, 0, 0] = immune * bool(p.maternal_months)
        x[S, 0, 0] = 1 - x[M, 0, 0]
        for place, (age, coverage) in enumerate(sorted(routine)):
            self.dose(age, coverage, coverage * (place == 0))
        for c in campaigns:
            since = year - c.year
            if c.month == month + 1 and since >= 0 and since % (c.every_years or 9999) == 0:
                missed = c.coverage if c.zero_dose_coverage is None else c.zero_dose_coverage
                for age in range(c.from_months, c.to_months + 1):
                    self.dose(age, c.coverage, missed)
        lasting = p.maternal_months / 12, p.immunity_years, p.vaccine_immunity_years
        fading = np.array([1 / years if years else 0 for years in lasting])[:, None, None]

        def slopes(t, y):
            y = y.reshape(7, 2, 1200)
            season = 1 + p.seasonality * np.cos(2 * np.pi * (t - p.peak_time))
            infectious = np.bincount(self.band, w * y[I].sum(axis=0)) / w.sum()
            new = (season * self.kernel @ infectious + p.import_rate)[self.band] * y[S]
            onset, ended = 365 / p.latent_days * y[E], self.gamma * y[I]
            m, r, v = fading * y[[M, R, P]]
            return np.ravel([-m, m + r + v - new, new - onset, onset - ended, ended - r, -v, new])

        def turn(t, y):
            return slopes(t, y).reshape(7, 2, 1200)[I].sum(axis=0) @ w

        span, y = (month / 12, (month + 1) / 12), np.append(x, np.zeros(2400))
        events = turn if self.finds_peaks else None
        run = solve_ivp(slopes, span, y, rtol=rtol, atol=1e-16, events=events)
        states = [y, run.y[:, -1], *(run.y_events[0] if events else ())]
        end = run.y[:, -1].reshape(7, 2, 1200)
        self.x = end[:6].copy()
        return end[6].sum(axis=0) * w, max(s.reshape(7, 2, -1)[I].sum(axis=0) @ w for s in states)

    finds_peaks = False

    def run_in(self, rtol):
        """Infections in each of its years."""
        history, yearly = self.p.history, []
        for year in range(self.start - 100, self.start):
            routine = [
                (dose.age_months, np.interp(year, dose.years, dose.coverage, left=0))
                for dose in history.routine
            ]
            months = (self.month(year, k, routine, history.campaigns, rtol) for k in range(12))
            yearly.append(sum(infections.sum() for infections, _ in months))
        return np.array(yearly)
