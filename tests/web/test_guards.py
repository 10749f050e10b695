"""Settings, headers, bounds and logs."""

import logging
import re
from pathlib import Path

import pytest
import yaml

from app.display.addresses import PLOTLY_PATH
from app.runtime.dash_private import CALLBACK_ROUTE as CALLBACK
from app.runtime.logs import without_user_data
from app.runtime.settings import Settings
from app.server.routes import OPERATIONS
from app.server.site import create_app
from benchmarks._traffic import SHOW, page_body
from models.inputs.problems import InputError
from tests.helpers import constant, job_call, scenario

ROOT = Path(__file__).parents[2]
DRAFT = scenario("seirs", constant(0.123), years=3).document()
OUTPUT = job_call(DRAFT)["outputs"]


def reply(client, operation="show", **question):
    return client.post(f"/page/{operation}", json=page_body(DRAFT, **question)).json


def test_every_setting_is_documented_and_the_compose_file_uses_real_ones():
    known = {
        f"VAXBOARD_{name.upper()}"
        for name in (*Settings.model_fields, "cache_dir", "kernel_dir", "cores")
    }
    table = (ROOT / "docs/deployment.md").read_text(encoding="utf-8")
    assert set(re.findall(r"^\| `(VAXBOARD_\w+)`", table, re.MULTILINE)) == known
    services = yaml.safe_load((ROOT / "compose.yaml").read_text())["services"]
    for name in ("web", "worker"):
        assert {"VAXBOARD_REDIS_URL"} <= set(services[name]["environment"]) <= known


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PREFIX", '/"><b>'),
        ("WORKERS", "0"),
        ("REDIS_URL", "http://:hunter2@x"),
        ("REDIS_URL", "redis://:hunter2@x/0?ssl_cert_reqs=none"),
        ("REDIS_URL", "rediss://:hunter2@x/0?ssl_cert_reqs=yes"),
        ("REDIS_URL", "rediss://:hunter2@x/0?socket_timeout=3"),
        ("LESSONS_DIR", "?"),
    ],
)
def test_a_bad_setting_is_named_and_a_password_is_not(monkeypatch, name, value):
    monkeypatch.setenv(f"VAXBOARD_{name}", value)
    with pytest.raises(InputError, match=f"VAXBOARD_{name}") as refused:
        Settings.from_environment()
    assert "hunter2" not in str(refused.value)


def test_headers(client):
    policy = client.get("/seirs").headers["Content-Security-Policy"]
    assert "unsafe" not in re.search("script-src[^;]*", policy)[0]
    bundle = client.get(PLOTLY_PATH, headers={"Accept-Encoding": "br"}).headers
    assert (bundle["Content-Encoding"], bundle["X-Content-Type-Options"]) == ("br", "nosniff")
    assert "immutable" in bundle["Cache-Control"]


@pytest.mark.parametrize(
    "body",
    [
        [],
        {},
        {"output": []},
        *(
            job_call(DRAFT) | {key: value}
            for key in ("output", "outputs", "inputs", "changedPropIds", "state")
            for value in (5, "x", [5], {"id": 5}, None)
        ),
        *(job_call(DRAFT) | {"outputs": [OUTPUT] * count} for count in range(3)),
        job_call(DRAFT) | {"outputs": OUTPUT | {"id": "space"}},
        job_call(DRAFT) | {"streamCancel": 5},
    ],
)
def test_a_malformed_callback_is_the_senders_fault(client, body):
    assert client.post(CALLBACK, json=body).status_code == 400


@pytest.mark.parametrize("encoding", ["gzip", "x-gzip", "br, gzip"])
def test_a_callback_that_claims_to_be_packed_is_refused(client, encoding):
    headers = {"Content-Encoding": encoding}
    assert client.post(CALLBACK, json=job_call(DRAFT), headers=headers).status_code == 415


def calls_with(client, value):
    """A request for each callback that the site declares."""
    for declared in client.get("/_dash-dependencies").json:
        names = [name.rsplit(".", 1) for name in declared["output"].strip(".").split("...")]
        outputs = [{"id": owner, "property": name} for owner, name in names]
        yield {
            "output": declared["output"],
            "outputs": outputs if len(outputs) > 1 else outputs[0],
            "inputs": [entry | {"value": value} for entry in declared["inputs"]],
        }


@pytest.mark.parametrize("value", [None, 5, [], {"a": 5}, "", "/", "no slash"])
def test_no_value_makes_any_callback_a_server_error(client, value):
    for body in calls_with(client, value):
        for query in ("", "?cacheKey=x&job=y&oldJob=z&cancelJob=w"):
            assert client.post(CALLBACK + query, json=body).status_code < 500, body


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize("body", [5, [], {}, {"model": "seirs", "draft": 5, "drafts": [5, 5]}])
def test_each_route_names_what_its_question_lacks(client, operation, body):
    assert client.post(f"/page/{operation}", json=body).json["problems"]


def test_a_page_waits_longer_than_a_request_may_take(tmp_path, monkeypatch):
    monkeypatch.setenv("VAXBOARD_CACHE_DIR", str(tmp_path))
    patient = create_app(Settings(request_seconds=300)).test_client()
    (body,) = (call for call in calls_with(patient, "?request_seconds=1") if call["inputs"][1:])
    body["inputs"][0]["value"] = "/seirs"
    assert '"patience":315000' in patient.post(CALLBACK, json=body).text


def test_callbacks_are_bounded_in_size_and_depth(client):
    for body, status in ((" " * (2**22 + 1), 413), ("[" * 10**5, 400)):
        for route in (CALLBACK, SHOW):
            assert client.post(route, data=body, mimetype="application/json").status_code == status
    assert "too long for a QR code" in reply(client, "qr", qr="x" * 4000)["problems"][0]["message"]


def test_a_request_that_is_out_of_time_starts_no_more_work(tmp_path, monkeypatch):
    monkeypatch.setenv("VAXBOARD_CACHE_DIR", str(tmp_path))
    hasty = create_app(Settings(request_seconds=1e-9)).test_client()
    assert "one request may take" in reply(hasty)["problems"][0]["message"]
    assert "one request may take" in hasty.post("/api/v1/run", json=DRAFT).json["error"]


def test_with_no_usable_folder_results_are_still_right(client, tmp_path, monkeypatch):
    (blocked := tmp_path / "file").touch()
    monkeypatch.setenv("VAXBOARD_CACHE_DIR", str(blocked))
    monkeypatch.setattr("tempfile.tempdir", str(blocked))
    monkeypatch.setattr("models.numerics.folders._IN_MEMORY", blocked)
    assert reply(create_app(Settings()).test_client()) == reply(client)


def test_a_crash_is_logged_without_what_was_sent(client, monkeypatch, caplog):
    def crash(draft):
        raise ValueError(draft["strategies"][0]["rate"])

    monkeypatch.setattr("app.server.asking.parse_scenario", crash)
    monkeypatch.setattr(caplog.handler, "filters", [without_user_data])
    with caplog.at_level(logging.WARNING):
        assert reply(client)["failure"]
    assert "in crash" in caplog.text
    assert "0.123" not in caplog.text
