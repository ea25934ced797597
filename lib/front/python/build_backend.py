"""Builds with setuptools, and needs no package index where Debian's copy is installed."""

import importlib
import importlib.util
import sys
from typing import Any


def _missing() -> list[str]:
    return [name for name in ("setuptools", "wheel") if importlib.util.find_spec(name) is None]


# A new virtual environment lacks `wheel`, and pip's isolated one lacks both.
if _missing():
    sys.path.append("/usr/lib/python3/dist-packages")


def get_requires_for_build_wheel(config_settings: object = None) -> list[str]:
    return _missing()


get_requires_for_build_sdist = get_requires_for_build_wheel


def __getattr__(hook: str) -> Any:
    if hook not in ("build_sdist", "build_wheel", "prepare_metadata_for_build_wheel"):
        raise AttributeError(hook)
    return getattr(importlib.import_module("setuptools.build_meta"), hook)
