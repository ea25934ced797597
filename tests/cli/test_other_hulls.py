"""Random files mean what they mean to Normaliz and lrs, whose answers pass the audit."""

import random
import shutil

import pytest
from programs import answer, knaphull, output_of, run

SEEDS = range(30)


def matrix(pick, name, rows, columns, last=()):
    """`last` has the choices for one more column, such as a denominator."""
    lines = [f"{name} {rows}"]
    for _ in range(rows):
        row = [pick.randint(-6, 6) for _ in range(columns)] + ([pick.choice(last)] if last else [])
        lines.append(" ".join(map(str, row)))
    return "\n".join(lines) + "\n"


def random_normaliz_file(seed):
    pick = random.Random(seed)
    size = pick.randint(2, 3)
    congruence = matrix(pick, "inhom_congruences", 1, size + 1, [2, 3, 5])
    items = [
        matrix(pick, "vertices", pick.randint(2, 5), size, [1, 2, 3]),
        matrix(pick, "cone", pick.randint(1, 2), size),
        matrix(pick, "subspace", 1, size),
        matrix(pick, "inhom_inequalities", pick.randint(1, 2), size + 1),
    ]
    chosen = [item for item in items if pick.random() < 0.45]
    if pick.random() < 0.5 or not any(item.startswith(("vert", "inhom")) for item in chosen):
        chosen.append(congruence)
    return f"amb_space {size}\n" + "".join(chosen)


def assert_passes_audit(problem, claimed):
    result = knaphull("audit", problem, "--claimed", claimed)
    assert result.returncode == 0, problem.read_text() + result.stdout + result.stderr


@pytest.mark.skipif(not shutil.which("normaliz"), reason="Normaliz is not installed")
@pytest.mark.parametrize("seed", SEEDS)
def test_normaliz_finds_the_same_hull(tmp_path, seed):
    (tmp_path / "given.in").write_text(random_normaliz_file(seed) + "IntegerHull\n")
    answer("convert", "given.in", "--to", "normaliz", "--output", "written.in", cwd=tmp_path)
    for name in ("given", "written"):
        if run("normaliz", "-x=1", name, cwd=tmp_path).returncode != 0:
            pytest.skip("Normaliz 3.9 fails on some hulls with lines")
        hull = tmp_path / f"{name}.IntHull.out"
        if "\n0 module generators" in "\n" + (tmp_path / f"{name}.out").read_text() or (
            not hull.exists()
        ):
            hull.write_text("")
        assert_passes_audit(tmp_path / "given.in", hull)


@pytest.mark.skipif(not shutil.which("lrs"), reason="lrs is not installed")
@pytest.mark.parametrize("seed", SEEDS)
def test_lrs_converts_the_hull_both_ways(tmp_path, seed):
    problem = tmp_path / "given.in"
    problem.write_text(random_normaliz_file(seed))
    answer("facets", problem, "--format", "ine", "--output", tmp_path / "hull.ine")
    output_of("lrs", "hull.ine", "lrs.ext", cwd=tmp_path)
    assert_passes_audit(problem, tmp_path / "lrs.ext")
    if answer("generators", problem):
        answer("generators", problem, "--format", "ext", "--output", tmp_path / "hull.ext")
        output_of("lrs", "hull.ext", "lrs.ine", cwd=tmp_path)
        assert answer("facets", tmp_path / "lrs.ine") == answer("facets", problem)
