"""Ready scenarios. They are illustrative: none is a country's own plan.

A key must go on opening what it did. Before changing an example, or a profile that it uses, add its
document as it stands to the superseded ones, and give the new one a new key.
"""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from models.ages.data.age_tables import COHORTS
from models.ages.data.diseases import usual_prices
from models.ages.data.prices import Setting
from models.ages.inputs.evidence import MATCHING
from models.ages.inputs.parameters import AgesParameters
from models.ages.options.starters import IN_PREGNANCY
from models.family.examples import Preset

Fields = dict[str, Any]

_SUPERSEDED = json.loads(Path(__file__).with_name("superseded_presets.json").read_text("utf-8"))
_DRAWS = 200
_SETTINGS = {
    "NGA": Setting("low", 53),
    "GBR": Setting("high", 80),
    "SVN": Setting("high", 80),
    "ETH": Setting("low", 66),
    "ITA": Setting("high", 82),
    "ZAF": Setting("low", 65),
    "POL": Setting("high", 76),
}
"""Written out, so that listing the examples opens no data file."""

_DISTRICTS = {
    "Salt Flats": (14, 0.21),
    "High Plateau": (19, 0.28),
    "Border Hills": (17, 0.35),
    "Dry Plains": (24, 0.41),
    "Upper River": (21, 0.48),
    "Marshes": (11, 0.52),
    "Forest": (18, 0.59),
    "Lakeside": (22, 0.64),
    "Lower River": (26, 0.7),
    "Coast": (23, 0.76),
    "Old Port": (20, 0.82),
    "Capital": (25, 0.88),
}
"""Millions of people, and coverage."""


def _dose(age_months: int, coverage: float, **more: float) -> Fields:
    return {"age_months": age_months, "coverage": coverage, **more}


def _past_dose(age_months: int, coverage: Mapping[int, float]) -> Fields:
    return {"age_months": age_months, "years": [*coverage], "coverage": [*coverage.values()]}


def _campaign(
    year: int, month: int, months_old: tuple[int, int], coverage: float, **more: float
) -> Fields:
    ages = dict(zip(("from_months", "to_months"), months_old, strict=True))
    return {"year": year, "month": month, **ages, "coverage": coverage, **more}


def _card(*steps: Fields) -> Fields:
    return {"kind": "change", "auto_name": True, "suggested": True, "steps": [*steps]}


def _raise(dose: int, coverage: float, **more: float) -> Fields:
    return {"do": "set_coverage", "dose": dose, "coverage": coverage, **more}


def _add(row: Fields) -> Fields:
    return {"do": "add_dose" if "age_months" in row else "add_campaign", **row}


def _reported_to_who(first_year: int, cases: Sequence[int], is_matched: bool = False) -> Fields:
    years = [*range(first_year, first_year + len(cases))]
    source = {"part": "Reported cases", "file": "WHO’s reported cases", "until": years[-1]}
    matching = {"part": MATCHING, "assumed": ["Unevenness and imports were lowered to agree."]}
    readings = [matching] * is_matched + [source]
    return {"reported": {"years": years, "cases": [*cases]}, "read_from": readings}


def _scenario(
    title: str,
    country: str,
    disease: Fields,
    past_doses: Sequence[Fields] = (),
    past_campaigns: Sequence[Fields] = (),
    unranged: Sequence[str] = (),
    **more: Any,
) -> Fields:
    known = AgesParameters(**disease).plausible_ranges()
    ranges = [(name, ends) for name, ends in known.items() if name not in unranged]
    inputs = [{"path": f"parameters.{n}", "low": low, "high": high} for n, (low, high) in ranges]
    history = {"country": country, "routine": [*past_doses], "campaigns": [*past_campaigns]}
    return {
        "title": title,
        "rank_by": "deaths",
        "parameters": {"country": country, **disease, "history": history},
        "economics": usual_prices(disease["disease"], _SETTINGS[country]),
        "uncertainty": {"draws": _DRAWS, "inputs": inputs},
        **more,
    }


