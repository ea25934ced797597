"""Lists that the first release audited. Each is right for the paper's example."""

import json

import pytest
from programs import PAPER, PAPER_VERTICES, knaphull

POINTS = [[0, 0], [0, 9], [3, 7], [8, 3], [11, 0]]
COMMAS = PAPER_VERTICES.replace(" ", ",")
HOMOGENEOUS = "".join(f"1 {x} {y}\n" for x, y in POINTS)


def audit(claimed):
    return knaphull("audit", *PAPER, "--claimed", "-", "--quiet", input=claimed)


def normaliz(vertices, rays):
    return (f"embedding dimension = 3\n\n{len(vertices)} vertices of polyhedron:\n"
            + "".join(f"{x} {y} {z}\n" for x, y, z in vertices)
            + f"\n{len(rays)} extreme rays of recession cone:\n"
            + "".join(f"{x} {y} {z}\n" for x, y, z in rays))


@pytest.mark.parametrize("key", ["rays", "lines"])
@pytest.mark.parametrize("value", [
    0, 5, None, False, "none", {"count": 0}, [0, 1], ["a comment"], [[0, 1, 0]], [[]],
    [["a", "b"]], [[1, 0], None], [{"from": 0, "to": 1}],
], ids=json.dumps)
def test_json_keys_that_hold_no_directions(key, value):
    done = audit(json.dumps({"vertices": POINTS, key: value}))
    assert (done.returncode, done.stdout) == (0, "")
    assert f"warning: '{key}' is not audited" in done.stderr


@pytest.mark.parametrize("others", [
    {"rays": [], "lines": []}, {"points": 5}, {"variables": 2}, {"variables": [1, 2]},
    {"variables": {"x2": "x1"}}, {"variables": ["x2", "x2"]},
], ids=json.dumps)
def test_other_json_keys(others):
    done = audit(json.dumps({**others, "vertices": POINTS}))
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_directions_beside_a_count_are_still_audited():
    done = audit(json.dumps({"vertices": POINTS, "rays": 0, "lines": [[1, 0]]}))
    assert done.returncode == 1 and done.stdout.startswith("not-a-vertex 1 0 ")


@pytest.mark.parametrize("claimed, warning", [
    ('"size" in cm,"y"\n' + COMMAS, "skipped as a header"),
    ('x,"y\n' + COMMAS, "skipped as a header"),
    ("\tfirst item\tsecond item\t\n" + PAPER_VERTICES, "skipped as a header"),
    ("dim=a,b\n# a comment\n" + COMMAS, ""),
    ("DIM = 2\n" + normaliz([(*point, 1) for point in POINTS], []), ""),
    ("*lrs\n* No feasible solution was missed\n" + PAPER_VERTICES, ""),
    ("# *lrs said: No feasible solution\n" + PAPER_VERTICES, ""),
    (f"V-representation\nlinearity 1 2\nbegin\n5 3 integer\n{HOMOGENEOUS}end\n", "as a point"),
    (normaliz([(*point, 1) for point in POINTS[:4]], [(22, 0, 2)]), "as a point"),
])
def test_other_lists(claimed, warning):
    done = audit(claimed)
    assert (done.returncode, done.stdout) == (0, "")
    assert warning in done.stderr and bool(warning) == bool(done.stderr)


def test_a_ray_among_the_vertices_of_normaliz_is_a_fault():
    done = audit(normaliz([*((*point, 1) for point in POINTS), (1, 0, 0)], []))
    assert done.returncode == 1 and done.stdout.startswith("not-a-vertex 1 0 ")
    assert "read as a ray" in done.stderr
