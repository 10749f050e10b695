"""Ready scenarios."""

from models.family.examples import Preset

PRESETS = (
    Preset(
        "measles",
        "Measles: a second dose, or campaigns?",
        "Illustrative. Coverage is from the WHO and UNICEF estimates.",
        {
            "title": "Measles in Nigeria",
            "parameters": {
                "country": "NGA",
                "history": {
                    "routine": [
                        {
                            "age_months": 9,
                            "years": [1985, 2000, 2024],
                            "coverage": [0.17, 0.33, 0.57],
                        }
                    ]
                },
            },
            "strategies": [
                {
                    "name": "Second dose",
                    "routine": [
                        {"age_months": 9, "coverage": 0.57},
                        {"age_months": 15, "coverage": 0.5},
                    ],
                },
            ],
        },
    ),
)
