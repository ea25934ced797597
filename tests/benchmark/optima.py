"""The benchmark's section on linear optima, beside CBC and GLPK."""

import json
import re
import shutil
import statistics
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

import cells
import knapsacks
import problems
from measure import Measurement, measure
from programs import Programs

# A peer's time matters up to this many times knaphull's, so it is not given much longer.
PEER_PATIENCE = 4


@dataclass(frozen=True)
class Model:
    name: str
    path: Path
    command: str
    optimum: Fraction | None = None


@dataclass(frozen=True)
class Peer:
    result: Measurement | None
    is_wrong: bool = False

    @property
    def is_right(self) -> bool:
        return self.result is not None and self.result.finished and not self.is_wrong

    @property
    def cell(self) -> str:
        return cells.time(self.result) + (", wrong" if self.is_wrong else "")


@dataclass(frozen=True)
class Outcome:
    ours: Measurement
    peers: list[Peer]
    checking: Measurement | None
    formal: Measurement | None

    @property
    def against_peers(self) -> float:
        """knaphull's time over that of the faster peer that is right; 0 if neither is."""
        times = [peer.result.seconds for peer in self.peers if peer.result and peer.is_right]
        return self.ours.seconds / min(times) if times else 0


def stored(run: Programs) -> list[Model]:
    models = [Model(row["case"], next(problems.CASES.glob(f"hard/{row['case']}.*")),
                    row["command"], Fraction(row["value"])) for row in problems.rows("hard.tsv")]
    for command in ("maximize", "minimize"):
        models += [Model(path.stem, path, command) for path in getattr(run.options, command)]
    return [model for model in models if re.fullmatch(run.options.only, model.name)]


def fresh(folder: Path, family: str, seed: int) -> Model:
    items, capacity = knapsacks.fresh(family, seed)
    path = folder / f"{family}-seed{seed}.json"
    path.write_text(json.dumps({"weights": [weight for weight, _ in items], "capacity": capacity,
                                "profits": [profit for _, profit in items],
                                "upper": [1] * len(items)}), encoding="utf-8")
    return Model(path.stem, path, "maximize")


def for_peers(run: Programs, model: Model) -> Path:
    """Any other file than LP or MPS must hold a 0/1 knapsack."""
    if model.path.suffix in (".lp", ".mps"):
        return model.path
    problem = json.loads(run.own_run("knaphull", "convert", model.path, "--to", "json").output)
    row, gain = problem["constraints"][0], problem["objective"]["coefficients"]

    def terms(coefficients: list[int]) -> str:
        return "".join(f" + {entry} x{i}\n" for i, entry in enumerate(coefficients))

    names = "".join(f" x{i}\n" for i in range(len(row["coefficients"])))
    path = run.scratch / f"{model.name}.lp"
    path.write_text(f"Maximize\n gain:{terms(gain)}Subject To\n"
                    f" room:{terms(row['coefficients'])} <= {row['rhs']}\nBinary\n{names}End\n",
                    encoding="utf-8")
    return path


def ask_peers(run: Programs, model: Model, ours: Measurement, optimum: Fraction) -> list[Peer]:
    path, report = for_peers(run, model), run.scratch / "glpk.txt"
    cap = max(run.options.mip_cap, round(PEER_PATIENCE * ours.seconds, 1))
    effort = replace(run.brief_peer, cap_seconds=cap, once_above_seconds=0.1)
    kind = "--lp" if path.suffix == ".lp" else "--freemps"
    peers = []
    for command, pattern in (
            (["cbc", str(path), "solve"], r"Objective value: +(\S+)"),
            (["glpsol", kind, str(path), "--write", str(report)], r"s mip \d+ \d+ o (\S+)")):
        report.unlink(missing_ok=True)
        result = measure(command, effort, run.scratch) if shutil.which(command[0]) else None
        # Only GLPK writes one, and only if it finishes.
        written = report.read_text() if report.exists() else ""
        found = result and re.search(pattern, result.output.decode() + written)
        # GLPK prints 15 digits, and what it does not print is no error of its search.
        tolerance = max(Fraction(1, 100), abs(Fraction(optimum)) / 10**14)
        is_right = found and abs(Fraction(found[1]) - optimum) < tolerance
        peers.append(Peer(result, result is not None and result.finished and not is_right))
    return peers


def solve(run: Programs, model: Model) -> Outcome:
    certificate = run.scratch / f"{model.name}.cert"
    ours = run.own_run("knaphull", model.command, model.path, "--threads", "1", "--certificate",
                       certificate)
    if not ours.finished:
        return Outcome(ours, [], None, None)
    optimum = Fraction(ours.output.split()[1].decode())
    if model.optimum not in (None, optimum):
        run.fault(f"{model.name}: knaphull gives {optimum}, not {model.optimum}")
    checking, formal = run.both_checks(certificate)
    return Outcome(ours, ask_peers(run, model, ours, optimum), checking, formal)


def stored_rows(run: Programs) -> Iterator[list[str]]:
    for model in stored(run):
        outcome = solve(run, model)
        yield [model.name, cells.time(outcome.ours), cells.memory(outcome.ours),
               *([peer.cell for peer in outcome.peers] or ["", ""]),
               cells.figure(outcome.against_peers) if outcome.against_peers else "",
               cells.time(outcome.checking), cells.time(outcome.formal)]


def family_rows(run: Programs) -> Iterator[list[str]]:
    for family in knapsacks.FAMILIES:
        if not run.options.seeds or not re.fullmatch(run.options.only, family):
            continue
        outcomes = [solve(run, fresh(run.scratch, family, seed)) for seed in run.options.seeds]
        times = [outcome.ours.seconds for outcome in outcomes]
        answered = [outcome.peers for outcome in outcomes if outcome.peers]
        tallies = [f"{sum(peers[k].is_right for peers in answered)} right,"
                   f" {sum(peers[k].is_wrong for peers in answered)} wrong" for k in (0, 1)]
        worst = max(outcome.against_peers for outcome in outcomes)
        formal = [outcome.formal.seconds / outcome.checking.seconds for outcome in outcomes
                  if outcome.formal and outcome.checking]
        slowest = outcomes[times.index(max(times))].ours
        yield [family, cells.duration(statistics.median(times)), cells.time(slowest),
               *tallies, cells.figure(worst) if worst else "",
               cells.figure(max(formal)) if formal else ""]


def optima(run: Programs) -> None:
    """hard knapsacks, stored and fresh, beside CBC and GLPK"""
    cells.print_table("Linear optima", ["Case", "knaphull", "Memory", "CBC", "GLPK",
                                        "Over the faster right peer", "knaphull-check",
                                        "Formal checker"], stored_rows(run))
    cells.print_table(f"Fresh knapsacks, {len(run.options.seeds)} of each family",
                      ["Family", "Median", "Slowest", "CBC", "GLPK",
                       "Most over the faster right peer", "Most formal / C++"], family_rows(run))
