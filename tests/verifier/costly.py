"""Short certificates that ask for much memory, each with the verdict that it gets instead."""

from collections.abc import Iterator

MANY = 4000
LONG = "9" * 5000
ONE_POINT = "sweep 0 0 1\npoint\nvertex |\n"


def problem(lower: str, upper: str, constraints: str = "", claim: str = "vertices",
            version: int = 1) -> str:
    return (f"knaphull-certificate {version}\nvariables {len(lower.split())}\nlower {lower}\n"
            f"upper {upper}\n{constraints}claim {claim}\n")


def origin(variables: int, constraints: str = "", claim: str = "vertices") -> str:
    return problem("0 " * variables, "0 " * variables, constraints, claim)


def growing_bounds(others: int, rounds: int) -> str:
    """Each round lengthens the bounds of x1 and x2. The last step hands them to the others."""
    rows = (f"constraint >= 0 | 1:1 2:-{LONG}\nconstraint >= 0 | 1:-1 2:1\n"
            f"constraint >= 0 | -1 0 {'1 ' * others}\n")
    return (problem("1 1" + " *" * others, "* *" + " 0" * others, rows)
            + "tighten 1:1\ntighten 2:1\n" * rounds + "empty 3:1\nend\n")


def postponed_ends(digits: int, forms: int) -> str:
    end = "9" * digits
    return (problem("-" + end, end) + "form 1\n" * forms
            + "".join(f"split {row} 0\n" for row in range(2, forms + 2)))


def repeated_vertex(variables: int, constraints: int, times: int) -> str:
    return (origin(variables, "constraint <= 1 |\n" * constraints)
            + "".join(f"tighten {row + 1}:1\n" for row in range(constraints))
            + f"sweep 0 0 {times}\n" + "point\n" * times + "vertex |\n" * times + "end\n")


def many_candidates(variables: int, sweeps: int, points: int) -> str:
    leaves = (f"split 1 {x}\nsweep 0 0 {points}\n" + f"point 1:{x}\n" * points
              for x in range(sweeps))
    return problem("0 " * variables, f"{sweeps} " + "0 " * (variables - 1)) + "".join(leaves)


def long_combination(variables: int, pairs: int) -> str:
    """The last variable takes 0, 1 and 2, and 1 is a mean of very many others."""
    return (problem("0 " * variables, "0 " * (variables - 1) + "2")
            + f"sweep 1 0 3\nlevel {variables}:1 | {variables}:1 | 1 | | 1 |\n"
            + f"point\npoint {variables}:1\npoint {variables}:2\nvertex |\nreject {variables}:1"
            + f" | 1 | | 1 | {variables}:2" * pairs + f"\nvertex {variables}:2 |\nend\n")


def simplex(variables: int) -> str:
    """The origin and the unit vectors, each in a box of its own."""
    units = range(1, variables + 1)
    return (problem("0 " * variables, "1 " * variables, f"constraint <= 1 | {'1 ' * variables}\n")
            + "tighten 1\n" + "".join(f"split {i} 0\n" for i in units) + "sweep 0 0 1\npoint\n"
            + "".join(f"tighten 1\nsweep 0 0 1\npoint {i}:1\n" for i in reversed(units))
            + "vertex |\n" + "".join(f"vertex {i}:1 |\n" for i in reversed(units)) + "end\n")


def long_fillings(copies: int) -> str:
    """Each number is one word long, but the states are three."""
    big = 2**59
    return (problem("0 0", f"{copies} {copies}", f"constraint = 1 | {big} {-big - 2}\n", version=2)
            + f"fillings {big} | {-big} | 1 1 | 0 1\nend\n")


def counting(first: int, last: int) -> str:
    return " ".join(map(str, range(first, last + 1)))


def orthant(variables: int) -> str:
    return (problem("0 " * variables, "1 " * variables, version=2)
            + f"corners 0 | {counting(1, variables)} |\n"
            + f"replay lists | {counting(1, variables + 1)}\nend\n")


