"""The SEIRS model in SciPy, written from the paper and sharing no code with the product."""

import math
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp


def solve(parameters, strategy, years, method="DOP853", rtol=1e-11, logarithms=False):
    """DC, VC, infections and the peak. In logarithms, E and I can fall without limit."""
    p = parameters
    alpha, gamma, b = 365 / p.latent_days, 365 / p.infectious_days, p.birth_rate
    delta = 1 / p.immunity_years if p.immunity_years else 0
    beta0 = p.r0 * (alpha + b) * (gamma + b) / alpha
    newborns, every = strategy.newborn_coverage, getattr(strategy, "every_years", 1)
    seasonality, peak_time, imports, efficacy = (
        p.seasonality,
        p.peak_time,
        p.import_rate,
        p.efficacy,
    )

    def slopes(t, y, v):
        s, e, i = y[:3].tolist()
        beta = beta0 * (1 + seasonality * math.cos(2 * math.pi * (t - peak_time)))
        if logarithms:
            ratio = math.exp(min(max(i - e, -200), 200))
            de, di = beta * s * ratio - alpha - b, alpha / ratio - gamma - b
            e, i = math.exp(min(e, 1)), math.exp(min(i, 1))
        new = (beta * i + imports) * s
        if not logarithms:
            de, di = new - (alpha + b) * e, alpha * e - (gamma + b) * i
        ds = b * (1 - efficacy * newborns) + delta * (1 - s - e - i) - new - (efficacy * v + b) * s
        return ds, de, di, i, b * newborns + v * s, new

    centres = getattr(strategy, "timing", 0) + every * np.arange(-1, years + 2)
    half = getattr(strategy, "duration", 0) / 2
    edges = [] if strategy.kind == "constant" else [*(centres - half), *(centres + half)]
    y = np.array([p.initial_susceptible, p.initial_exposed, p.initial_infectious, 0, 0, 0.0])
    if logarithms:
        y[1:3] = np.log(y[1:3])
    heights = [y[2]]
    for start, end in pairwise(sorted({0, years, *(t for t in edges if 0 < t < years)})):
        inside = strategy.kind == "constant" or abs(centres - (start + end) / 2).min() < half
        if strategy.kind == "pulse" and start in centres:
            y[4] += strategy.coverage * y[0]
            y[0] *= 1 - efficacy * strategy.coverage
        solution = solve_ivp(
            slopes,
            (start, end),
            y,
            method,
            args=(strategy.rate if inside else strategy.baseline_rate,),
            rtol=rtol,
            atol=[1e-16, *[rtol if logarithms else 1e-120] * 2, 1e-16, 1e-16, 1e-16],
            first_step=min(1e-6, end - start),
            events=(lambda t, y, v: slopes(t, y, v)[2]) if method == "DOP853" else None,
        )
        assert solution.success
        y = solution.y[:, -1].copy()
        heights += [y[2], *(turn[2] for turn in (solution.y_events or [[]])[0])]
    peak = math.exp(max(heights)) if logarithms else max(heights)
    return {
        "disease_cost": y[3],
        "vaccination_cost": y[4],
        "infections": y[5],
        "peak_prevalence": peak,
    }
