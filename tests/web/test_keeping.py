"""The server's part in keeping work: projects, versions, lost files and the data folder."""

import gzip
import json
import logging
from pathlib import Path

import pytest

import models
from app.runtime.data_folder import DataFolder
from app.runtime.settings import Settings
from app.server.site import create_app
from models.ages.country.names import code_within
from models.inputs.paths import with_value
from models.inputs.problems import InputError
from models.projects import read_project
from models.scenario import parse_scenario
from tests.ages.test_map import draft_of, geojson
from tests.helpers import constant, page_reply, scenario

PROJECT = Path(__file__).parents[1] / "formats/work/project-1.vaxboard"
COVERAGE = b"Code,Year,MCV1\nKEN,1990,70\nKEN,2024,90\nUGA,1990,50\nUGA,2024,85\n"
CASES = "Country,Year,Cases\n" + "".join(
    f"{name},{year},9000\n" for name in ("Kenya", "Uganda") for year in range(2010, 2024)
)
PLACES = b"District,People,Coverage\nAlder,300,90\nBirch,200,40\n"


def data_folder(folder):
    (folder / "Kenya").mkdir(parents=True)
    files = {"coverage.csv": COVERAGE, "cases.csv": CASES.encode(), "broken.zip": b"PK\3\4"}
    files |= {"Kenya/districts.csv": PLACES, "gadm_KEN_1.json": geojson(), "mine.csv": PLACES}
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return folder


def test_the_first_project_file_opens_in_python_and_in_the_commands(command):
    assert models.load(PROJECT).title == "Four districts"
    assert [*read_project(PROJECT.read_bytes()).files.values()] == [geojson()]
    assert (
        command("run", PROJECT.read_bytes()).out
        == command("run", models.load(PROJECT).document()).out
    )


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (PROJECT.read_bytes()[:-9], "damaged"),
        (gzip.compress(b"[]"), "damaged"),
        (gzip.compress(b'{"format": "vaxboard-project", "version": 2}'), "newer"),
        (gzip.compress(b'{"format": "vaxboard-project", "version": 1}'), "draft"),
        (gzip.compress(bytes(101 * 2**20), 1), "100 MB"),
    ],
    ids=["cut", "a list", "newer", "empty", "large"],
)
def test_a_bad_project_file_is_refused(content, reason):
    with pytest.raises(InputError, match=reason):
        read_project(content)


def differences(first, second):
    reply = page_reply(first, drafts=[first, second])
    assert all(answer["headline"] for answer in reply["answers"])
    return [tuple(row[1:]) for row in reply["differences"]]


def test_versions_differ_only_in_what_was_changed():
    first = scenario("seirs", constant(0.1, name="A"), constant(0.2, name="B"), years=3).document()
    assert differences(first, first) == []
    second = with_value(first, "parameters.r0", 7) | {"strategies": first["strategies"][1:]}
    (r0, option) = differences(first, second)
    assert (r0[0], r0[2], option) == ("Basic reproduction number", "7", ("Option", "A", "—"))


def test_one_changed_figure_in_a_table_is_a_difference():
    first = parse_scenario(draft_of()).document()
    assert differences(first, with_value(first, "parameters.places.coverage.2", 0.61))


def test_a_lost_file_is_named_and_gets_its_secret_back_with_its_salt(client):
    def send(salt, content):
        return client.post(f"/uploads?salt={salt}", data=content).json["token"]

    token = send("a", geojson(west=3))
    assert token == send("a", geojson(west=3))
    assert token not in (send("b", geojson(west=3)), send("a", geojson()))
    asked = {"model": "ages", "draft": draft_of(), "view": "susceptible"}
    for wanted, lost in ((token, None), ("gone", ["gone"]), ("gone", ["gone"])):
        reply = client.post("/page/show", json=asked | {"options": {"data-boundaries": wanted}})
        assert reply.json.get("lost") == lost


def test_only_files_on_many_countries_are_remembered(client):
    own = b"Year,Cases\n2020,5\n2021,7\n"
    uploads = [
        {"name": name, "token": client.post("/uploads", data=content).json["token"]}
        for name, content in (("all.csv", COVERAGE), ("own.csv", own))
    ]
    draft = models.country("KEN", "measles").scenario.document()
    asked = {"model": "ages", "draft": draft, "revise": {"key": "files", "uploads": uploads}}
    reply = client.post("/page/revise", json=asked).json
    assert reply["remember"] == [uploads[0] | {"answers": {}, "holds": "coverage", "until": 2024}]


def test_a_bad_file_in_the_folder_is_named_and_the_rest_are_offered(tmp_path, caplog):
    with caplog.at_level(logging.WARNING):
        folder = DataFolder(data_folder(tmp_path))
    assert [message.split()[0] for message in caplog.messages] == ["broken.zip", "mine.csv"]
    kenya, uganda = (
        folder.offered_to(models.country(code, "measles").scenario) for code in ("KEN", "UGA")
    )
    assert [*uganda] == ["world"]
    assert folder.content(kenya["places"][0]["key"]) == PLACES
    assert folder.content(kenya["boundaries"][0]["key"]) == geojson()


def test_with_the_folder_a_country_opens_with_its_past(tmp_path, monkeypatch):
    monkeypatch.setenv("VAXBOARD_CACHE_DIR", str(tmp_path / "cache"))
    client = create_app(Settings(data_dir=data_folder(tmp_path / "data"))).test_client()
    for code, view in (("UGA", None), ("PER", "history")):
        asked = {"model": "ages", "source": {"kind": "country", "content": f"{code},measles"}}
        reply = json.loads(client.post("/page/open", json=asked).data)
        assert reply.get("opensOn", {}).get("view") == view
        assert bool(reply["draft"]["reported"]) == (view is None)
    assert client.get("/folder/coverage.csv").status_code == 404


@pytest.mark.parametrize(
    ("name", "code"),
    [("South Sudan counties", "SSD"), ("nga_admin1", "NGA"), ("doses per district", None)],
)
def test_a_files_country_is_in_its_name(name, code):
    assert code_within(name) == code
