"""Markdown tables, and the wording of their cells."""

from collections.abc import Iterable

from measure import Measurement

NOT_RUN = "not run"
CHECKERS = ["knaphull-check", "Formal checker", "Formal / C++"]


def print_table(title: str, headings: list[str], rows: Iterable[list[str]]) -> None:
    """Prints each row as soon as it is measured, and nothing if there is none."""
    for index, row in enumerate(rows):
        if index == 0:
            print(f"\n### {title}\n")
            print("|", " | ".join(headings), "|")
            print("|---|" + "--:|" * (len(headings) - 1))
        print("|", " | ".join(row), "|", flush=True)


def figure(value: float) -> str:
    """Three significant digits, or all those before the point."""
    decimals = 0 if value >= 99.95 else 1 if value >= 9.995 else 2
    return f"{value:,.{decimals}f}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(seconds * 1000)} ms"


def time(result: Measurement | None) -> str:
    if result is None:
        return NOT_RUN
    if result.timed_out:
        return f"> {result.seconds:g} s"
    if result.out_of_memory:
        return f"out of memory at {duration(result.seconds)}"
    return duration(result.seconds) if result.finished else "failed"


def memory(result: Measurement | None) -> str:
    if result is None or result.peak_bytes is None:
        return ""
    return f"{result.peak_bytes / 1e6:,.0f} MB"


def ratio(slow: Measurement | None, fast: Measurement | None) -> str:
    """How many times longer the first takes; a lower bound if a cap ended it."""
    if slow is None or fast is None or not fast.finished or not (slow.finished or slow.capped):
        return ""
    return ("> " if slow.capped else "") + figure(slow.seconds / fast.seconds)


def checkers(checking: Measurement | None, formal: Measurement | None) -> list[str]:
    return [time(checking), time(formal), ratio(formal, checking)]


def vertex_count(result: Measurement) -> int:
    return result.output.count(b"\n") if result.finished else 0


def vertices(result: Measurement) -> str:
    return f"{vertex_count(result):,}" if result.finished else ""


def per_vertex(amount: float, result: Measurement) -> str:
    count = vertex_count(result)
    return figure(amount / count) if count else ""
