"""Fails on an include in lib/ that runs up the layers or closes a circle of folders, and on a
type that two headers define."""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

# From the bottom. The public headers are below everything.
LAYERS = ["knaphull", "foundation", "geometry", "running", "questions", "files", "front"]
ALLOWED_BETWEEN_FRONT_ENDS = {("front/mpi", "front/cli")}


class Include(NamedTuple):
    place: str
    source: PurePosixPath
    target: PurePosixPath


def includes(lib: Path) -> Iterator[Include]:
    for path in sorted(lib.rglob("*.[ch]pp")):
        source = PurePosixPath(path.relative_to(lib).as_posix().removeprefix("include/"))
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if match := re.match(r'\s*#\s*include\s*("([^"]+)"|<([^>]+)>)', line):
                target = PurePosixPath(match[2] or match[3])
                if match[2] or target.parts[0] in LAYERS:
                    yield Include(f"{path}:{number}", source, target)


def fault_of(include: Include) -> str | None:
    source, target = include.source, include.target
    if source.parts[0] not in LAYERS:
        return f"{source} is in no layer"
    if target.parts[0] not in LAYERS or ".." in target.parts:
        return f"{target} is not a path from lib/ into a layer"
    if LAYERS.index(target.parts[0]) > LAYERS.index(source.parts[0]):
        return f"{target} is in a higher layer than {source.parts[0]}"
    ends = ("/".join(source.parts[:2]), "/".join(target.parts[:2]))
    if target.parts[0] == "front" and ends[0] != ends[1] and ends not in ALLOWED_BETWEEN_FRONT_ENDS:
        return f"{target} belongs to another front end"
    return None


def types_defined_twice(lib: Path) -> Iterator[str]:
    """The linker would silently take the members of one for those of the other."""
    homes: dict[str, Path] = {}
    for path in sorted(lib.rglob("*.hpp")):
        text = path.read_text(encoding="utf-8")
        for name in re.findall(r"^(?:struct|class|enum class) (\w+) [^;{]*\{", text, re.MULTILINE):
            if homes.setdefault(name, path) != path:
                yield f"{path}: {name} is also defined in {homes[name]}"


def faults(lib: Path) -> Iterator[str]:
    yield from types_defined_twice(lib)
    folders: graphlib.TopologicalSorter[str] = graphlib.TopologicalSorter()
    for include in includes(lib):
        if fault := fault_of(include):
            yield f"{include.place}: {fault}"
        elif include.source.parent != include.target.parent:
            folders.add(str(include.source.parent), str(include.target.parent))
    try:
        folders.prepare()
    except graphlib.CycleError as circle:
        yield "a circle of folders: " + " includes ".join(reversed(circle.args[1]))


if __name__ == "__main__":
    found = list(faults(Path(sys.argv[1])))
    sys.exit("\n".join(found) if found else 0)
