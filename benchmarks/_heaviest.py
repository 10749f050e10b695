"""For each family, a scenario at all its limits at once: years, strategies, stiffness and size."""

from typing import Any

import numpy as np

_SHARES = [k / 40 for k in range(1, 17)]
_STIFF = {"latent_days": 0.5, "infectious_days": 0.5}
_LONGEST = {"years": 200, "run_in_years": 200}


def heaviest_scenarios(variation: float) -> list[dict[str, Any]]:
    """`variation`, from 0 to 1, makes them new to the cache."""
    r0, chance = 15 + variation, np.random.default_rng(0)
    seasonal = {"r0": r0, "seasonality": 0.3, "immunity_years": 0.5, **_STIFF}
    contacts = {
        "ages": list(range(100)),
        "matrix": chance.uniform(1, 9, (100, 100)).round().tolist(),
    }
    campaign = {"year": 2027, "from_months": 0, "to_months": 1199}
    matrices = chance.uniform(0.01, 0.04, (2, 52, 20, 20)).round(2)
    matrices[1, 0, 0, 0] += variation / 100
    return [
        {
            "model": "sveir",
            **_LONGEST,
            "parameters": {"r0": r0, "latent_days": 1, "infectious_days": 1},
            "strategies": [{"kind": "pulse", "coverage": c, "interval": 0.02} for c in _SHARES],
        },
        {
            "model": "seir-delay",
            **_LONGEST,
            "parameters": seasonal,
            "strategies": [{"kind": "pulse", "coverage": c, "timing": c} for c in _SHARES],
        },
        {
            "model": "ages",
            "years": 200,
            "parameters": {"country": "NGA", "contacts": contacts, **seasonal},
            "strategies": [
                {"campaigns": [campaign | {"coverage": c, "every_years": n} for n in (3, 4, 5)]}
                for c in _SHARES
            ],
        },
        {
            "model": "seirs",
            **_LONGEST,
            "parameters": seasonal | {"immunity_years": 20},
            "strategies": [{"kind": "pulse", "coverage": c, "timing": c} for c in _SHARES],
        },
        {
            "model": "discrete",
            "years": 200,
            "parameters": {
                "transition": matrices[0].tolist(),
                "infection": matrices[1].tolist(),
                "initial_infected": [1] * 20,
            },
            "strategies": [{"kind": "constant", "coverage": c} for c in _SHARES],
        },
    ]
