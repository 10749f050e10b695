"""A finished fit as text for the page to keep, since the server's cache may forget it."""

import json
from dataclasses import fields
from hashlib import sha256
from typing import Any

import numpy as np
from pydantic import BaseModel, ValidationError

from models.fitting.diagnosis import Holdout, Interval
from models.fitting.fit import Fit, FitPlan
from models.inputs.validation import validate

KEPT_FIT = "data-fit"


class _Kept(BaseModel, ser_json_inf_nan="constants"):
    """Users' stored work holds this, so a new field needs a default."""

    plan: str
    parameters: dict[str, Any]
    start_year: int
    reporting_rate: float
    dispersion: float
    intervals: dict[str, Interval]
    expected: list[float]
    residuals: list[float]
    holdout: Holdout | None
    findings: list[str]
    explained: float | None


def _fingerprint(plan: FitPlan) -> str:
    """Of what was asked. It leaves out defaults, so that a later release finds the same."""
    stated = [
        part.model_dump(mode="json", exclude_defaults=True)
        for part in (plan.disease, plan.in_place)
    ]
    series = [np.round(part, 6).tolist() for part in (plan.edges, plan.counts)]
    choices = [plan.fitted_periods, plan.held, plan.reporting_rate, plan.ranges, plan.round_year]
    asked = [*stated, *series, *choices, plan.population, plan.vaccination_unknown]
    return sha256(json.dumps(asked, sort_keys=True).encode()).hexdigest()[:16]


def fit_as_text(plan: FitPlan, found: Fit) -> str:
    plain = {
        "plan": _fingerprint(plan),
        "parameters": found.parameters.model_dump(mode="json"),
        "expected": found.expected.tolist(),
        "residuals": found.residuals.tolist(),
    }
    return _Kept(**vars(found) | plain).model_dump_json()


def kept_for(plan: FitPlan, text: str) -> Fit | None:
    try:
        kept = _Kept.model_validate_json(text)
    except ValidationError:
        return None
    if kept.plan != _fingerprint(plan):
        return None
    own: dict[str, Any] = {
        "parameters": validate(type(plan.disease), kept.parameters),
        "expected": np.array(kept.expected),
        "residuals": np.array(kept.residuals),
    }
    return Fit(**{field.name: getattr(kept, field.name) for field in fields(Fit)} | own)
