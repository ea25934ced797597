"""The main theorems rest on no axiom and no admitted proof."""

import os
import re
import subprocess
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2] / "proofs-notes" / "coq" / "theories"
CLOSED = "Closed under the global context"
MAIN_THEOREMS = [
    "check_sound", "vertices_exact", "generators_exact", "facets_exact", "maximum_exact",
    "minimum_exact", "infeasible_exact", "shadow_exact", "convex_maximum_at_vertex",
    "one_vertex_per_box", "paper_example",
]


def assumptions(folder, theorems, preamble=""):
    script = folder / "Audit.v"
    script.write_text("From Knaphull Require Import Theorems PaperExample.\n" + preamble
                      + "".join(f"Print Assumptions {name}.\n" for name in theorems))
    command = [os.environ["KNAPHULL_COQC"], "-q", "-Q", os.environ["KNAPHULL_THEORIES"], "Knaphull"]
    return subprocess.run([*command, script], cwd=folder, stdout=subprocess.PIPE, text=True,
                          check=True, timeout=300).stdout.splitlines()


def test_each_main_theorem_is_closed(tmp_path):
    assert assumptions(tmp_path, MAIN_THEOREMS) == [CLOSED] * len(MAIN_THEOREMS)


def test_an_admitted_proof_would_be_noticed(tmp_path):
    gap = "Lemma gap : False. Admitted.\nDefinition flawed := (check_sound, gap).\n"
    assert assumptions(tmp_path, ["flawed"], gap) == ["Axioms:", "gap : False"]


def test_no_main_theorem_is_left_out():
    text = (SOURCES / "Theorems.v").read_text() + (SOURCES / "PaperExample.v").read_text()
    assert re.findall(r"^Theorem (\w+)", text, re.MULTILINE) == MAIN_THEOREMS


def test_every_extraction_directive_is_in_one_file():
    directive = re.compile(r"^\s*Extract", re.MULTILINE)
    found = [path.name for path in SOURCES.glob("*.v") if directive.search(path.read_text())]
    assert found == ["Extract.v"]
