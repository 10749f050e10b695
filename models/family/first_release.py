"""`models.family.Family` as it was released: one class, with flags in place of capabilities."""

from typing import Any

from models.family import base
from models.family.capabilities import Continues, CountsPeople, HasEquilibria, Optimisable, Settles
from models.inputs.document import P, S


class Family(base.Family[P, S], HasEquilibria[P, S], Optimisable[P, S]):
    settling_years: float | None = Settles.settling_years
    continuation: Any = None
    delivery = CountsPeople.delivery
    totals_with_doses = CountsPeople.totals_with_doses

    def __init_subclass__(cls, **more: Any) -> None:
        super().__init_subclass__(**more)
        flags: dict[Any, Any] = {
            CountsPeople: cls.units.are_shares,
            Settles: cls.settling_years,
            Continues: cls.continuation,
        }
        for capability in filter(flags.get, flags):
            capability.register(cls)

    @classmethod
    def __subclasshook__(cls, other: type) -> Any:
        return (cls is Family and base.Family in other.__mro__) or NotImplemented
