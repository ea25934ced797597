"""Disables each check of the verifier in turn. Fails unless some forged certificate notices.

Usage: disable_checks.py PROGRAM, where PROGRAM is knaphull-check built with disable.hpp.
tests/verifier must be on PYTHONPATH.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

from forged import Case, all_cases

SOURCES = Path(__file__).resolve().parents[2] / "certs"


def list_sites(program: str) -> list[str]:
    os.environ["KNAPHULL_DISABLE"] = "list"
    done = subprocess.run([program, "--version"], capture_output=True, text=True, check=True)
    sites = sorted(done.stderr.splitlines())
    # No certificate reaches the checks of a share, which have tests of their own.
    written = sum(len(re.findall(r"(?<!void )\brequire\(", path.read_text()))
                  for path in SOURCES.glob("*/*.[ch]pp") if path.parent.name != "shares")
    if len(sites) != written:
        sys.exit(f"the source has {written} checks, but {len(sites)} can be disabled")
    return sites


def status_if_noticed(program: str, case: Case) -> int | None:
    # Without some checks the verifier loops or allocates for ever.
    confined = ["prlimit", "--cpu=1", f"--as={1 << 29}", "--core=0", program, "--threads", "1"]
    outcome = case.run(confined)
    return None if outcome == case.expected else outcome[0]


def disable(program: str, site: str, cases: list[Case]) -> str:
    """What the forged certificates make of the verifier without this check."""
    os.environ["KNAPHULL_DISABLE"] = site
    path, line = site.rsplit(":", 1)
    source = (SOURCES / Path(path).parent.name / Path(path).name).read_text().splitlines()
    nearby = "".join(source[max(0, int(line) - 4):int(line) + 3])
    noticed = False
    for case in cases:
        if f'"{case.rejection.partition(": ")[2][:20].rstrip()}' not in nearby:
            continue
        status = status_if_noticed(program, case)
        if status == 0:
            return "lets a forgery through"
        if status not in (None, 1):
            return "stops the verifier"
        noticed = noticed or status == 1
    if noticed or any(status_if_noticed(program, case) is not None for case in cases):
        return "changes a rejection"
    return "SURVIVES"


def main() -> int:
    program = sys.argv[1]
    cases = [case for case in all_cases() if case.rejection]
    os.environ["KNAPHULL_DISABLE"] = ""
    for case in cases:
        if status_if_noticed(program, case) is not None:
            sys.exit(f"fails with no check disabled: {case.title}")
    outcomes = {site: disable(program, site, cases) for site in list_sites(program)}
    for site, outcome in outcomes.items():
        print(f"{Path(site).name}: {outcome}")
    survivors = list(outcomes.values()).count("SURVIVES")
    print(f"{len(outcomes)} checks disabled, {survivors} survive")
    return 1 if survivors else 0


if __name__ == "__main__":
    sys.exit(main())
