"""The lint check that keeps includes running one way."""

import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / ".ci" / "layers.py"
VERIFIER_SCRIPT = SCRIPT.with_name("verifier_folders.py")


def check(lib, includes, script=SCRIPT):
    for source, target in includes.items():
        (lib / source).parent.mkdir(parents=True, exist_ok=True)
        (lib / source).write_text(f'#include <vector>\n#include "{target}"\n')
    done = subprocess.run([sys.executable, script, lib], capture_output=True, text=True)
    return done.returncode, done.stderr


def test_includes_may_run_down_and_sideways(tmp_path):
    assert check(tmp_path, {"files/a/x.cpp": "geometry/lp/y.hpp", "files/b/x.cpp": "files/a/x.hpp",
                            "front/mpi/x.cpp": "front/cli/x.hpp"}) == (0, "")


@pytest.mark.parametrize("includes, reason", [
    ({"geometry/lp/x.cpp": "running/run/y.hpp"}, "x.cpp:2: running/run/y.hpp is in a higher layer"),
    ({"include/knaphull/x.hpp": "foundation/number/y.hpp"}, "is in a higher layer"),
    ({"front/python/x.cpp": "front/cli/y.hpp"}, "belongs to another front end"),
    ({"files/a/x.cpp": "../../front/cli/y.hpp"}, "is not a path from lib/"),
    ({"stray/x.cpp": "files/a/y.hpp"}, "is in no layer"),
    ({"files/a/x.cpp": "files/b/x.hpp", "files/b/x.cpp": "files/c/x.hpp",
      "files/c/y.cpp": "files/a/y.hpp"}, "a circle of folders"),
])
def test_a_wrong_include_is_named(tmp_path, includes, reason):
    status, message = check(tmp_path, includes)
    assert status == 1 and reason in message


def test_two_headers_may_not_define_one_type(tmp_path):
    (tmp_path / "files").mkdir()
    (tmp_path / "files" / "a.hpp").write_text("struct Path {\n};\nclass Later;\n")
    (tmp_path / "files" / "b.hpp").write_text("class Path : Base {\n};\nclass Later {\n};\n")
    status, message = check(tmp_path, {})
    assert status == 1 and message.count("also defined") == 1 and "b.hpp: Path is also" in message


def test_the_verifiers_folders_may_include_the_core(tmp_path):
    includes = {"cones/x.cpp": "core/y.hpp", "core/x.cpp": "knaphull/verifier.hpp"}
    assert check(tmp_path, includes, VERIFIER_SCRIPT) == (0, "")


@pytest.mark.parametrize("source, target", [
    ("core/x.cpp", "fast/y.hpp"), ("cones/x.cpp", "unbounded/y.hpp"),
    ("linear/x.cpp", "fast/y.hpp"), ("core/x.cpp", "knaphull/share.hpp"),
    ("check/x.cpp", "knaphull/integer.hpp"), ("core/x.cpp", "core/../fast/y.hpp"),
    ("whole/x.cpp", "geometry/lp/y.hpp"),
])
def test_a_wrong_include_in_the_verifier_is_named(tmp_path, source, target):
    status, message = check(tmp_path, {source: target}, VERIFIER_SCRIPT)
    assert status == 1 and f"may not include {target}" in message
