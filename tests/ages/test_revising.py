"""Countries, diseases and links."""

import base64
import hashlib
import json
from pathlib import Path

import pytest
from pytest import approx

from app.display.palette import with_colours
from app.exports.qr import qr_code
from models import InputError, links, load
from models.ages.data.countries import countries, demography_of
from models.registry import FAMILIES
from models.scenario import example_named
from tests.helpers import page_reply

EXAMPLE = with_colours(example_named(FAMILIES["ages"], "measles")).document()


def revise(key, choice="", draft=EXAMPLE):
    return page_reply(draft, revise={"key": key, "choice": choice})


def test_another_country_brings_its_people_and_drops_the_past_aloud():
    reply = revise("country", "MDG")
    moved = load(reply["action"]["draft"])
    assert (moved.title, moved.parameters.history.routine) == ("Measles in Madagascar", ())
    assert moved.population == approx(34e6, rel=0.03)
    assert moved.parameters.own_figures() == []
    assert "Dropped, as it belonged to Nigeria: the past programme." in reply["said"]
    assert reply["action"]["view"] == "history"


def test_a_file_with_another_countrys_past_is_warned_of():
    draft = EXAMPLE | {"parameters": EXAMPLE["parameters"] | {"country": "MDG"}, "years": 1}
    assert "The past programme is that of NGA" in page_reply(draft)["panels"][0]["notes"][0]


def test_another_disease_drops_the_past_and_ranks_on_its_own_harm():
    reply = revise("disease", "rubella", draft=EXAMPLE | {"rank_by": "deaths"})
    changed = load(reply["action"]["draft"])
    assert (changed.title, changed.rank_by) == ("Rubella in Nigeria", "severe")
    assert "belonged to another disease" in reply["said"]


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"country": "Nigeira"}, r'parameters.country: .* Did you mean "NGA" \(Nigeria\)'),
        ({"country": "NGA", "data_release": "9"}, "parameters.data_release: "),
        ({"contacts": {"ages": [0, 5], "matrix": [[1, 1], [1]]}}, "contacts.matrix.1: it has 1"),
        ({"contacts": {"ages": [0, 5], "matrix": [[1, 1], [1, -2]]}}, "contacts.matrix.1.1: -2"),
        ({"fatality": {"ages": [0, 9, 5], "values": [0, 0, 0]}}, "fatality.ages: .* 5 follows 9"),
        ({"fatality": {"ages": [0, 100], "values": [0, 0]}}, "fatality.ages: .* ends at 100"),
        (
            {"pyramids": [{"year": 2000, "ages": [0], "people": [1]}] * 152},
            "pyramids: .* at most 151",
        ),
    ],
)
def test_bad_fields_are_named(parameters, words):
    with pytest.raises(InputError, match=words):
        load({"model": "ages", "parameters": parameters})


def test_a_link_names_the_country_and_fits_a_qr_code_but_a_file_holds_its_figures():
    years = list(range(1985, 2025))
    routine = [
        {
            "age_months": age,
            "years": years,
            "coverage": [(year * age * 37 % 89) / 100 for year in years],
        }
        for age in (9, 15)
    ]
    rounds = [
        {
            "year": 2000 + k,
            "month": 1 + k % 12,
            "from_months": 9,
            "to_months": 59,
            "coverage": k / 13,
        }
        for k in range(13)
    ]
    history = {"history": {"routine": routine, "campaigns": rounds}}
    given = load(EXAMPLE | {"parameters": EXAMPLE["parameters"] | history})
    assert len(given.document()["parameters"]["pyramids"]) == 16
    assert qr_code(f"http://192.168.1.20:8050/ages#view=compare&s={links.encode(given)}")
    assert links.decode(links.encode(given)) == given


def test_the_release_that_links_name_gives_the_figures_that_it_always_gave():
    figures = [
        [part.model_dump() for part in (*pyramids, contacts)]
        for pyramids, contacts in map(demography_of, countries())
    ]
    assert hashlib.sha256(json.dumps(figures).encode()).hexdigest()[:16] == "25276178e4f11361"


def test_a_frozen_link_that_names_a_country_opens_with_its_figures():
    opened = load((Path(__file__).parents[1] / "formats" / "v1-country.link").read_text())
    assert (opened.parameters.pyramids, opened.parameters.contacts) == demography_of("MDG")


def test_nothing_of_the_examples_country_is_passed_off_as_the_new_ones():
    moved = revise("country", "MDG")["action"]["draft"]
    assert moved["strategies"][0]["name"] == "New dose at 9 months for 80%"
    moved["strategies"] = [{"routine": [{"age_months": a, "coverage": a / 20} for a in (9, 15)]}]
    notes = " ".join(page_reply(moved)["panels"][0]["notes"])
    assert "Deaths per case are Nigeria’s" in notes
    assert "a later dose reaches more children than the first" in notes
    report = base64.b64decode(page_reply(moved, download="report")["file"]["content"]).decode()
    assert "Nigeria began" not in report


def test_a_profiles_risks_follow_the_country_and_are_marked_as_derived():
    nigeria = FAMILIES["ages"].example().document()
    moved = revise("country", "GBR", draft=nigeria)["action"]["draft"]
    assert moved["title"] == "Measles in the United Kingdom"
    assert (moved["reported"], moved["current"]) == (None, None)
    assert moved["parameters"]["fatality"]["values"][0] < 0.002
    assert page_reply(moved)["states"]["fatality"]["text"].startswith("Derived for this country")
    assert revise("fatality", draft=moved)["action"]["draft"]["parameters"]["fatality"] is None
