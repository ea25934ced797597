"""The Python package."""

import doctest
import os
import pickle
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import knaphull
import pytest
from programs import CASES, HAS_CGAL, LONG, PAPER_VERTICES, examples, output_of, proved_by

PAPER = [(0, 0), (0, 9), (3, 7), (8, 3), (11, 0)]
SACK = knaphull.knapsack([4, 5], 47)


class Foreign:
    """An integer of another library, such as Sage or NumPy."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def confirmed(case):
    lines = (CASES / f"{case}.vertices").read_text().splitlines()
    return [tuple(map(int, line.split())) for line in lines]


@pytest.mark.parametrize("method", ["adaptive", "brimkov", "hayes-larman"])
def test_vertices(method):
    assert knaphull.vertices([4, 5], 47, method=method, arithmetic="exact", threads=1) == PAPER
    assert knaphull.vertices(map(Foreign, (4, 5)), Foreign(47), method=method) == PAPER


@pytest.mark.parametrize("case", ["knapsack/word-edge-128", "general/three-rows", "general/cube"])
def test_files(case):
    problem = knaphull.read(CASES / f"{case}.json")
    assert knaphull.vertices(pickle.loads(pickle.dumps(problem))) == confirmed(case)


@pytest.mark.parametrize("bits", [0, 62, 63, 64, 127, 128, 30_000])
def test_integers_of_any_size(bits):
    low, high = -(2**bits), 2**bits + 1
    problem = knaphull.Problem(lower=[low], upper=[high])
    assert knaphull.vertices(problem) == [(low,), (high,)]
    assert knaphull.minimize(problem, [Fraction(1, high)]).value == Fraction(low, high)


def test_general_problems():
    halves = knaphull.Problem([([Fraction(2), Fraction(5, 2)], "<=", Fraction(47, 2))])
    assert halves == SACK
    assert knaphull.vertices(knaphull.knapsack([4, 5], 47, "=", [5, None])) == [(3, 7)]
    empty = knaphull.knapsack([4, 6], 47, "=")
    assert knaphull.vertices(empty) == []
    assert [knaphull.maximize(empty, goal) for goal in ([1, 1], "x1^2", sum)] == [None] * 3


def test_each_kind_of_objective():
    assert knaphull.maximize([4, 5], 47, [5, 6]) == (58, (8, 3), False)
    assert knaphull.maximize(SACK, objective=[5, 6], method="brimkov") == (58, (8, 3), False)
    assert knaphull.maximize(SACK, knaphull.LinearObjective((5, 6), -8)).value == 50
    concave = "min(3 - x1, 2 - x2) - x1^2/100"
    assert knaphull.minimize(SACK, concave) == (Fraction(-921, 100), (11, 0), False)
    assert knaphull.maximize(SACK, lambda x: (5 * x[0] + 6 * x[1]) ** 2) == (3364, (8, 3), True)
    assert knaphull.minimize(SACK, lambda x: -x[1]) == (-9, (0, 9), True)
    assert knaphull.maximize(knaphull.read(CASES / "optimum" / "burkardt-p07.json")).value == 1458


def test_a_files_names_and_warnings(tmp_path):
    (tmp_path / "items.csv").write_text("name,weight\nÄpfel,1.23457E+15\nnut,5\n", "utf-8")
    with pytest.warns(UserWarning, match=r"1\.23457E\+15"):
        assert knaphull.read(tmp_path / "items.csv", capacity=47).names == ("Äpfel", "nut")


@pytest.mark.skipif(not HAS_CGAL, reason="built without CGAL")
def test_facets():
    assert knaphull.facets([2], 5) == [((-1,), "<=", 0), ((1,), "<=", 2)]
    hull = knaphull.Problem(knaphull.facets(SACK), lower=[None, None])
    assert len(hull.constraints) == 5 and knaphull.vertices(hull, cross_check=True) == PAPER


def test_certificates(tmp_path):
    proof = tmp_path / "proof"
    knaphull.vertices(SACK, certificate=proof, verify=False)
    assert knaphull.check(proof, SACK).result == proved_by(proof) == PAPER_VERTICES
    with pytest.raises(knaphull.CheckFailed, match="another problem"):
        knaphull.check(proof, knaphull.knapsack([4, 5], 48))
    proof.write_text(proof.read_text().removesuffix("end\n"))
    with pytest.raises(knaphull.CheckFailed, match="line"):
        knaphull.check(proof)


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: knaphull.vertices([4, 0], 47), ValueError, "weight"),
        (lambda: knaphull.vertices([], 47), knaphull.InputError, "weight"),
        (lambda: knaphull.vertices([4, 5], -1), knaphull.InputError, "capacity"),
        (lambda: knaphull.vertices([4.0, 5], 47), TypeError, "weights: expected an integer"),
        (lambda: knaphull.vertices([4, 5]), TypeError, "a capacity"),
        (lambda: knaphull.vertices(SACK, 47), TypeError, "a Problem, or"),
        (lambda: knaphull.vertices(SACK, thread=2), TypeError, "'thread'"),
        (lambda: knaphull.vertices(SACK, threads=-1), knaphull.InputError, "threads"),
        (lambda: knaphull.vertices(SACK, method="fast"), knaphull.InputError, "method"),
        (lambda: knaphull.vertices(SACK, time_limit=float("nan")), ValueError, "time_limit"),
        (lambda: knaphull.vertices(SACK, certificate="/dev/full"), OSError, "No space left"),
        (lambda: knaphull.vertices(SACK, certificate="a\0b"), ValueError, "not a file name"),
        (lambda: knaphull.vertices(knaphull.knapsack([4], 9, ">=")), ValueError, "unbounded"),
        (lambda: knaphull.vertices(knaphull.read(LONG), time_limit=0.01), TimeoutError, "limit"),
        (lambda: knaphull.Problem([([1, 2], "<=", 3)], upper=[1]), ValueError, "length"),
        (lambda: knaphull.Problem([([1, 2], "<", 3)]), ValueError, "relation"),
        (lambda: knaphull.Problem(), ValueError, "no variable"),
        (lambda: knaphull.maximize(SACK), knaphull.InputError, "no objective"),
        (lambda: knaphull.maximize(SACK, [1]), knaphull.InputError, "1 coefficients"),
        (lambda: knaphull.maximize(SACK, "x1*x2"), knaphull.InputError, "convex"),
        (lambda: knaphull.maximize(SACK, lambda x: x[0] / 3), TypeError, "not float"),
        (lambda: knaphull.maximize(SACK, lambda x: x[2]), IndexError, "index"),
        (lambda: knaphull.read("absent.json"), knaphull.IoError, "absent.json"),
        (lambda: knaphull.check("absent"), knaphull.IoError, "absent: No such file"),
        (lambda: knaphull.check(CASES), knaphull.IoError, "Is a directory"),
    ],
)
def test_errors(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_other_threads_run_meanwhile_and_ctrl_c_stops_the_call(tmp_path):
    running = threading.Event()

    def interrupt():
        running.wait()
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        problem = knaphull.read(LONG)
        knaphull.vertices(problem, certificate=tmp_path / "c", progress=lambda *_: running.set())
    signal.signal(signal.SIGINT, previous)
    assert list(tmp_path.iterdir()) == []


def test_progress_runs_on_the_calling_thread_and_may_raise():
    def progress(stage, done, total):
        raise LookupError(threading.get_ident(), stage, done <= total)

    with pytest.raises(LookupError) as raised:
        knaphull.vertices(knaphull.read(LONG), progress=progress)
    assert raised.value.args == (threading.get_ident(), "search", True)


def test_many_threads_at_once():
    case = "knapsack/word-edge-128"
    problem = knaphull.read(CASES / f"{case}.json")
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(knaphull.vertices, [problem] * 64)) == [confirmed(case)] * 64


def test_the_interpreter_may_end_during_a_call():
    script = f"""
import knaphull, threading
running = threading.Event()
call = lambda: knaphull.vertices(knaphull.read({str(LONG)!r}), progress=lambda *_: running.set())
threading.Thread(target=call, daemon=True).start()
print(running.wait())
"""
    assert output_of(sys.executable, "-c", script) == "True\n"


@pytest.mark.skipif(not HAS_CGAL, reason="built without CGAL")
def test_the_examples_in_the_manual_and_the_docstrings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for page, blocks in examples("pycon").items():
        runner.run(doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0))
    assert runner.failures == 0 and runner.tries > 0
    docstrings = doctest.testmod(sys.modules["knaphull._solve"])
    assert docstrings.failed == 0 and docstrings.attempted > 0
