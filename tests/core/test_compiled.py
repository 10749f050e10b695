"""The cache of compiled kernels."""

import os
import subprocess
import sys
from pathlib import Path

KERNELS = """
from models.numerics.compiled import allocating, kernel

def adder(amount):
    @allocating
    def add(x):
        return x + amount
    return add

add_one, add_two = adder(1), adder(2)

@kernel
def one_more(x):
    return add_one(x)

@kernel
def two_more(x):
    return add_two(x)
"""


def test_closures_compiled_in_separate_processes_keep_their_own_code(tmp_path):
    # Too long to be inlined, as the delay solver is.
    busy = "".join(f"\n        x = abs(x * {k}.5) % 1000 * (x > 1e9)" for k in range(150))
    (tmp_path / "twins.py").write_text(KERNELS.replace("def add(x):", f"def add(x):{busy}"))
    paths = os.pathsep.join(map(str, (tmp_path, Path(__file__).parents[2])))
    environment = os.environ | {"PYTHONPATH": paths, "VAXBOARD_CACHE_DIR": str(tmp_path / "cache")}

    def printed(calls):
        command = [sys.executable, "-c", f"from twins import *; print({calls})"]
        return subprocess.check_output(command, env=environment, text=True).split()

    separately = printed("one_more(0.0)") + printed("two_more(0.0)")
    assert printed("one_more(0.0), two_more(0.0)") == separately == ["1.0", "2.0"]
