"""cmake --install, and programs that are built against what it installs."""

import os
import re
import shutil
from pathlib import Path

import pytest
from programs import HAS_CGAL, PAPER, PAPER_VERTICES, ROOT, examples, output_of, run

CONSUMER = Path(__file__).parent / "consumer"


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """It is moved after the installation, so no path may be built into it."""
    folder = tmp_path_factory.mktemp("install")
    output_of("cmake", "--install", os.environ["KNAPHULL_BUILD"], "--prefix", folder / "first")
    return Path(shutil.move(folder / "first", folder / "moved"))


def configure(prefix, folder, *options):
    paths = [f"-DCMAKE_PREFIX_PATH={prefix}", f"-DEXAMPLES={folder}"]
    return run("cmake", "-S", CONSUMER, "-B", folder / "build", *paths, *options)


def test_programs(prefix, tmp_path):
    output_of(prefix / "bin" / "knaphull", "vertices", *PAPER, "--certificate", tmp_path / "proof")
    proved = output_of(prefix / "bin" / "knaphull-check", tmp_path / "proof", "--print-result")
    assert proved == PAPER_VERTICES


def test_pkg_config(prefix, tmp_path):
    environment = os.environ | {"PKG_CONFIG_PATH": str(next(prefix.rglob("pkgconfig")))}
    package = "knaphull-cgal" if HAS_CGAL else "knaphull"
    flags = output_of("pkg-config", "--cflags", "--libs", package, env=environment).split()
    source = CONSUMER / "paper.cpp"
    output_of(os.environ.get("CXX", "c++"), "-std=c++20", source, "-o", tmp_path / "paper", *flags)
    assert output_of(tmp_path / "paper") == PAPER_VERTICES


def test_the_manuals_programs_through_find_package(prefix, tmp_path):
    """Each release's too. A program states its output in comments that start with `// prints: `."""
    released = sorted(ROOT.glob("tests/releases/*/examples.txt"))
    manuals = [examples("cpp"), *(examples("cpp", [page]) for page in released)]
    blocks = {block for manual in manuals for page in manual.values() for block in page}
    programs = [
        block
        for block in sorted(blocks)
        if "int main(" in block and (HAS_CGAL or "cross_checked" not in block)
    ]
    assert programs
    for number, program in enumerate(programs):
        (tmp_path / f"example{number}.cpp").write_text(program)
    assert configure(prefix, tmp_path, "-DWANTED=verifier").returncode == 0
    output_of("cmake", "--build", tmp_path / "build", "--parallel", 2)
    for number, program in enumerate(programs):
        lines = output_of(tmp_path / "build" / f"example{number}", cwd=tmp_path).splitlines()
        stated = re.findall("// prints: (.*)", program)
        assert lines == stated if stated else lines

    refusal = configure(prefix, tmp_path, "-DWANTED=absent")
    assert refusal.returncode != 0 and "no component absent" in refusal.stderr
