"""The model families, in the order in which they are offered."""

from typing import Any

from models.family import Family
from models.seirs import Seirs
from models.sveir import Sveir

_ALL: tuple[Family[Any, Any], ...] = (Seirs(), Sveir())

FAMILIES = {family.key: family for family in _ALL}
