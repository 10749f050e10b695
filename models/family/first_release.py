"""`models.family.Family` as it was released: one class, with flags in place of capabilities."""

from abc import ABCMeta
from typing import Any

from models.family import base
from models.family.capabilities import Continues, CountsPeople, HasEquilibria, Optimisable, Settles
from models.inputs.document import P, S


class _AnyFamily(ABCMeta):
    def __instancecheck__(cls, instance: Any) -> bool:
        if cls is Family:
            return isinstance(instance, base.Family)
        return super().__instancecheck__(instance)


class Family(base.Family[P, S], HasEquilibria[P, S], Optimisable[P, S], metaclass=_AnyFamily):
    settling_years: float | None = Settles.settling_years
    continuation: Any = None
    delivery = CountsPeople.delivery
    totals_with_doses = CountsPeople.totals_with_doses
    price_levels = CountsPeople.price_levels
    newly_reached = CountsPeople.newly_reached
    is_too_fast = CountsPeople.is_too_fast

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
        # What is claimed here is claimed for every base too, so it must really have them.
        return (cls is Family and {*Family.__bases__} <= {*other.__mro__}) or NotImplemented
