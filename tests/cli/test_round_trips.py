"""Random integer models, as CBC and GLPK export them, keep the exporter's optimum.

KNAPHULL_MODELS is their number.
"""

import gzip
import itertools
import os
import random
import re
import shutil
from fractions import Fraction
from typing import NamedTuple

import pytest
from programs import knaphull, output_of

MODELS = int(os.environ.get("KNAPHULL_MODELS", "25"))
# No variable is larger in size. Rows say so where bounds do not.
REACH = 4


class Model(NamedTuple):
    bounds: list
    # Coefficients, least value, greatest value.
    rows: list
    costs: list
    constant: int


def random_model(seed):
    pick = random.Random(seed)
    size = pick.randint(1, 4)
    inside = [pick.randint(-2, 3) for _ in range(size)]
    bounds, rows = [], []
    for i, x in enumerate(inside):
        lower = pick.choice([None, min(x, 0), x - pick.randint(0, 2)])
        upper = pick.choice([None, max(x, 1), x + pick.randint(0, 1)])
        bounds.append((lower, upper))
        unit = [int(i == k) for k in range(size)]
        rows += [(unit, -REACH, None)] * (lower is None) + [(unit, None, REACH)] * (upper is None)
    for _ in range(pick.randint(1, 3)):
        row = [Fraction(pick.randint(-9, 9), pick.choice([1, 1, 2, 4])) for _ in range(size)]
        value = sum(a * x for a, x in zip(row, inside))
        # Now and then no point is feasible.
        least = value - pick.randint(-1, 8)
        most = least + pick.randint(1, 12)
        rows.append((row, *pick.choice([(least, None), (None, most), (least, most), (value,) * 2])))
    costs = [Fraction(pick.choice([-7, -3, -2, -1, 1, 2, 5]), pick.choice([1, 2])) for _ in inside]
    return Model(bounds, rows, costs, pick.choice([0, 0, pick.randint(-9, 9)]))


def minimum(model):
    def dot(row, point):
        return sum(a * x for a, x in zip(row, point))

    def within(value, least, most):
        return (least is None or least <= value) and (most is None or value <= most)

    ranges = [[x for x in range(-REACH, REACH + 1) if within(x, *pair)] for pair in model.bounds]
    values = (
        dot(model.costs, point) + model.constant
        for point in itertools.product(*ranges)
        if all(within(dot(row, point), least, most) for row, least, most in model.rows)
    )
    return min(values, default=None)


def mps_text(model, objective_rhs):
    """States every bound, so that both solvers read the same model."""

    def line(kind, first, second, value=None):
        return f" {kind:2} {first:8}  {second:8}  {'' if value is None else float(value)}".rstrip()

    rows, columns, sides, ranges, bounds = [], [], [line("", "RHS", "COST", objective_rhs)], [], []
    for k, (_, least, most) in enumerate(model.rows):
        kind = "E" if least == most else "L" if least is None else "G"
        rows.append(f" {kind}  R{k}")
        sides.append(line("", "RHS", f"R{k}", most if least is None else least))
        if kind == "G" and most is not None:
            ranges.append(line("", "RNG", f"R{k}", most - least))
    for i, (lower, upper) in enumerate(model.bounds):
        columns.append(line("", f"X{i}", "COST", model.costs[i]))
        for k, (row, _, _) in enumerate(model.rows):
            columns += [line("", f"X{i}", f"R{k}", row[i])] if row[i] else []
        bounds.append(line("MI" if lower is None else "LO", "BND", f"X{i}", lower))
        bounds.append(line("PL" if upper is None else "UP", "BND", f"X{i}", upper))
    marker = "    M         'MARKER'                 '{}'"
    columns = [marker.format("INTORG"), *columns, marker.format("INTEND")]
    sections = ["NAME          RANDOM", "ROWS", " N  COST", *rows, "COLUMNS", *columns, "RHS"]
    return "\n".join([*sections, *sides, "RANGES", *ranges, "BOUNDS", *bounds, "ENDATA", ""])


def export_by_cbc(model, folder):
    (folder / "model").write_text(mps_text(model, -model.constant))
    exports = "-presolve off -export out.lp -export out.mps -solve -solu solution"
    output_of("cbc", "-import", "model", *exports.split(), cwd=folder)
    for packed in folder.glob("*.gz"):
        packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
    found = re.match(r"Optimal - objective value (\S+)", (folder / "solution").read_text())
    value = found and Fraction(found[1])
    # CBC's LP file has no trace of the objective's constant.
    return value, {"out.mps": value, "out.lp": found and value - model.constant}


def export_by_glpk(model, folder):
    (folder / "model").write_text(mps_text(model, model.constant))
    # GLPK's integer presolver takes 1 <= 9 x <= 4 for feasible.
    exports = "--nointopt --wlp out.lp --wmps fixed.mps --wfreemps free.mps -w solution"
    output_of("glpsol", "--freemps", "model", *exports.split(), cwd=folder)
    found = re.search(r"^s mip \d+ \d+ o (\S+)", (folder / "solution").read_text(), re.MULTILINE)
    value = found and Fraction(found[1]).limit_denominator(100)
    return value, dict.fromkeys(["out.lp", "fixed.mps", "free.mps"], value)


@pytest.mark.parametrize("seed", range(MODELS))
@pytest.mark.parametrize("solver, export", [("cbc", export_by_cbc), ("glpsol", export_by_glpk)])
def test_an_export_keeps_the_optimum(tmp_path, solver, export, seed):
    if not shutil.which(solver):
        pytest.skip(f"{solver} is not installed")
    model = random_model(seed)
    optimum, files = export(model, tmp_path)
    assert optimum == minimum(model)
    for name, value in files.items():
        result = knaphull("minimize", tmp_path / name)
        expected = "infeasible" if value is None else f"value {value}"
        shown = (tmp_path / name).read_text() + result.stderr
        assert result.stdout.partition("\n")[0] == expected, shown
