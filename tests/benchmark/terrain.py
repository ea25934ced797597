"""The benchmark's sections on facets: the terrain, and the baseline release."""

import statistics
from collections.abc import Iterator
from dataclasses import replace

import cells
import families
import problems
from measure import Measurement
from problems import Case
from programs import Programs

# Below this, Normaliz's time is too short for a ratio to say much.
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
                      families.fresh(run.scratch, seed))

    def rows() -> Iterator[list[str]]:
        for case in run.chosen([problems.stored("cuts-7")]):
            one, two = run.facets(case), run.facets(case, threads=2)
            yield [case.name, cells.time(one), cells.memory(one), cells.time(two),
                   cells.memory(two), cells.ratio(one, two)]

    cells.print_table("Facets on two threads", ["Case", "One thread", "Memory", "Two threads",
                                                "Memory", "Speed-up"], rows())


def baseline(run: Programs) -> None:
    """vertices and facets of the confirmed cases, beside the baseline release"""
    def rows() -> Iterator[list[str]]:
        for case in run.chosen(problems.confirmed()):
            vertices = run.knaphull(case, effort=replace(run.own, once_above_seconds=1))
            facets, old = run.facets(case), run.baseline_facets(case)
            old_vertices = run.baseline_vertices(case)
            yield [case.name, cells.time(vertices), cells.ratio(old_vertices, vertices),
                   facet_count(facets), cells.time(facets), cells.time(old),
                   cells.ratio(old, facets)]

    cells.print_table("Beside the baseline", ["Case", "Vertices: time", "Gain", "Facets", "Time",
                                              "Baseline", "Gain"], rows())
