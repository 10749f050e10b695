"""The map of places, on invented shapes."""

import io
import json
import zipfile

import numpy as np
import pytest
import shapefile

from app.exports.report import report
from app.figures.outlines import shape_paths
from app.views.places.ground import on_boundaries
from app.views.screen import Screen
from models.ages.data.provinces import provinces_of
from models.inputs.paths import with_value
from models.inputs.problems import InputError
from models.numerics.workers import on_all_cores
from models.scenario import parse_scenario
from models.tables.boundaries import read_boundaries
from tests.helpers import answer

NAMES = ["Alder County", "Bírch", "<b>Cedar</b>", "Damson"]
PLACES = {"names": NAMES, "people": [1, 1, 1, 1], "coverage": [0.9, 0.4, 0.6, 0.61]}
ROUND = {"year": 2030, "from_months": 9, "to_months": 59, "coverage": 0.9}


def draft_of(campaigns=(ROUND | {"place_share": 0.5},), **parameters):
    routine = [{"age_months": 9, "coverage": 0.6}]
    past = {"routine": [{"age_months": 9, "years": [1990], "coverage": [0.6]}]}
    return {
        "model": "ages",
        "years": 5,
        "parameters": {"places": PLACES, "history": past, **parameters},
        "strategies": [{"name": "Plan", "routine": routine, "campaigns": list(campaigns)}],
    }


def square(west, south=0):
    return [[west + x, south + y] for x, y in ((0, 0), (0, 1), (1, 1), (1, 0), (0, 0))]


def geojson(names=("ALDER", "BIRCH", "<b>Cedar</b>", "DAMSEN", None), west=0):
    features = [
        {
            "type": "Feature",
            "properties": {"country": "Alder", "label": name},
            "geometry": {"type": "Polygon", "coordinates": [square(west + k)]},
        }
        for k, name in enumerate(names)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def asked(draft, options=None, upload=None):
    question = {"model": "ages", "draft": draft, "view": "susceptible", "options": options or {}}
    reply = answer(question, on_all_cores, fetch=lambda token: upload)
    return {panel["key"]: panel for panel in reply["panels"]}


def test_three_formats_give_the_same_outlines():
    shp, dbf = io.BytesIO(), io.BytesIO()
    with shapefile.Writer(shp=shp, dbf=dbf) as writer:
        writer.field("label", "C")
        for west, name in enumerate(NAMES[:2]):
            writer.poly([square(west)])
            writer.record(name)
    parts = [
        {"type": "Polygon", "arcs": [[arc]], "properties": {"label": name}}
        for arc, name in zip((0, -2), NAMES, strict=False)
    ]
    topology = {
        "type": "Topology",
        "transform": {"scale": [0.5, 0.5], "translate": [1, 0]},
        "arcs": [
            [[-2, 0], [0, 2], [2, 0], [0, -2], [-2, 0]],
            [[0, 0], [2, 0], [0, 2], [-2, 0], [0, -2]],
        ],
        "objects": {"nation": parts[0], "parts": {"geometries": parts}},
    }
    files = [
        geojson(NAMES[:2]),
        json.dumps(topology).encode(),
        zipped({"a/b.SHP": shp.getvalue(), "a/b.dbf": dbf.getvalue()}),
    ]
    for content in files:
        assert on_boundaries(read_boundaries(content), NAMES, "").outlines == [
            (0, "M26 526l0 -500 500 0 0 500 -500 0z"),
            (1, "M526 526l0 -500 500 0 0 500 -500 0z"),
        ]


@pytest.mark.parametrize(
    ("west", "south", "size"), [(0, 59.5, (1052, 1052)), (179, 0, (1052, 552))]
)
def test_shapes_keep_their_proportions_in_the_north_and_across_the_date_line(west, south, size):
    rings = [np.array(square(x, south), float) for x in (west, (west + 181) % 360 - 180)]
    assert shape_paths([rings])[1] == size


def test_a_near_miss_is_listed_until_the_user_settles_it():
    layers = read_boundaries(geojson())
    ground = on_boundaries(layers, NAMES, "")
    assert [(m.place, m.nearest[0]) for m in ground.unmatched] == [("Damson", "DAMSEN")]
    assert ground.spare == ["DAMSEN", "Unnamed shape 5"]
    assert not on_boundaries(layers, NAMES, '{"Damson": "DAMSEN"}').unmatched


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: geojson(west=500_000), "another projection"),
        (lambda: geojson(["Elm", "Fir"]).replace(b"Alder", b"Oak"), "another level or country"),
        (lambda: geojson().replace(b"Polygon", b"LineString"), "no areas"),
        (lambda: b"place,coverage\nAlder,90", "no boundaries"),
        (lambda: b"[" * 100_000, "no boundaries"),
        (lambda: zipped({"a.shp": b"x" * 200, "a.dbf": b"x" * 200}), "no boundaries"),
        (lambda: zipped({"a.shp": bytes(61 * 2**20), "a.dbf": b""}), "more than 60 MB"),
    ],
)
def test_bad_boundaries_name_their_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        on_boundaries(read_boundaries(content()), NAMES, "")


