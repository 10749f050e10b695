"""Ready scenarios that a family offers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Preset:
    key: str
    title: str
    note: str
    """Where the values come from, and which are assumed."""
    document: Mapping[str, Any]


@dataclass(frozen=True)
class Exploration:
    """A scenario, with the settings of the Explore view that give one of the paper's figures."""

    label: str
    document: Mapping[str, Any]
    options: Mapping[str, str]
