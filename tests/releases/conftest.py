"""A release's Python tests take the examples of that release's manual, not of today's."""

from functools import partial
from pathlib import Path

import pytest
from programs import examples


@pytest.fixture(autouse=True)
def examples_of_the_release(
    request: pytest.FixtureRequest, monkeypatch: pytest.MonkeyPatch
) -> None:
    if hasattr(request.module, "examples"):
        pages = [Path(request.module.__file__).with_name("examples.txt")]
        monkeypatch.setattr(request.module, "examples", partial(examples, pages=pages))
