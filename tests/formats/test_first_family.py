"""The released `Family` class beside today's capabilities."""

import pytest

from models.family import Family
from models.family.capabilities import HasEquilibria, Optimisable
from models.registry import FAMILIES


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_importing_it_gives_no_family_a_capability_that_it_lacks(family):
    assert isinstance(family, Family)
    assert issubclass(type(family), Family) or family.key == "ages"
    for capability in (HasEquilibria, Optimisable):
        capability._abc_caches_clear()
        assert isinstance(family, capability) == (capability in type(family).__mro__)
