"""The benchmark's section on shadows and best trade-offs."""

import hashlib
from collections.abc import Iterator

import cells
import item_families
import problems
import tables
from measure import Measurement
from problems import Case
from programs import Programs


def stored() -> list[Case]:
    return [Case(problems.CASES / "shadows" / f"{row['name']}.json", int(row["vertices"]),
                 row["sha256"], int(row["facets"])) for row in problems.rows("shadows.tsv")]


def confirm(run: Programs, case: Case, vertices: Measurement, facets: Measurement) -> None:
    if vertices.finished and case.sha256:
        if not hashlib.sha256(vertices.output).hexdigest().startswith(case.sha256):
            run.fault(f"{case.name}: knaphull gives other vertices")
    if facets.finished and case.facets not in (None, count := facets.output.count(b"<=")):
        run.fault(f"{case.name}: knaphull gives {count} facets, not {case.facets}")


def rows(run: Programs, cases: list[Case], command: str, *flags: str) -> Iterator[list[str]]:
    for case in run.chosen(cases):
        certificate = run.scratch / f"{case.name}.cert"
        vertices = run.own_run("knaphull", command, case.path, "--threads", "1", *flags)
        facets = run.own_run("knaphull", "facets", case.path, "--threads", "1", *flags,
                             "--certificate", certificate)
        confirm(run, case, vertices, facets)
        if not (vertices.finished and facets.finished):
            yield [case.name, "", "", cells.time(vertices), cells.time(facets)] + [""] * 5
            continue
        table = tables.facets(run, case.path, facets.output)
        yield [case.name, f"{cells.vertex_count(vertices) - vertices.output.count(b'ray'):,}",
               f"{facets.output.count(b'<='):,}", cells.time(vertices), cells.time(facets),
               cells.memory(facets), *cells.checkers(*run.both_checks(certificate)),
               cells.time(table) if table else ""]


def thread_rows(run: Programs) -> Iterator[list[str]]:
    for case in run.chosen([case for case in stored() if case.name == "items-100-onto-3"]):
        one, two = (run.own_run("knaphull", "vertices", case.path, "--threads", threads)
                    for threads in ("1", "2"))
        if one.finished and two.finished and one.output != two.output:
            run.fault(f"{case.name}: two threads give other vertices")
        yield [case.name, cells.time(one), cells.time(two), cells.ratio(one, two)]


def shadows(run: Programs) -> None:
    """shadows and best trade-offs, stored and fresh, beside a plain table for each facet"""
    def fresh(families: dict[str, item_families.Recipe]) -> list[Case]:
        return list(map(Case, item_families.fresh(families, run.options.seeds, run.scratch)))

    headings = ["Case", "Vertices", "Facets", "Time for vertices", "Time for facets", "Memory",
                *cells.CHECKERS, "A table for each facet"]
    cells.print_table("Shadows", headings,
                      rows(run, stored() + fresh(item_families.SHADOWS), "vertices"))
    trade_offs = list(map(Case, run.options.pareto)) + fresh(item_families.PARETO)
    cells.print_table("Best trade-offs", headings,
                      rows(run, trade_offs, "generators", "--pareto", "max"))
    cells.print_table("A shadow on two threads", ["Case", "One thread", "Two threads", "Speed-up"],
                      thread_rows(run))
