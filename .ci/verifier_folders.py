"""Fails on an include in certs/ that an auditor would not expect from the folder that has it."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# What each folder may include besides itself and the core. certs/README.md rests on this table.
PROOFS: dict[str, set[str]] = {
    "local": set(),
    "paper": set(),
    "linear": set(),
    "cones": set(),
    "objectives": {"linear"},
    "unbounded": {"cones"},
    "shadows": {"cones", "linear", "unbounded"},
    "version_1": {"cones"},
}
MAY_INCLUDE: dict[str, set[str]] = {
    "include": set(),
    "internal": set(),
    "core": set(),
    "alone": set(),
    **PROOFS,
    "fast": {"cones"},
    "whole": {*PROOFS, "fast"},
    "shares": {"whole", "fast", "knaphull/share.hpp"},
    "check": {"whole", "fast", "objectives"},
}


def faults(certs: Path) -> Iterator[str]:
    for path in sorted(certs.rglob("*.[ch]pp")):
        folder = path.relative_to(certs).parts[0]
        if folder not in MAY_INCLUDE:
            yield f"{path}: {folder} is no folder of the verifier"
            continue
        allowed = {folder, "core", "knaphull/verifier.hpp", *MAY_INCLUDE[folder]}
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            match = re.match(r'\s*#\s*include\s*(?:"(.+)"|<(.+)>)', line)
            if not match:
                continue
            target = match[1] or match[2]
            home = target.split("/")[0]
            is_ours = match[1] or home in MAY_INCLUDE or home == "knaphull"
            if ".." in target or (is_ours and not {target, home} & allowed):
                yield f"{path}:{number}: {folder} may not include {target}"


if __name__ == "__main__":
    found = list(faults(Path(sys.argv[1])))
    sys.exit("\n".join(found) if found else 0)
