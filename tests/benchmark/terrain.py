"""The benchmark's sections on the terrain, and on the baseline release."""

import statistics
from collections.abc import Iterator
from dataclasses import replace

import cells
import families
import problems
from measure import Measurement
from problems import Case
from programs import Programs

# Below this, a time is too short for a plain ratio to say much.
SUBSTANTIAL_SECONDS = 0.2


def facet_count(result: Measurement) -> str:
    return f"{result.output.count(b'<='):,}" if result.finished else ""


def print_terrain(run: Programs, title: str, cases: list[Case]) -> None:
    gains: list[tuple[float, str]] = []

    def rows() -> Iterator[list[str]]:
        for case in run.chosen(cases):
            whole = run.facets(case)
            vertices = run.knaphull(case, effort=run.brief)
            stage = run.facet_stage(case, vertices)
            given = run.normaliz_from_vertices(case, vertices)
            if stage and stage.finished and given and given.seconds > SUBSTANTIAL_SECONDS:
                gains.append((given.seconds / stage.seconds, case.name))
            quick = whole.finished and whole.seconds < 1
            yield [case.name, cells.vertices(vertices), facet_count(whole), cells.time(whole),
                   cells.time(run.normaliz(case)), cells.time(run.baseline_facets(case)),
                   cells.time(stage), cells.time(given), cells.ratio(given, stage),
                   cells.time(run.formal_facets(case) if quick else None)]

    cells.print_table(title, ["Case", "Vertices", "Facets", "knaphull", "Normaliz", "Baseline",
                              "Facet stage", "Normaliz, given the vertices", "Ratio",
                              "Formal checker"], rows())
    if gains:
        mean = statistics.geometric_mean(gain for gain, _ in gains)
        least = ", ".join(f"{name} ({cells.figure(gain)})" for gain, name in sorted(gains)[:3])
        print(f"\nOn the {len(gains)} cases where Normaliz, given the vertices, takes over"
              f" {SUBSTANTIAL_SECONDS:g} s, the geometric mean of the ratios is"
              f" {cells.figure(mean)}. The least are {least}.")


def terrain(run: Programs) -> None:
    """facets of the terrain and of fresh problems, beside Normaliz"""
    known = [case for case in problems.terrain() if case.facets is not None]
    print_terrain(run, "Facets of the terrain", known)
    for seed in run.options.seeds:
        print_terrain(run, f"Facets of fresh problems, seed {seed}",
                      families.fresh(run.scratch, seed, families.FOR_FACETS))

    def rows() -> Iterator[list[str]]:
        for case in run.chosen([problems.stored("cuts-7")]):
            one, two = run.facets(case), run.facets(case, threads=2)
            yield [case.name, cells.time(one), cells.memory(one), cells.time(two),
                   cells.memory(two), cells.ratio(one, two)]

    cells.print_table("Facets on two threads", ["Case", "One thread", "Memory", "Two threads",
                                                "Memory", "Speed-up"], rows())


def print_hulls(run: Programs, title: str, cases: list[Case]) -> None:
    def rows() -> Iterator[list[str]]:
        for case in run.chosen(cases):
            ours, old = run.knaphull(case, effort=run.brief), run.baseline_vertices(case)
            yield [case.name, cells.vertices(ours), cells.time(ours), cells.memory(ours),
                   cells.time(old), cells.ratio(old, ours),
                   cells.time(run.reference(case, run.brief_peer)), cells.time(run.normaliz(case))]

    cells.print_table(title, ["Case", "Vertices", "knaphull", "Memory", "Baseline", "Gain",
                              "Reference", "Normaliz"], rows())


def hulls(run: Programs) -> None:
    """vertices of the terrain and of fresh problems, beside the baseline and both peers"""
    print_hulls(run, "Vertices of the terrain",
                [case for case in problems.terrain() if case.vertices is not None])
    for seed in run.options.seeds:
        print_hulls(run, f"Vertices of fresh problems, seed {seed}",
                    families.fresh(run.scratch, seed, families.FOR_VERTICES))


def large(run: Programs) -> None:
    """problems that no other program finishes, on two threads; only on request"""
    cases = [case for case in problems.terrain() if case.vertices is None]
    cases += [problems.partitions(run.scratch, total) for total in (105, 150)]
    cases.append(problems.twelve_weights(run.scratch))

    def rows() -> Iterator[list[str]]:
        for case in run.chosen(cases):
            ours = run.knaphull(case, 2, replace(run.own, once_above_seconds=0))
            old = run.baseline_vertices(case, threads=2) if case.vertices else None
            yield [case.name, cells.vertices(ours), cells.time(ours), cells.memory(ours),
                   cells.time(old), cells.ratio(old, ours)]

    cells.print_table("Large hulls, on two threads",
                      ["Case", "Vertices", "Time", "Memory", "Baseline", "Gain"], rows())


def gain_cell(run: Programs, command: str, case: Case, old: Measurement | None,
              ours: Measurement) -> str:
    if old and all(result.finished and result.seconds < SUBSTANTIAL_SECONDS
                   for result in (old, ours)):
        return cells.figure(run.gain_by_turns(command, case))
    return cells.ratio(old, ours)


def baseline(run: Programs) -> None:
    """vertices and facets of the confirmed cases, beside the baseline release"""
    def rows() -> Iterator[list[str]]:
        for case in run.chosen(problems.confirmed()):
            vertices = run.knaphull(case, effort=replace(run.own, once_above_seconds=1))
            facets, old = run.facets(case), run.baseline_facets(case)
            old_vertices = run.baseline_vertices(case)
            yield [case.name, cells.time(vertices),
                   gain_cell(run, "vertices", case, old_vertices, vertices), facet_count(facets),
                   cells.time(facets), cells.time(old), gain_cell(run, "facets", case, old, facets)]
        for case in run.chosen([problems.stored(f"millions-{items}") for items in (6, 7, 8)]):
            vertices = run.knaphull(case)
            yield [case.name, cells.time(vertices),
                   cells.ratio(run.baseline_vertices(case), vertices), "", "", "", ""]

    cells.print_table("Beside the baseline", ["Case", "Vertices: time", "Gain", "Facets", "Time",
                                              "Baseline", "Gain"], rows())
