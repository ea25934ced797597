"""Builds an earlier commit of the project, to be measured in the same run."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def build(commit: str) -> Path:
    """The folder of its programs. A second call finds them built."""
    folder = ROOT / "build" / f"baseline-{commit}"
    programs = folder / "build" / "bin"
    if (programs / "knaphull").exists():
        return programs
    print(f"benchmark: building {commit} into {folder}", file=sys.stderr)
    archive = subprocess.run(["git", "-C", ROOT, "archive", commit], stdout=subprocess.PIPE,
                             check=True).stdout
    folder.mkdir(parents=True, exist_ok=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    for arguments in (["-S", ".", "-B", "build", "-DKNAPHULL_BUILD_MPI=OFF"],
                      ["--build", "build", "--target", "knaphull-cli", "-j", str(os.cpu_count())]):
        subprocess.run(["cmake", *arguments], cwd=folder, stdout=subprocess.DEVNULL, check=True)
    return programs
