"""The HTTP API and the command line, which must agree."""

import json
import socket

import pytest

from app.cli import main
from tests.helpers import constant

GOOD = {"model": "seirs", "years": 3, "strategies": [constant(0.5, name="Half")]}
BAD = {"model": "seirs", "parameters": {"r0": -1}}


def test_the_api_and_the_command_agree(client, command):
    assert client.post("/api/v1/run", json=GOOD).json == json.loads(command("run", GOOD).out)


def test_both_refuse_in_the_same_words(client, command):
    response, refused = client.post("/api/v1/run", json=BAD), command("run", BAD, status=2)
    assert response.status_code == 400
    assert response.json["problems"][0]["fields"] == ["parameters.r0"]
    assert (refused.out, refused.err) == ("", f"vaxboard: {response.json['error']}\n")


@pytest.mark.parametrize(("size", "status"), [(2**21, 200), (2**21 + 1, 413), (10**7, 413)])
def test_the_size_limit(client, size, status):
    assert client.post("/api/v1/run", data=json.dumps(GOOD).ljust(size)).status_code == status


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/healthz", 200),
        ("/api/v1/schema", 200),
        ("/seirs", 200),
        ("/nope", 404),
        ("/api/v1/run", 405),
    ],
)
def test_routes(client, path, status):
    assert client.get(path).status_code == status


def test_formats_for_people(command):
    assert command("run", GOOD, "--format", "table").out.splitlines()[2].startswith("Half  ")
    assert command("run", GOOD, "--format", "csv").out.startswith("Strategy,Cases,")


def test_a_missing_file_and_a_busy_port_are_explained(capsys):
    assert main(["run", "no-such-file.json"]) == 2
    assert "no-such-file.json cannot be read" in capsys.readouterr().err
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 2
    assert "Choose another --host or --port" in capsys.readouterr().err


@pytest.mark.parametrize(("excess", "status"), [(0, 200), (1, 413), (2, 413)])
def test_the_upload_limit(client, monkeypatch, excess, status):
    monkeypatch.setattr("app.server.uploads.MAX_UPLOAD_BYTES", 100)
    response = client.post("/uploads", data=b"1" * (100 + excess))
    assert (response.status_code, "error" in response.json) == (status, bool(excess))


def test_a_busy_server_says_when_to_come_back(client, monkeypatch):
    monkeypatch.setattr("models.numerics.deadline.HEAVY_SECONDS", -1)
    monkeypatch.setattr("app.runtime.request_limits.MOST_HEAVY", 0)
    uncached = GOOD | {"years": 3.21}
    response = client.post("/api/v1/run", json=uncached)
    assert (response.status_code, [*response.json]) == (503, ["error"])
    assert int(response.headers["Retry-After"]) > 0
    monkeypatch.undo()
    assert client.post("/api/v1/run", json=uncached).status_code == 200