def chain_of_lines(links: int) -> str:
    """The rows give one line ever longer entries, and the last hands those to all other lines."""
    n, big = 2 * links, "9" * 100
    rows = "".join(f"constraint = 0 | {i}:1 {i + 1}:-{big}\n" for i in range(1, links))
    rows += f"constraint = 0 | {'0 ' * (links - 1)}{'1 ' * (links + 1)}\n"
    return (problem("0 " * n, "0 " * n, rows, version=2)
            + f"corners 0 | {counting(n + 1, n + links)} | {counting(n + 1, n + links)}\n"
            + "replay scan | " + " ".join(f"{i} {i + links}" for i in range(1, links + 1))
            + f" {n + 1}\nend\n")


def costly_certificates() -> Iterator[tuple[str, str, str]]:
    """A title, a certificate, and a part of the first line that both checkers print."""
    yield "bounds that grow", growing_bounds(1, 300), "--max-growth"
    yield "bounds that grow and spread", growing_bounds(MANY, 300), "--max-words"
    yield ("a long bound that spreads",
           problem("0 " * MANY, "* " * MANY, f"constraint <= {LONG * 20} | {'1 ' * MANY}\n")
           + "tighten 1\n", "--max-words")
    for digits in (19, 39, 308, 2000):
        yield f"postponed ends of {digits} digits", postponed_ends(digits, 3000), "--max-words"
    yield ("a combination that cites itself",
           origin(2 * MANY) + "sweep 0 0 1\npoint\nreject" + " | 1 |" * MANY + "\nend\n", "itself")
    yield "a long combination", long_combination(MANY, MANY // 2), "VERIFIED"
    yield "many candidates", many_candidates(MANY, 4, 2000), "cut short"
    yield "a vertex with many rows, repeated", repeated_vertex(1, 2000, MANY), "--max-words"
    yield "a vertex with many variables, repeated", repeated_vertex(MANY, 0, 2000), "REJECTED"
    yield "a simplex", simplex(1000), "VERIFIED"
    yield ("many sparse rows",
           origin(3000, "constraint = 0 | 3000:1\n" * 3000) + "unit 2\n" + ONE_POINT + "end\n",
           "VERIFIED")
    yield ("many skips", origin(1, "constraint = 0 | 1\n" * 3000) + "sweep 0 3000 0\n"
           + "skip 1\n" * 3000, "--max-words")
    yield ("many levels", origin(3000) + "sweep 3000 0 0\n"
           + "level 3000:1 | 3000:1 | 1 | | 1 |\n" * 3000, "--max-words")
    convex = origin(MANY, claim="maximum") + ONE_POINT
    yield ("many affine terms",
           convex + f"objective {MANY}\n" + f"affine 1 0 | {MANY}:1\n" * MANY, "--max-words")
    yield ("many squares", convex + f"objective 1\nquadratic 0 {MANY} 1\n"
           + f"square 1 | {MANY}:1\n" * MANY, "REJECTED")
    yield ("a square with a long weight",
           origin(128, claim="maximum") + ONE_POINT
           + f"objective 1\nquadratic 0 1 1\nsquare {LONG * 20} | {'1 ' * 128}\n", "--max-words")
    yield ("a huge power at many vertices",
           simplex(100).replace("claim vertices", "claim maximum").removesuffix("end\n")
           + "objective 2\naffine 1 3 |\npower 1300000\noptimum\nend\n", "--max-words")
    bounding = problem("0", "0", claim="maximum bounds", version=3)
    yield ("a long denominator in many terms",
           bounding + f"objective {MANY + 2}\naffine {LONG * 100} 0 |\n" + "affine 1 0 |\n" * MANY
           + f"sum {MANY + 1}\noptimum\n", "--max-words")
    yield ("a table of a long range",
           problem("0", "9" * 12, claim="maximum bounds", version=3)
           + "objective 1\naffine 1 0 | 1\noptimum\nbound 1\ntable | | 1 1\nend\n", "--max-cells")
    yield ("many long rows of chords",
           problem("0 " * MANY, "1 " * MANY, claim="maximum bounds", version=3)
           + f"objective 1\naffine 1 0 | {'1 ' * MANY}\noptimum\nbound 2000\n"
           + f"chords {LONG[:1000]} |\n" * 2000, "--max-words")
