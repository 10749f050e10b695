import json
import shutil

import pytest
from hypothesis import HealthCheck, settings

from app.cli import main
from app.runtime.settings import Settings
from app.server.site import create_app
from tests.serving import compile_kernels, do_without

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=40,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_configure():
    compile_kernels()  # Once, before the test processes start.


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker("slow")


@pytest.fixture(scope="session")
def client(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VAXBOARD_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        return create_app(Settings()).test_client()


@pytest.fixture(scope="session")
def program():
    def find(name):
        path = shutil.which(name) or shutil.which(name, path="/usr/sbin")
        return path or do_without(f"{name} is not installed.")

    return find


@pytest.fixture
def command(tmp_path, capsys):
    """Run `vaxboard NAME FILE ...` on a scenario, check its exit status, and return its output."""

    def call(name, document, *arguments, status=0):
        path = tmp_path / "scenario.json"
        path.write_bytes(document if isinstance(document, bytes) else json.dumps(document).encode())
        found = main([name, str(path), *map(str, arguments)])
        output = capsys.readouterr()
        assert found == status, output.err
        return output

    call.capsys = capsys
    return call
