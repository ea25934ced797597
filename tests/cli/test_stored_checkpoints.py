"""Parts of checkpoints that releases wrote resume, with every unit that they hold."""

import csv
import hashlib
import shutil
from pathlib import Path

import pytest

from programs import CASES, knaphull

SAMPLES = sorted((Path(__file__).parent / "checkpoints").iterdir())


def digest_of(name):
    for table in ("digests.tsv", "terrain.tsv"):
        with open(CASES / table, newline="") as rows:
            for row in csv.DictReader(rows, delimiter="\t"):
                if Path(row["case"]).name == name:
                    return row["sha256"]
    raise KeyError(name)


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
def test_no_stored_unit_is_made_again(tmp_path, sample):
    version, name = sample.name.split("-", 1)
    folder = shutil.copytree(sample, tmp_path / "kept")
    stored = {path: (path.stat().st_ino, path.read_bytes()) for path in folder.iterdir()}
    assert sum(path.name.startswith("search-") for path in stored) == 3

    done = knaphull("vertices", next(CASES.glob(f"*/{name}.json")), "--checkpoint", folder)
    assert hashlib.sha256(done.stdout.encode()).hexdigest() == digest_of(name), done.stderr
    assert {path: (path.stat().st_ino, path.read_bytes()) for path in stored} == stored
    heading = f"knaphull-checkpoint {version}\n".encode()
    assert all(path.read_bytes().startswith(heading) for path in folder.iterdir())