def _nigeria() -> Preset:
    first, second, under_five = _dose(9, 0.57), _dose(15, 0.35), (9, 59)
    follow_up = _campaign(2027, 11, under_five, 0.7, every_years=2)
    rounds = [(2008, 12, 0.9), (2011, 1, 0.9), (2013, 10, 0.9), (2015, 11, 0.85), (2017, 11, 0.9)]
    rounds += [(2019, 11, 0.7), (2021, 11, 0.7)]
    cases = [6447, 52852, 6855, 12423, 17136, 11190, 7063, 28094, 8877, 10649, 23983, 20143]
    return Preset(
        "measles-in-nigeria",
        "Measles: more routine doses, or campaigns that reach further?",
        "Illustrative. Reported cases and the main campaigns are WHO’s, with phases merged and "
        "coverage rounded. A few years’ routine coverage is from WHO and UNICEF, joined by "
        "straight lines. Campaigns from 2023 on are assumed to be like the last two.",
        _scenario(
            "Measles in Nigeria",
            "NGA",
            {"disease": "measles"},
            [
                _past_dose(
                    9,
                    {1984: 0.09, 1989: 0.59, 2002: 0.3, 2009: 0.64, 2012: 0.41}
                    | {2015: 0.42, 2018: 0.56, 2024: 0.57},
                ),
                _past_dose(15, {2019: 0.09, 2020: 0.38, 2024: 0.35}),
            ],
            [
                _campaign(2006, 10, (9, 179), 0.85),
                *(_campaign(year, month, under_five, share) for year, month, share in rounds),
                follow_up | {"year": 2023},
            ],
            current={"routine": [first, second], "campaigns": [follow_up]},
            strategies=[
                _card(_raise(1, 0.7, ramp_years=5)),
                _card(_raise(2, 0.5, ramp_years=5)),
                _card({"do": "outreach", "outreach": 0.5, "of": "campaigns"}),
            ],
            **_reported_to_who(2012, cases),
        ),
    )


def _britain() -> Preset:
    return Preset(
        "measles-in-britain",
        "Measles: closing the last gaps",
        "Illustrative. Unevenness and imports were lowered until the model agreed with WHO’s "
        "reported cases, so its future counts are rough. A few years’ coverage is from WHO and "
        "UNICEF. Coverage in 1970 and in the 1994 school campaign is assumed.",
        _scenario(
            "Measles in the United Kingdom",
            "GBR",
            {"disease": "measles", "unevenness": 0.0938, "import_rate": 1e-5},
            [
                _past_dose(
                    12, {1970: 0.35, 1982: 0.58, 1992: 0.92, 2004: 0.81, 2014: 0.93, 2024: 0.89}
                ),
                _past_dose(40, {2000: 0.76, 2007: 0.74, 2014: 0.89, 2024: 0.85}),
            ],
            [_campaign(1994, 11, (60, 203), 0.9)],
            strategies=[
                _card(_raise(1, 0.95, ramp_years=5)),
                _card(_raise(2, 0.89, ramp_years=5)),
                _card(_add(_campaign(2027, 9, (60, 203), 0.5))),
            ],
            **_reported_to_who(
                2012, [2092, 1919, 133, 91, 558, 364, 1216, 1092, 95, 2, 63, 493], True
            ),
        ),
    )


def _slovenia() -> Preset:
    slipped = {"do": "shift_coverage", "by": -0.1, "year": 2027}
    return Preset(
        "measles-in-slovenia",
        "Measles: what if coverage slips?",
        "Illustrative. Unevenness and imports were lowered until the model agreed with WHO’s "
        "reported cases. A few years’ coverage is from WHO and UNICEF, and that before 1992 is "
        "assumed. The fall in coverage is invented.",
        _scenario(
            "Measles in Slovenia",
            "SVN",
            {"disease": "measles", "unevenness": 0.938, "import_rate": 1e-5},
            [
                _past_dose(12, {1970: 0.6, 1992: 0.9, 2000: 0.95, 2024: 0.95}),
                _past_dose(60, {1980: 0.6, 2000: 0.98, 2009: 0.98, 2024: 0.89}),
            ],
            rank_by="infections",  # Fewer than one death a year would rank on fractions.
            strategies=[
                _card(slipped),
                _card(slipped, _add(_campaign(2031, 4, (12, 119), 0.8, every_years=4))),
            ],
            **_reported_to_who(2012, [2, 1, 52, 18, 1, 8, 9, 51, 6, 0, 0, 1], True),
        ),
        view="chance",
    )


