"""Where compiled kernels and cached results may be kept."""

import os
import tempfile
from pathlib import Path

from platformdirs import user_cache_path


def cache_folder(name: str) -> Path | None:
    """A writable folder that only this user can enter, or None if there is no such place."""
    user = os.getuid() if hasattr(os, "getuid") else "user"
    roots = [Path(os.environ.get("VAXBOARD_CACHE_DIR") or user_cache_path("vaxboard"))]
    try:
        roots.append(Path(tempfile.gettempdir()) / f"vaxboard-{user}")
    except FileNotFoundError:
        roots = roots[:1]
    for root in roots:
        try:
            root.mkdir(mode=0o700, parents=True, exist_ok=True)
            if _is_trusted(root):
                folder = root / name
                folder.mkdir(mode=0o700, exist_ok=True)
                if _is_private(folder):
                    tempfile.TemporaryFile(dir=folder).close()
                    return folder
        except OSError:
            continue
    return None


def _is_trusted(root: Path) -> bool:
    # Cached files are unpickled, so nobody else may be able to put one there.
    return not hasattr(os, "getuid") or root.stat().st_uid in (0, os.getuid())


def _is_private(folder: Path) -> bool:
    if not hasattr(os, "getuid"):
        return True
    status = folder.lstat()
    return status.st_uid == os.getuid() and not status.st_mode & 0o077
