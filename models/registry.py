"""The model families, in the order in which they are offered."""

from typing import Any

from models.ages import Ages
from models.discrete import Discrete
from models.family.base import Family
from models.seir_delay import SeirDelay
from models.seirs import Seirs
from models.sveir import Sveir

_ALL: tuple[Family[Any, Any], ...] = (Ages(), Seirs(), Sveir(), SeirDelay(), Discrete())

FAMILIES = {family.key: family for family in _ALL}
