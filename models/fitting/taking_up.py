"""Carrying a fit into its scenario."""

import math
from typing import Any

from models.fitting.fit import Fit, FitPlan
from models.fitting.ranges import RANGED, Ranges
from models.inputs.document import Scenario
from models.inputs.economics import MAX_UNCERTAIN, Uncertain, Uncertainty
from models.inputs.fields import DAYS_PER_YEAR, Quantity, quantities
from models.inputs.fit_record import FitRecord, FittedValue, HoldoutRecord, KnownRange
from models.inputs.naming import automatic_name
from models.inputs.numeric_fields import uncertain_fields

_STATE = ("initial_susceptible", "initial_exposed", "initial_infectious")
_TAIL = 1.04
"""How far past its range a normal draw can fall, in widths of the range: shares stop at 1e-9."""


def changes(scenario: Scenario[Any, Any], plan: FitPlan, found: Fit) -> dict[str, Any]:
    """The fields of the scenario's document that taking up the fit replaces."""
    record = fit_record(plan, found)
    return {
        "parameters": found.parameters.model_dump(mode="json"),
        **_opening(found),
        "uncertainty": _with_intervals(scenario, record),
        "fitted": record.model_dump(mode="json"),
    }


def document(scenario: Scenario[Any, Any], plan: FitPlan, found: Fit) -> dict[str, Any]:
    """What `vaxboard fit` prints."""
    spans = {name: [interval.low, interval.high] for name, interval in found.intervals.items()}
    dates = spans.get("peak_time")
    if dates and not 0 <= dates[0] <= dates[1] <= 1:
        # No shorter stretch of one calendar year covers dates either side of the new year.
        spans["peak_time"] = [0.0, 1.0]
        dates = [end % 1 for end in dates] if dates[1] - dates[0] < 1 - 1e-6 else [0.0, 1.0]
    return {
        "scenario": scenario.document() | changes(scenario, plan, found),
        "start_year": found.start_year,
        "reporting_rate": found.reporting_rate,
        "dispersion": found.dispersion,
        "intervals": spans,
        "peak_dates": dates,
        "at_range_end": {name: list(interval.cut) for name, interval in found.intervals.items()},
        "estimates": {name: interval.value for name, interval in found.intervals.items()},
        "holdout": found.holdout and found.holdout._asdict(),
        "warnings": found.findings,
    }


def _opening(found: Fit) -> dict[str, float | None]:
    """The fitted state is that of 1 January, and a run-in would move on from it."""
    is_dated = quantities(Scenario)["start_year"].allows(found.start_year)
    return {
        "start_year": found.start_year if is_dated else None,
        "start_time": 0.0,
        "run_in_years": 0,
    }


def fit_record(plan: FitPlan, found: Fit) -> FitRecord:
    spans = {name: (interval.low, interval.high) for name, interval in found.intervals.items()}
    # The intervals of the state are those of the window's start, not of the state handed on.
    values = [
        FittedValue(
            path=f"parameters.{name}",
            value=value,
            interval=None if name in _STATE else spans[name],
        )
        for name, value in found.parameters
        if name in spans or name in _STATE
    ]
    values += (FittedValue(path=n, value=v) for n, v in _opening(found).items() if v is not None)
    years = [math.floor(middle) for middle in (plan.edges[1:] + plan.edges[:-1]) / 2]
    holdout = None
    if test := found.holdout:
        holdout = HoldoutRecord(
            last_year=years[-1], model_mae=test.model_mae, seasonal_mean_mae=test.seasonal_mean_mae
        )
    return FitRecord(
        first_year=years[0],
        last_year=years[plan.fitted_periods - 1],
        period=plan.period,
        values=tuple(values),
        ranges=tuple(KnownRange(name=n, low=a, high=b) for n, (a, b) in plan.ranges.items()),
        in_force=automatic_name(plan.in_place),
        reporting_rate=found.reporting_rate,
        reporting_interval=spans.get("reporting_rate"),
        explained=found.explained,
        holdout=holdout,
        warnings=tuple(found.findings),
    )


def fitted_ranges(scenario: Scenario[Any, Any], record: FitRecord | None) -> list[Uncertain]:
    """A fit's intervals as ranges that can be drawn from."""
    fields = uncertain_fields(scenario)
    return [
        _range(
            fitted.path, min(fitted.interval), max(fitted.interval), fields[fitted.path].quantity
        )
        for fitted in (record.values if record else ())
        if fitted.interval and fitted.path in fields
    ]


def known_ranges(scenario: Scenario[Any, Any]) -> Ranges:
    """The scenario's own ranges. A fit's intervals give way to the ranges that it was given."""
    record = scenario.fitted
    known = {r.name: (r.low, r.high) for r in record.ranges} if record else {}
    from_fit = {(u.path, u.low, u.high) for u in fitted_ranges(scenario, record)}
    for u in scenario.uncertainty.inputs if scenario.uncertainty else ():
        if u.low < u.high and (u.path, u.low, u.high) not in from_fit:
            known[u.path.removeprefix("parameters.")] = u.low, u.high
    return {name: ends for name, ends in known.items() if name in RANGED}


def _range(path: str, low: float, high: float, quantity: Quantity) -> Uncertain:
    lowest, highest = quantity.low, quantity.high - quantity.below_high * 1e-9
    if quantity.display == "date" and high - low > 1 - 1 / DAYS_PER_YEAR:
        return Uncertain(path=path, low=lowest, high=highest)
    low, high = (min(max(end, lowest), highest) for end in (low, high))
    if quantity.logarithmic and low > 0:
        shape, reach = "lognormal", (high / low) ** _TAIL
        is_inside = lowest < low / reach and high * reach < highest
    else:
        shape, reach = "normal", (high - low) * _TAIL
        is_inside = lowest < low - reach and high + reach < highest
    return Uncertain(path=path, low=low, high=high, distribution=shape if is_inside else "pert")


def _with_intervals(scenario: Scenario[Any, Any], record: FitRecord) -> dict[str, Any] | None:
    plan, fitted = scenario.uncertainty or Uncertainty(), fitted_ranges(scenario, record)
    replaced, outdated = {u.path for u in fitted}, fitted_ranges(scenario, scenario.fitted)
    own = [u for u in plan.inputs if u.path not in replaced and u not in outdated]
    inputs = (*fitted[: MAX_UNCERTAIN - len(own)], *own)
    if not (inputs or scenario.uncertainty):
        return None
    return plan.model_copy(update={"inputs": inputs}).model_dump(mode="json")
