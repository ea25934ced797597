"""Both checkers under a cap on memory: short certificates fit, and a lack of it is a message."""

import os
import subprocess
from pathlib import Path

import pytest

from costly import costly_certificates, repeated_vertex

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
