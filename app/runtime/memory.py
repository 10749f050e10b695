"""How a server's processes take memory from the system."""

import ctypes
import platform

_TRIM_THRESHOLD, _MMAP_THRESHOLD, _ARENA_MAX = -1, -3, -8
"""From glibc's malloc.h."""


def keep_memory_tidy() -> None:
    """By default each short-lived thread leaves an arena of its own that is never given back.

    One arena is enough, since all but the kernels allocate under the GIL anyway.
    """
    if platform.libc_ver()[0] == "glibc":
        set_option = ctypes.CDLL(None).mallopt
        set_option(_ARENA_MAX, 1)
        set_option(_MMAP_THRESHOLD, 4 * 2**20)
        set_option(_TRIM_THRESHOLD, 32 * 2**20)
