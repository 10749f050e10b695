"""Import paths from earlier releases, which go on working. Our own code uses none of them."""

import sys
from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, TypeVar, cast

T = TypeVar("T")

MOVED = {
    "app.answers": "app.server.showing",
    "app.api": "app.server.api",
    "app.cache": "app.runtime.cache",
    "app.callbacks": "app.server.callbacks",
    "app.cluster": "app.jobs.cluster app.runtime.redis_store",
    "app.components": "app.controls.components",
    "app.figures.palette": "app.display.palette",
    "app.formatting": "app.display.formatting",
    "app.guards": "app.server.guards",
    "app.links": "models.links app.exports.qr",
    "app.logs": "app.runtime.logs",
    "app.settings": "app.runtime.settings",
    "app.site": "app.server.site",
    "app.static": "app.server.static",
    "app.uploads": "app.server.uploads",
    "app.views.lesson": "app.lessons.panels",
    "models.analysis.progress": "models.numerics.progress",
    "models.common_fields": "models.inputs.common_fields",
    "models.document": "models.inputs.document",
    "models.economics.appraisal": "models.family.money.appraisal",
    "models.economics.frontier": "models.family.money.frontier",
    "models.economics.inputs": "models.inputs.economics",
    "models.exhibits": "models.family.exhibits models.family.equilibria",
    "models.family": "models.family.first_release models.family.base models.family.capabilities "
    "models.family.core models.family.examples",
    "models.fields": "models.inputs.fields",
    "models.fingerprint": "models.numerics.fingerprint",
    "models.folders": "models.numerics.folders",
    "models.invasion": "models.family.invasion",
    "models.numerics.delay.ensemble": "models.numerics.chaos",
    "models.numeric_fields": "models.inputs.numeric_fields",
    "models.paths": "models.inputs.paths",
    "models.problems": "models.inputs.problems",
    "models.results": "models.family.results models.numerics.conventions models.numerics.estimate",
    "models.routine": "models.inputs.routine",
    "models.schedule": "models.family.schedule",
    "models.search": "models.family.search",
    "models.surveillance.cells": "models.tables.cells",
    "models.surveillance.periods": "models.tables.periods",
    "models.surveillance.diagnosis": "models.fitting.diagnosis",
    "models.surveillance.example": "models.fitting.example",
    "models.surveillance.fitting": "models.fitting.fit",
    "models.surveillance.likelihood": "models.fitting.likelihood",
    "models.surveillance.unknowns": "models.fitting.unknowns",
    "models.text": "models.inputs.files",
    "models.validation": "models.inputs.validation",
    "models.wording": "models.inputs.wording",
    "models.workers": "models.numerics.workers",
}
"""By old module: the modules that now hold its names, in the order to look in them."""


def forwarding(old: str) -> Callable[[str], Any]:
    """A module's `__getattr__`, which finds its names where they are now."""

    def find(name: str) -> Any:
        # Python asks a package for a submodule by name before it imports it.
        is_submodule = name.islower() and "__path__" in vars(sys.modules[old])
        is_ours = name == "__all__" or not (name.startswith("__") or is_submodule)
        homes = map(import_module, MOVED[old].split() if is_ours else ())
        if name == "__all__":
            return [found for home in homes for found in vars(home) if found[0] != "_"]
        for home in homes:
            if hasattr(home, name):
                return getattr(home, name)
        raise AttributeError(f"module {old!r} has no attribute {name!r}")

    return find


def absent_capability(family: object, name: str) -> None:
    """A family's `__getattr__`. The first release had None where a capability is now left out."""
    if name not in ("continuation", "settling_years"):
        raise AttributeError(f"{type(family).__name__!r} object has no attribute {name!r}")


_STRATEGY_METHODS: dict[str, Callable[..., Any]] = {
    "in_words": lambda naming, _, own: naming.in_words(own),
    "automatic_name": lambda naming, _, own, other=None: naming.automatic_name(own, other),
    "wordings": lambda naming, _, own, other: [naming.describe(own, other)],
    "names_beside": lambda naming, _, own, other: [naming.describe(own, other)],
    "hints": lambda _, advice, own, parameters: advice.hints(own, parameters),
    "row_hints": lambda _, advice, own, parameters: advice.hints(own, parameters),
    "cautions": lambda _, advice, own, scenario, today: advice.cautions(own, scenario, today),
    "together_with": lambda _, advice, own, other, base: advice.combined(own, other, base),
    "next_steps": lambda _, advice, own, scenario: {
        offer.label: offer.card for offer in advice.offers(own, scenario)
    },
    "next_rows": lambda _, advice, own, scenario: {
        path: next(iter(rows.values())) for path, rows in advice.next_rows(own, scenario).items()
    },
    "new_card": lambda naming, _, own, base, changes: (
        card := own.programme().model_copy(update=changes)
    ).model_copy(update={"name": naming.automatic_name(card, base), "auto_name": True}),
}


def strategy_method(strategy: object, name: str) -> Any:
    """A strategy's `__getattr__`. Its words and advice were once methods, and are now functions."""
    if name not in (*_STRATEGY_METHODS, "adds_to_newborns"):
        raise AttributeError(f"{type(strategy).__name__!r} object has no attribute {name!r}")
    homes = import_module("models.inputs.naming"), import_module("models.inputs.advice")
    if name == "adds_to_newborns":
        return bool(homes[0].in_words(strategy))
    return partial(_STRATEGY_METHODS[name], *homes, strategy)


def renamed(strategy: T, changed: Iterable[str]) -> T:
    """Programs rely on a copy's automatic name following the settings that were changed."""
    own: Any = strategy
    if not own.auto_name or {*changed} <= {"auto_name", "hidden", "reference", "colour"}:
        return strategy
    if not import_module("models.inputs.naming").follows_settings(own):
        return strategy
    return cast(T, own.model_copy(update={"name": own.automatic_name(), "auto_name": True}))


class _OldModules:
    """A finder and loader that Python asks last, and so only about modules that are gone."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = forwarding(module.__name__)


def keep_old_paths() -> None:
    sys.meta_path.append(_OldModules())
