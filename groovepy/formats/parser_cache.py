"""Builds lark's LALR parsers, and keeps their tables between runs so that start-up is quick."""

import os
import sys
import zlib
from pathlib import Path
from typing import Any

import lark


def cached_parser(grammar: str, **options: Any) -> lark.Lark:
    version = zlib.crc32(f"{grammar}{lark.__version__}{sys.version}".encode())
    folder = _cache_folder()
    tables = str(folder / f"parser-{version:08x}.pickle") if folder else False
    return lark.Lark(grammar, parser="lalr", cache=tables, **options)


def _cache_folder() -> Path | None:
    """A folder that only this user can write to, since loading the cached tables trusts them."""
    try:
        base = Path(os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or "")
        folder = (base if base.is_absolute() else Path.home() / ".cache") / "groovepy"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        status = folder.stat()
    except (OSError, RuntimeError):
        return None
    if sys.platform != "win32" and (status.st_uid != os.getuid() or status.st_mode & 0o022):
        return None
    return folder