def _ethiopia() -> Preset:
    infants, catch_up = _add(_dose(9, 0.7)), _add(_campaign(2027, 6, (9, 179), 0.85))
    follow_up = _add(_campaign(2031, 6, (9, 59), 0.85, every_years=4))
    return Preset(
        "rubella-in-ethiopia",
        "Rubella: can too little vaccine do harm?",
        "Illustrative, and not checked against reported cases. Coverage of 70% is about that of "
        "Ethiopia’s first measles dose. The risk of a congenital case is derived from its birth "
        "rate. R₀ gives a mean age at infection of five, as in Addis Ababa in 1994 (Cutts et al. "
        "2000). Elsewhere it may be lower.",
        _scenario(
            "Rubella in Ethiopia",
            "ETH",
            {"disease": "rubella", "r0": 6},
            years=30,
            rank_by="severe",
            strategies=[
                _card(infants),
                _card(infants, catch_up),
                _card(infants, catch_up, follow_up),
                _card(_add(_dose(9, 0.3))),
            ],
        ),
    )


def _italy() -> Preset:
    old = _campaign(2027, 10, (780, COHORTS - 1), 0.55, every_years=1, efficacy=0.25)
    pupils = _campaign(2027, 10, (60, 179), 0.6, every_years=1, efficacy=0.39)
    return Preset(
        "influenza-in-italy",
        "Influenza: the old, or schoolchildren too?",
        "Illustrative, and not checked against reported cases. Deaths per infection were chosen to "
        "resemble Italy’s excess deaths. Coverage is assumed. A dose protects 39% of children and "
        "25% of the old, as pooled for medical visits (doi 10.1080/21645515.2017.1321722).",
        _scenario(
            "Influenza in Italy",
            "ITA",
            {"disease": "influenza"},
            past_campaigns=[old | {"year": 1995}],
            unranged=["efficacy"],  # Every dose has its own.
            years=10,
            current={"campaigns": [old]},
            strategies=[
                _card(_add(pupils)),
                _card({"do": "change_campaigns", "coverage": 0.75}),
            ],
        ),
    )


def _south_africa() -> Preset:
    return Preset(
        "pertussis-in-south-africa",
        "Pertussis: a dose in pregnancy, or a booster?",
        "Illustrative, and not checked against reported cases. Past coverage is from WHO and "
        "UNICEF. One dose stands for the infant course. Today’s boosters and doses in pregnancy "
        "are left out. Deaths per infection are derived, and rough. A dose in pregnancy protects "
        "91% of babies for three months, as in England (Amirthalingam et al. 2016).",
        _scenario(
            "Pertussis in South Africa",
            "ZAF",
            {"disease": "pertussis"},
            [_past_dose(4, {1983: 0.74, 2003: 0.69, 2007: 0.85, 2021: 0.86, 2024: 0.74})],
            years=20,
            strategies=[
                _card({"do": "protect_at_birth", **IN_PREGNANCY.model_dump()}),
                _card(_add(_dose(72, 0.7))),
                _card(_raise(1, 0.85, ramp_years=5)),
            ],
        ),
    )


def _poland() -> Preset:
    return Preset(
        "chickenpox-in-poland",
        "Chickenpox: does vaccinating children shift it to adults?",
        "Illustrative, and not checked against reported cases. Doses given so far are left out. "
        "Deaths per infection follow those of the United States before vaccination. The model has "
        "no shingles.",
        _scenario(
            "Chickenpox in Poland",
            "POL",
            {"disease": "chickenpox"},
            years=40,
            strategies=[
                _card(_add(_dose(12, 0.6))),
                _card(_add(_dose(12, 0.9))),
                _card(_add(_dose(12, 0.9)), _add(_dose(48, 0.85))),
            ],
        ),
    )


def _invented_districts() -> Preset:
    country = _nigeria().document
    today, (follow_up,) = country["current"]["routine"], country["current"]["campaigns"]
    places = {
        "names": [*_DISTRICTS],
        "people": [1e6 * millions for millions, _ in _DISTRICTS.values()],
        "coverage": [coverage for _, coverage in _DISTRICTS.values()],
        "noun": "districts",
    }
    return Preset(
        "twelve-districts",
        "Measles: with doses for a third of the children, where first?",
        "The districts and their coverage are invented. The people, the past and the reported "
        "cases are those of the example for Nigeria, and no further campaign is taken as planned.",
        {
            **country,
            "title": "Measles in twelve invented districts",
            "parameters": country["parameters"] | {"places": places},
            "current": {"routine": today},
            "strategies": [
                _card(_add(follow_up | {"place_share": 0.3})),
                _card(_add(follow_up)),
            ],
        },
        view="susceptible",
    )


PRESETS = (
    *(_nigeria(), _britain(), _slovenia(), _ethiopia(), _italy(), _south_africa(), _poland()),
    _invented_districts(),
    *(Preset(**fields).unlisted() for fields in _SUPERSEDED),
)
