"""The listed examples."""

import hashlib
import json

import pytest

from app.exports.qr import qr_code
from models import links
from models.ages.country.checking import check
from models.ages.country.programme import campaigns_going_on
from models.ages.inputs.strategies import Schedule
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from models.scenario import example_named

AGES = FAMILIES["ages"]
LISTED = {preset.key: preset for preset in AGES.presets if preset.listed}
FROZEN = {
    "invented-districts": "c5db86b93229",
    "nigeria-measles": "8378b1e20761",
    "britain-measles": "3f2a94d94f25",
    "slovenia-measles": "79b0655893f7",
    "ethiopia-rubella": "9ebdb589f356",
    "italy-influenza": "e4bbe8fe85ce",
    "south-africa-pertussis": "aa6f3e142cc6",
    "poland-chickenpox": "84fb0bb05c67",
}
"""Never change one: supersede the example, as models/ages/presets.py says."""


def fingerprint(key):
    """Without defaults, so that a new optional field leaves it as it is, and without names."""
    unhashed = {"parameters": {"pyramids", "contacts"}, "strategies": {"__all__": {"name"}}}
    fields = example_named(AGES, key).model_dump(
        mode="json", exclude_defaults=True, exclude=unhashed
    )
    return hashlib.sha256(json.dumps(fields, sort_keys=True).encode()).hexdigest()[:12]


def test_each_key_opens_what_it_did():
    assert {key: fingerprint(key) for key in FROZEN} == FROZEN


def test_the_superseded_examples_still_open_unlisted():
    for key in ("measles", "near-elimination", "slipping", "rubella", "influenza", "pertussis"):
        assert key not in LISTED
        assert example_named(AGES, key).parameters.disease is None


@pytest.mark.parametrize("key", LISTED)
def test_an_example_can_be_read_and_shared(key):
    given = example_named(AGES, key)
    assert given.title
    assert len(LISTED[key].note.split()) < 60
    assert len({card.name for card in given.strategies}) == len(given.strategies)
    ranges = {u.path.removeprefix("parameters."): (u.low, u.high) for u in given.uncertainty.inputs}
    known = given.parameters.plausible_ranges()
    if (
        key == "influenza-in-italy"
    ):  # Every dose has its own efficacy, so a range would move nothing.
        del known["efficacy"]
    assert ranges == known
    assert qr_code(f"https://vaxboard.example.org/ages#s={links.encode(given)}")


@pytest.mark.parametrize("key", [key for key in LISTED if key.startswith("measles")])
def test_measles_examples_agree_with_their_reported_cases(key):
    assert check(example_named(AGES, key), on_all_cores).status == "agrees"


def test_the_page_opens_on_a_nigeria_that_goes_on_holding_campaigns():
    given = AGES.example()
    assert given.parameters.country == "NGA"
    assert given.current.routine == Schedule.implied_by(given.parameters).routine
    assert given.current.campaigns == campaigns_going_on(given)
