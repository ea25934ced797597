"""The forms of arguments that the Python package of the first release took."""

import array
import ctypes

import knaphull
import pytest


class Indexed:
    """Like SymPy's matrices, it iterates without having __iter__."""

    def __init__(self, entries):
        self.entries = list(entries)

    def __getitem__(self, index):
        return self.entries[index]


class Tensor(Indexed):
    def __index__(self):
        raise TypeError("only a scalar is an index")


class Bits(Indexed):
    def __index__(self):
        return 3


def c_array(entries):
    return (ctypes.c_int * len(entries))(*entries)


SEQUENCES = [list, tuple, iter, bytes, dict.fromkeys, lambda x: array.array("i", x),
             c_array, Indexed, Tensor]


@pytest.mark.parametrize("make", SEQUENCES)
def test_any_sequence_serves_wherever_a_list_does(make):
    assert knaphull.knapsack(make([4, 5]), 47, upper=make([3, 4])).upper == (3, 4)
    rows = Indexed([Indexed([make([4, 5]), "<=", 47])])
    problem = knaphull.Problem(rows, make([1, 2]), make([3, 4]), Indexed("ab"))
    assert problem == knaphull.Problem([([4, 5], "<=", 47)], [1, 2], [3, 4], ["a", "b"])
    assert knaphull.maximize(problem, knaphull.LinearObjective(make([1, 2]))).value == 11
    assert knaphull.from_matrix([make([4, 5])], make([47]), upper=make([3, 4])).upper == (3, 4)


def test_an_integer_that_can_be_indexed_is_one_bound():
    assert knaphull.knapsack([4, 5], 47, upper=Bits([1, 1])).upper == (3, 3)
    with pytest.raises(TypeError, match="upper: expected an integer, not float"):
        knaphull.knapsack([4, 5], 47, upper=3.0)


@pytest.mark.parametrize("word", [str, str.encode, lambda text: bytearray(text.encode())])
def test_the_words_of_read_may_be_bytes(tmp_path, word):
    (tmp_path / "items").write_bytes(b"name;weight\ncaf\xe9;1,500\n")
    problem = knaphull.read(tmp_path / "items", capacity=3, upper=2, format=word("csv"),
                            encoding=word("windows-1252"), decimal_mark=word("comma"))
    assert (problem.names, problem.constraints) == (("café",), (((3,), "<=", 6),))


def test_the_notes_on_a_claimed_file_are_warnings(tmp_path):
    (tmp_path / "claimed").write_text('{"vertices": [[0], [2]], "rays": 0}')
    with pytest.warns(UserWarning, match="'rays' is not audited"):
        assert knaphull.audit(knaphull.knapsack([2], 5), tmp_path / "claimed") == []