def test_the_table_ranks_the_places_and_the_answer_leads():
    panels = asked(draft_of())
    assert "the 2 lowest places" in panels["where"]["headline"]
    assert list(panels) == ["where", "places", "targeting"]
    rows = [row["cells"] for row in panels["places"]["table"]["rows"]]
    assert [row[:2] for row in rows] == [
        ["1. Bírch", "40.0%"],
        ["2. <b>Cedar</b> ±", "60.0%"],
        ["3. Damson ±", "61.0%"],
        ["4. Alder County", "90.0%"],
    ]
    assert panels["places"]["chosen"] == [1, 2]
    assert asked(draft_of(), {"place-search": "DAM"})["places"]["rowPlaces"] == [3]
    assert asked(draft_of(), {"colour": "infections"})["places"]["rowPlaces"][:2] == [1, 2]


def test_provinces_are_drawn_at_their_centres_and_lost_boundaries_stop_nothing():
    names = [province.name for province in provinces_of("KEN")[:3]]
    draft = draft_of(country="KEN", places=PLACES | {"names": [*names, "Nowhere"]})
    found = asked(draft, {"data-boundaries": "gone", "data-outlines": ""})["places"]
    assert "no longer has" in found["problem"]
    assert [place for place, _ in found["outlines"]] == [0, 1, 2]
    assert found["missing"] == "Not on the map: Nowhere."


def test_every_place_that_is_not_on_the_map_is_counted():
    names = [
        *(province.name for province in provinces_of("KEN")[:2]),
        *(f"X{k}" for k in range(40)),
    ]
    places = {"names": names, "people": [1] * 42, "coverage": [0.5] * 42}
    found = asked(draft_of(country="KEN", places=places), {})["places"]
    assert found["missing"] == "Not on the map: X0, X1, X2 and 37 others."


def test_outlines_are_sent_only_when_asked_for_and_the_report_has_them():
    options = {"data-boundaries": "kept"}
    found = asked(draft_of(), options, geojson())["places"]
    assert found["ground"]
    assert found["outlines"] is None
    screen = Screen(parse_scenario(draft_of()), on_all_cores, options, fetch=lambda _: geojson())
    page = report(screen).decode()
    assert page.count('fill="none" stroke="#1d2b36"') == 2
    assert "2. &lt;b&gt;Cedar" in page


@pytest.mark.parametrize("campaigns", [[], [ROUND]])
def test_a_card_for_the_lowest_places_is_offered(campaigns):
    draft = draft_of(campaigns)
    action = asked(draft)["places"]["controls"][-1]["action"]
    draft = with_value(draft, "strategies", [*draft["strategies"], action["add"]])
    assert asked(draft)["places"]["chosen"] == [1, 2]


def test_without_places_there_is_one_invitation():
    panels = asked(draft_of([], places=None))
    assert [panel["type"] for panel in panels.values()].count("invitation") == 1
    assert "places" not in panels


@pytest.mark.parametrize("mixing", [{"mixing": 0}, {}])
def test_the_few_places_that_a_campaign_goes_to_stand_out(mixing):
    chance, names = np.random.default_rng(1), [f"County {k}" for k in range(47)]
    people, coverage = chance.lognormal(0, 0.6, 47), chance.uniform(0.4, 0.8, 47)
    places = {"names": names, "people": people.tolist(), "coverage": coverage.tolist()}
    campaign = ROUND | {"year": 2028, "places": names[:5]}
    draft = draft_of([campaign], places=places, country="KEN", disease="measles", **mixing)
    drawn = asked(draft, {"colour": "deaths"})["places"]
    assert min(drawn["classes"][:5]) > 0
    assert set(drawn["classes"][5:]) == {0}
