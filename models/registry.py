"""The model families, in the order in which they are offered."""

from typing import Any

from models.family import Family
from models.seirs import Seirs

_ALL: tuple[Family[Any, Any], ...] = (Seirs(),)

FAMILIES = {family.key: family for family in _ALL}
