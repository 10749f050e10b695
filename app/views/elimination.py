"""Who eliminates, in words. It is never said flatly where a plausible value undoes it."""

from collections.abc import Sequence
from typing import Any

from app.display.formatting import brief, rough_percent
from models.analysis.elimination import Proviso, provisos
from models.family.comparison import Comparison
from models.family.results import Entry
from models.inputs.wording import mention
from models.words.messages import listed

_MOST_PROVISOS = 2


def names(entries: Sequence[Entry[Any]]) -> str:
    return listed([mention(entry.name) for entry in entries])


def conditions(comparison: Comparison[Any, Any]) -> dict[int, str]:
    """By owner, what an elimination depends on, as "R₀ is below 2.9"."""
    if comparison.draws:  # The runs say more.
        return {}
    return {owner: _condition(proviso) for owner, proviso in provisos(comparison).items()}


def _condition(proviso: Proviso) -> str:
    if proviso.subject == "transmission":
        return f"transmission is less than {rough_percent(proviso.limit - 1)} higher"
    scale = 100 if proviso.subject == "efficacy" else 1
    value, limit = scale * proviso.value, scale * proviso.limit
    digits = next((n for n in range(3, 7) if brief(limit, n) != brief(value, n)), 3)
    if proviso.subject == "efficacy":
        return f"efficacy is above {brief(limit, digits)}%"
    return f"R₀ is below {brief(limit, digits)}"


def proviso_notes(comparison: Comparison[Any, Any]) -> list[str]:
    depends = conditions(comparison)
    return [
        f"{mention(entry.name)} eliminates only if {depends[entry.owner]}, which is not certain."
        for entry in comparison.entries
        if entry.owner in depends
    ]


def elimination(comparison: Comparison[Any, Any]) -> str:
    strategies, depends = comparison.strategies, conditions(comparison)
    if all(entry.run.eliminates for entry in comparison.entries):
        if not depends:
            return "The disease dies out even under the baseline."
        if 0 in depends and not strategies:
            return f"The disease dies out under it only if {depends[0]}."
    judged = [entry for entry in strategies if entry.run.eliminates is not None]
    succeed = [entry for entry in judged if entry.run.eliminates]
    total = len(strategies)
    if not succeed:
        if len(judged) < total or not total:
            return f"{names(judged)} will not eliminate the disease." if judged else ""
        subject = {1: "It does not eliminate", 2: "Neither eliminates"}.get(
            total, "None eliminates"
        )
        return f"{subject} the disease."
    if any(entry.owner in depends for entry in succeed):
        return _qualified(succeed, depends)
    if len(succeed) == total:
        subject = {1: "It eliminates", 2: "Both eliminate"}.get(total, "All eliminate")
        return f"{subject} the disease."
    return f"{'Only ' * (len(judged) == total)}{_eliminate(succeed)}."


def _eliminate(entries: Sequence[Entry[Any]]) -> str:
    return f"{names(entries)} eliminate{'s' * (len(entries) == 1)} the disease"


def _qualified(succeed: Sequence[Entry[Any]], depends: dict[int, str]) -> str:
    groups: dict[str, list[Entry[Any]]] = {}
    for entry in succeed:
        groups.setdefault(depends.get(entry.owner, ""), []).append(entry)
    sure = groups.pop("", [])
    clauses = [(entries, f" only if {condition}") for condition, entries in groups.items()]
    if len(clauses) > _MOST_PROVISOS:
        doubtful = [entry for entry in succeed if entry.owner in depends]
        clauses = [(doubtful, " only for some plausible values")]
    (first, condition), *others = [(sure, "")] * bool(sure) + clauses
    rest = "".join(
        f"; {names(entries)} {'does' if len(entries) == 1 else 'do'} so{condition}"
        for entries, condition in others
    )
    return f"{_eliminate(first)}{condition}{rest}."
