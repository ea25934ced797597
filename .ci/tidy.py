"""Runs clang-tidy on the given sources: tidy.py BUILD FILE...

Most of its time goes into the standard headers, so the files of a folder are first tried as one.
Only if that has a finding, or their private names clash, does each get a run of its own.
"""

import concurrent.futures
import json
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

MOST_JOINED = 12
Flags = tuple[str, ...]
# For the programs that only the tests compile, as a user of the library would.
USER_FLAGS = ("-std=c++20", "-Ilib/include", "-Icerts/include")


def flags_by_file(build: Path) -> dict[Path, Flags]:
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        own = words[1:words.index("-o")]
        # Clang cannot read what GCC has precompiled.
        if "-Winvalid-pch" in own:
            del own[own.index("-Winvalid-pch"):own.index("-Winvalid-pch") + 3]
        flags[Path(entry["file"]).resolve()] = tuple(own)
    return flags


def groups(files: list[Path], flags: dict[Path, Flags]) -> list[list[Path]]:
    """The largest first, so that the last run is short."""
    alike: dict[tuple[Path, Flags | Path], list[Path]] = {}
    for path in files:
        is_program = "int main(" in path.read_text()
        key: Flags | Path = flags[path] if path in flags and not is_program else path
        alike.setdefault((path.parent, key), []).append(path)
    found = [paths[first:first + MOST_JOINED]
             for paths in alike.values() for first in range(0, len(paths), MOST_JOINED)]
    return sorted(found, key=lambda paths: -sum(path.stat().st_size for path in paths))


def findings(*arguments: object) -> str:
    done = subprocess.run(["clang-tidy-16", "--quiet", *map(str, arguments)],
                          capture_output=True, text=True, check=False)
    return done.stdout + done.stderr if done.returncode != 0 else ""


def check(paths: list[Path], flags: dict[Path, Flags]) -> str:
    together = ""
    if len(paths) > 1:
        with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
            joined.write("".join(path.read_text() for path in paths))
            joined.flush()
            together = findings("--config-file=.clang-tidy",
                                joined.name, "--", *flags[paths[0]], f"-I{paths[0].parent}",
                                "-Wno-shadow")
        if not together:
            return ""
    apart = "".join(findings(path, "--", *flags.get(path, USER_FLAGS)) for path in paths)
    if together and not apart:
        print(f"slower, since {paths[0].parent} cannot be joined: {together.splitlines()[0]}")
    return apart


def main(build: Path, files: list[Path]) -> int:
    flags = flags_by_file(build)
    with concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        found = "".join(pool.map(lambda paths: check(paths, flags), groups(files, flags)))
    print(found, end="")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), [Path(name).resolve() for name in sys.argv[2:]]))
