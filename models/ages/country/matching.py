"""Bringing the modelled past to the level of reported cases, by one dial.

Fitting several parameters to the yearly counts predicts no better, so this does not try to.
"""

import math
from collections.abc import Iterator, Sequence

from models.ages.country.assumptions import MATCHED
from models.ages.country.checking import check, judged, past_infections
from models.ages.data.diseases import DISEASES
from models.ages.inputs.evidence import MATCHING, MAX_READINGS, FileReading
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.scenario import AgesScenario
from models.family.history import Check, Matched
from models.inputs.fields import quantities
from models.inputs.sources import Source, with_sources
from models.numerics.workers import CallRunner

_STEP, _STEPS = 0.25, 16
"""Each way. Below zero as many again follow, in which R₀ falls."""
_HALVINGS = 3


def match(scenario: AgesScenario, mapper: CallRunner) -> Matched:
    before = check(scenario, mapper)
    if before.status == "unchecked":
        return Matched(scenario, before, f"Nothing was changed. {before.reason}")
    if before.status == "agrees":
        said = "Nothing was changed, since the model already agrees with the reported cases."
        return Matched(scenario, before, said)
    for dial, found in _scan(scenario, before, mapper):
        if found.status == "agrees":
            turned = _turned(scenario.parameters, dial)
            said = _changes(scenario.parameters, turned) + _beyond_the_profile(turned)
            return Matched(_with(scenario, turned, said), found._replace(is_matched=True), said)
    said = (
        "Nothing was changed, since none of the values tried for R₀, unevenness and imports "
        "agrees with the reported cases."
    )
    return Matched(scenario, before, said)


def _turned(p: AgesParameters, dial: float) -> AgesParameters:
    """The dial runs from −8, for the fewest infections, to 4.

    R₀ falls last, since a low one understates what falling coverage costs.
    """
    factors = {
        "r0": math.exp(0.173 * min(dial + 4, 0) + 0.1 * max(dial, 0)),
        "unevenness": max(1 + dial / 4, 0),
        "import_rate": 10 ** min(max(dial, -1), 0),
    }
    limits = quantities(type(p))
    values = {
        name: min(max(float(f"{getattr(p, name) * by:.3g}"), limits[name].low), limits[name].high)
        for name, by in factors.items()
        if by != 1
    }
    return p.model_copy(update=values)


def _scan(
    scenario: AgesScenario, before: Check, mapper: CallRunner
) -> Iterator[tuple[float, Check]]:
    """Outwards in both directions, since the response is too ragged to bisect."""

    def tried(dials: Sequence[float]) -> list[Check]:
        calls = [(_turned(scenario.parameters, dial),) for dial in dials]
        return [judged(scenario, infections) for infections in mapper(past_infections, calls)]

    likelier = _STEP if before.status == "too_few" else -_STEP
    last = [(0.0, before)] * 2
    for step in range(1, 2 * _STEPS + 1):
        if step == _STEPS + 1:
            last = [min(last, key=lambda pair: pair[0])]
        dials = (step * likelier, -step * likelier) if step <= _STEPS else (-step * _STEP,)
        now = list(zip(dials, tried(dials), strict=True))
        yield from now
        for (near, inner), (far, outer) in zip(last, now, strict=True):
            # A step from too few to too many, or back, has jumped across the range.
            for _ in range(_HALVINGS * (inner.status != outer.status)):
                middle = (near + far) / 2
                (found,) = tried([middle])
                yield middle, found
                near, far = (middle, far) if found.status == inner.status else (near, middle)
        last = now


def _with(scenario: AgesScenario, turned: AgesParameters, said: str) -> AgesScenario:
    """Ranges that were the profile's follow the values; the user's own stay."""
    old, new = scenario.parameters.plausible_ranges(), turned.plausible_ranges()
    moves = {(f"parameters.{n}", *old[n]): {"low": new[n][0], "high": new[n][1]} for n in old}
    if uncertainty := scenario.uncertainty:
        inputs = (
            u.model_copy(update=moves.get((u.path, u.low, u.high))) for u in uncertainty.inputs
        )
        uncertainty = uncertainty.model_copy(update={"inputs": tuple(inputs)})
    record = FileReading(part=MATCHING, assumed=(said,))
    readings = (record, *(r for r in scenario.read_from if r.part != MATCHING))[:MAX_READINGS]
    sources = [
        Source.of(f"parameters.{name}", value, "assumption", basis=[MATCHED])
        for name, value in turned
        if value != getattr(scenario.parameters, name)
    ]
    changes = {
        "parameters": turned,
        "uncertainty": uncertainty,
        "read_from": readings,
        "sources": with_sources(scenario.sources, sources),
    }
    return scenario.model_copy(update=changes)


def _beyond_the_profile(p: AgesParameters) -> str:
    low, high = DISEASES[p.disease].ranges["r0"] if p.disease else (0, math.inf)
    if low <= p.r0 <= high:
        return ""
    return (
        f" That R₀ is outside the usual {low:g} to {high:g}: it stands in for what the model lacks."
    )


def _changes(old: AgesParameters, new: AgesParameters) -> str:
    parts = [
        (label, f"from {getattr(old, name):g} to {getattr(new, name):g}")
        for name, label in (("r0", "R₀"), ("unevenness", "unevenness"))
        if getattr(old, name) != getattr(new, name)
    ]
    if old.import_rate != new.import_rate:
        share = f"{new.import_rate / old.import_rate:.0%}"
        parts.append(
            ("imports", "to a tenth" if share == "10%" else f"to {share} of what they were")
        )
    (label, change), *others = parts
    *most, final = f"{label[0].upper()}{label[1:]} went {change}", *map(" ".join, others)
    return f"{', '.join(most)} and {final}." if most else f"{final}."
