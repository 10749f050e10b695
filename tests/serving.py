"""A real server for tests and benchmarks, and a browser to visit it with."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import pytest

from models.numerics.compiled import ALL_COMPILED, KERNEL_FOLDER

VAXBOARD = [sys.executable, "-m", "app"]


class Server(NamedTuple):
    address: str
    process: subprocess.Popen
    log: Path


def do_without(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Still waiting after {seconds} s")
        time.sleep(0.05)
    return result


def compile_kernels():
    if not ALL_COMPILED.exists():
        subprocess.run([*VAXBOARD, "warm"], check=True)


def fresh_cache(folder):
    """A cache folder with no results, but with the compiled kernels."""
    compile_kernels()
    shutil.copytree(KERNEL_FOLDER, folder / KERNEL_FOLDER.name)
    return folder


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def serving(command=VAXBOARD, port=0, **environment):
    return running([*command, "serve", "--port", port], r"ready at (\S+)/ ", **environment)


@contextmanager
def running(command, ready, **environment):
    """A process of our own, once its output matches `ready`; the match's group is its address."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "log"
        with log.open("w") as output:
            process = subprocess.Popen(
                list(map(str, command)),
                stdout=output,
                stderr=output,
                cwd=folder,
                env=os.environ | {name: str(value) for name, value in environment.items()},
            )

        def address():
            assert process.poll() is None, log.read_text()
            return re.search(ready, log.read_text())

        try:
            yield Server(wait_for(address, 180)[1], process, log)
        finally:
            process.terminate()
            process.wait(30)


def chromium_options(kind):
    """For the system's Chromium or Chrome, else Playwright's own."""
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), kind.executable_path)
    flags = ["--disable-background-networking", "--disable-quic", "--enable-unsafe-swiftshader"]
    return {"executable_path": path, "args": flags}


def launch_chromium(playwright):
    options = chromium_options(playwright.chromium)
    return (
        playwright.chromium.launch(**options) if Path(options["executable_path"]).exists() else None
    )
