"""Both checkers under a cap on memory: short certificates fit, and a lack of it is a message."""

import os
import subprocess
from pathlib import Path

import pytest

from costly import costly_certificates, growing_bounds, origin, repeated_vertex

BIN = Path(os.environ["KNAPHULL_BIN"])
FORMAL = BIN / "knaphull-check-formal"

pytestmark = pytest.mark.parametrize("checker", [
    "knaphull-check",
    pytest.param(FORMAL.name, marks=pytest.mark.skipif(not FORMAL.exists(), reason="not built")),
])


def check(checker, megabytes, text, *flags):
    command = ["prlimit", f"--data={megabytes << 20}", "--core=0", BIN / checker, "-", *flags]
    return subprocess.run([*command, "--threads", "1"], input=text, capture_output=True, text=True,
                          timeout=600)


@pytest.mark.parametrize("text, verdict", [
    pytest.param(text, verdict, id=title) for title, text, verdict in costly_certificates()])
def test_a_short_certificate_needs_little_memory(checker, text, verdict):
    done = check(checker, 450, text)
    assert (done.returncode, done.stderr) == (0 if verdict == "VERIFIED" else 1, "")
    assert verdict in done.stdout.split("\n")[0]


def test_coordinates_are_counted_before_they_are_computed(checker):
    done = check(checker, 40, repeated_vertex(1, 2000, 2000), "--max-coordinates", "10")
    assert done.returncode == 1 and "--max-coordinates" in done.stdout


@pytest.mark.parametrize("text", [
    pytest.param(growing_bounds(4000, 100), id="long numbers"),
    pytest.param(growing_bounds(1, 200).replace("9" * 50, "9" * 5000), id="one huge number"),
    pytest.param(origin(4000, "constraint = 0 | 4000:1\n" * 4000), id="short numbers"),
])
@pytest.mark.parametrize("megabytes", [24, 40])
def test_a_lack_of_memory_is_a_message(checker, megabytes, text):
    no_limits = [f"--max-{name}={2**60}" for name in ("words", "growth", "cells")]
    done = check(checker, megabytes, text, *no_limits)
    assert (done.returncode, done.stdout, done.stderr) == (2, "", f"{checker}: out of memory\n")
