"""The benchmark's section on convex optima."""

import json
import re
from collections.abc import Iterator
from fractions import Fraction

import cells
import item_families
import problems
import tables
from problems import Case
from programs import Programs

OVER_MILLIONS_6 = ("x1^2 + x2^2 + x3^2 + x4^2 + x5^2 + x6^2",
                   "(1000003*x1 + 1618033*x2 + 1414213*x3 + 1732051*x4)^2 + abs(x5 - x6)")


def item_rows(run: Programs) -> Iterator[list[str]]:
    known = {row["name"]: int(row["value"]) for row in problems.rows("convex.tsv")}
    paths = [problems.CASES / "convex" / f"{name}.json" for name in known]
    paths += item_families.fresh(item_families.CONVEX, run.options.seeds, run.scratch)
    for case in run.chosen(list(map(Case, paths))):
        command = json.loads(case.path.read_text(encoding="utf-8"))["objective"]["sense"]
        certificate = run.scratch / f"{case.name}.cert"
        ours = run.own_run("knaphull", command, case.path, "--threads", "1", "--certificate",
                           certificate)
        row = [case.name, cells.time(ours), cells.memory(ours)]
        if not ours.finished:
            yield row + [""] * 4
            continue
        value = int(ours.output.split()[1])
        if value != known.get(case.name, value):
            run.fault(f"{case.name}: knaphull gives {value}, not {known[case.name]}")
        table = tables.optimum(run, case.path, command, value)
        yield [*row, *cells.checkers(*run.both_checks(certificate)),
               cells.time(table) if table else ""]


def baseline_rows(run: Programs) -> Iterator[list[str]]:
    questions = [row for row in problems.rows("optima.tsv")
                 if re.search(r"\^|abs|max|min", row["objective"])]
    questions += [{"case": "millions-6", "command": "maximize", "objective": objective}
                  for objective in OVER_MILLIONS_6]
    for question in questions:
        for case in run.chosen([problems.stored(question["case"].split("/")[-1])]):
            objective = question["objective"]
            command, flags = question["command"], ("--objective", objective)
            ours = run.own_run("knaphull", command, case.path, "--threads", "1", *flags)
            old = run.baseline(command, case, 1, run.options.baseline_cap, *flags)
            times = [cells.time(ours), cells.time(old), ""]
            if ours.finished and "value" in question:
                if Fraction(ours.output.split()[1].decode()) != Fraction(question["value"]):
                    run.fault(f"{case.name}: knaphull gives another optimum of {objective}")
            if ours.finished and old and old.finished:
                if ours.output != old.output:
                    run.fault(f"{case.name}: the baseline gives another optimum of {objective}")
                now, before = run.times_by_turns(command, case, *flags)
                times = [cells.duration(now), cells.duration(before), cells.figure(now / before)]
            yield [case.name, f"`{objective[:32]}`" + " ..." * (len(objective) > 32), *times]


def convex(run: Programs) -> None:
    """convex optima over many items, beside a plain table, and over few, beside the baseline"""
    cells.print_table("Convex optima", ["Case", "knaphull", "Memory", *cells.CHECKERS, "Table"],
                      item_rows(run))
    cells.print_table("Convex optima over few variables",
                      ["Case", "Objective", "knaphull", "Baseline", "Over the baseline"],
                      baseline_rows(run))
