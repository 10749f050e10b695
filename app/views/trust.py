"""Whether a country's model, or a fit, agrees with its reported cases, as every view must say."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from app.display.formatting import brief, rough_count, rough_percent
from app.display.panels import Button, Panel, Verdict
from models.family.comparison import Comparison
from models.family.exhibits import Plot
from models.family.history import Check
from models.inputs.fit_record import FitRecord
from models.words.messages import joined, numeral, say

MATCH = Button("Match the level", {"revise": {"key": "match"}}, is_primary=True)
CANNOT_TIME = "The model cannot time outbreaks: read the level, and not single years."

_GIVE_CASES = Button("Check against reported cases", {"view": "history"})
_CONFIRM = Button(say("Confirm today’s programme"), {"view": "history"})
_OWN_STATUS = ("check", "fitted")
"""The keys of verdicts that are themselves about reported cases."""
_IN_BRIEF = {
    "agrees": (
        "The model agrees with the cases reported {years}, if those are {rate} of all; "
        "counts can still be threefold off."
    ),
    "matched": "The model agrees only as matched to the cases {years}: counts may be tenfold out.",
    "too_few": "The model fails its check: too few infections for the cases reported {years}.",
    "too_many": "The model fails its check: too many infections for the cases reported {years}.",
    "unchecked": "The model is not checked against reported cases, so do not quote its counts.",
}
_FIGURES = "The model has {modelled} infections a year, against {reported} cases reported."
_RATE = "That would mean {rate} are reported, and {low} to {high} is plausible."
_OVER_ALL = "That is {times} cases for each infection."


def has_failed(check: Check) -> bool:
    return check.status in ("too_few", "too_many")


def status_in_brief(check: Check) -> str:
    years = f"from {check.years[0]} to {check.years[-1]}" if check.years else ""
    key = "matched" if check.is_matched and check.status == "agrees" else check.status
    if key == "agrees" and not check.is_rate_known:
        period = {"first": check.years[0], "last": check.years[-1]}
        if check.reported:
            return say(
                "The model agrees with the few cases reported from {first} to {last}.", **period
            )
        return say(
            "No cases were reported from {first} to {last}, and the model agrees with that.",
            **period,
        )
    return _IN_BRIEF[key].format(years=years, rate=rough_percent(check.reporting_rate or 0))


def status_in_full(check: Check) -> tuple[str, str]:
    """The status, and the figures or the reason behind it."""
    if check.reporting_rate is None or check.modelled is None or check.reported is None:
        return status_in_brief(check), check.reason
    low, high = map(rough_percent, check.completeness)
    figures = _FIGURES.format(
        modelled=rough_count(check.modelled, 2), reported=rough_count(check.reported, 2)
    )
    window = ""
    if check.status == "agrees" and check.completeness[0]:
        window = say(
            "Agreeing shows only that the level is plausible: the window is {times}-fold wide, "
            "and one country’s count can be threefold off.",
            times=rough_count(check.completeness[1] / check.completeness[0], 2),
        )

    if not check.is_rate_known:
        return status_in_brief(check), joined([figures, window])
    meaning = _RATE.format(rate=rough_percent(check.reporting_rate), low=low, high=high)
    if check.reporting_rate > 1:
        meaning = _OVER_ALL.format(times=brief(check.reporting_rate, 2))
    return status_in_brief(check), joined([figures, meaning, window])


def fit_doubt(record: FitRecord | None) -> str:
    """Empty unless the scenario rests on a fit that failed."""
    if record and record.is_poor:
        return say(
            "This rests on a poor fit, which accounts for {share} of the ups and downs in the "
            "reported cases.",
            share=numeral(f"{record.explained:.0%}"),
        )
    if record and record.holdout and record.holdout.is_failed:
        return say("This rests on a fit that forecasts no better than the seasonal average.")
    return ""


def further_status(comparison: Comparison[Any, Any]) -> list[str]:
    said = {
        "agrees": "{disease} agrees with its reported cases too.",
        "unchecked": "{disease} is not checked against reported cases, so its counts are rough.",
    }
    failed = "{disease} fails its check against reported cases, so its counts are in doubt."
    checks = comparison.further_checks.items()
    return [say(said.get(check.status, failed), disease=name) for name, check in checks]


def further_in_full(comparison: Comparison[Any, Any]) -> list[str]:
    checks = zip(comparison.further_checks.items(), further_status(comparison), strict=True)
    return [
        in_brief
        if check.status == "unchecked"
        else say("{disease}: {status}", disease=name, status=joined(status_in_full(check)))
        for (name, check), in_brief in checks
    ]


def status_notes(comparison: Comparison[Any, Any]) -> list[str]:
    doubts = [comparison.unconfirmed.doubt] if comparison.unconfirmed else []
    notes = (
        [status_in_brief(comparison.check), *further_status(comparison), *doubts]
        if comparison.check
        else []
    )
    return [*filter(None, [fit_doubt(comparison.scenario.fitted)]), *notes]


def with_status(verdict: Verdict, comparison: Comparison[Any, Any]) -> Verdict:
    if not (notes := status_notes(comparison)):
        return verdict
    check = comparison.check
    is_doubted = bool(fit_doubt(comparison.scenario.fitted) or (check and has_failed(check)))
    return replace(verdict, trust=joined(notes), is_doubted=is_doubted)


def with_trust(panels: Iterable[Panel], comparison: Comparison[Any, Any]) -> list[Panel]:
    """The first verdict gets the status, and a country's charts over time their caution."""
    buttons = []
    if check := comparison.check:
        buttons = [MATCH] if has_failed(check) else [_GIVE_CASES] * (check.status == "unchecked")
        buttons += [_CONFIRM] * bool(comparison.unconfirmed)
    told, is_said = [], False
    for panel in panels:
        match exhibit := panel.exhibit:
            case Verdict(is_problem=False) if not is_said:
                is_said = True
                if exhibit.key not in _OWN_STATUS:
                    exhibit = with_status(exhibit, comparison)
                    panel = replace(panel, controls=[*buttons, *panel.controls])
            case Plot(is_modelled=True) if check and exhibit.x.label == "Year":
                exhibit = replace(exhibit, caption=f"{exhibit.caption} {CANNOT_TIME}".strip())
        told.append(replace(panel, exhibit=exhibit))
    return told
