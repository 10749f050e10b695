"""The product as users install and start it."""

import re
import shutil
import subprocess
import sys
import tomllib
import urllib.request
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from tests.serving import serving

ROOT = Path(__file__).parents[2]


def fetch(address):
    with urllib.request.urlopen(address, timeout=30) as response:
        return response.read().decode()


def assert_serves_the_styled_page(address):
    page = fetch(address + "/seirs")
    assets = re.findall(r'"(/assets/[^"]+)"', page)
    assert len(assets) == sum(path.is_file() for path in (ROOT / "assets").rglob("*"))
    assert ".masthead" in "".join(fetch(address + path) for path in assets)


def test_the_images_lock_file_meets_every_dependency():
    locked = dict(re.findall(r"^(\S+)==(\S+)", (ROOT / "requirements.lock").read_text(), re.M))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for needed in map(
        Requirement, project["dependencies"] + project["optional-dependencies"]["redis"]
    ):
        assert locked[needed.name] in needed.specifier


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("uv"), reason="needs uv to build the wheel")
def test_the_wheel_serves_outside_the_checkout(tmp_path):
    subprocess.run(["uv", "build", "-q", "--wheel", "-o", tmp_path, ROOT], check=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(unpacked := tmp_path / "site")
    # One family shows that the kernels compile there, in a tenth of the time of all five.
    start = (
        "from app.commands import warm; from app.cli import main;"
        "warm.main = lambda options: warm.warm_up('seir-delay'); main()"
    )
    settings = {"PYTHONPATH": unpacked, "VAXBOARD_CACHE_DIR": tmp_path / "cache"}
    with serving([sys.executable, "-c", start], **settings) as server:
        assert_serves_the_styled_page(server.address)
    assert list((tmp_path / "cache").rglob("*.nbi"))


def test_waitress_serves_where_gunicorn_cannot():
    start = (
        "from app.commands import serve; from app.cli import main;"
        "serve.serve_with_gunicorn = serve.serve_with_waitress; main()"
    )
    with serving([sys.executable, "-c", start]) as server:
        assert_serves_the_styled_page(server.address)
        with urllib.request.urlopen(server.address + "/healthz") as response:
            assert response.headers["Server"] == "waitress"
