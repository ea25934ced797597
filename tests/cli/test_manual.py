"""Runs the manual's `console` blocks. Each page's blocks share a folder."""

import os
import re

import pytest
from programs import BIN, HAS_CGAL, ROOT, examples, run

PAGES = examples("console")
# A command, which a backslash continues, and the lines up to the next prompt.
EXCHANGE = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def is_match(expected, text):
    """`...` stands for any text, and one time is as good as another."""
    pattern = re.escape(re.sub(r" in [\d.]+ s", " in ... s", expected)).replace(r"\.\.\.", ".*")
    return re.fullmatch(pattern, text, re.DOTALL) is not None


@pytest.mark.skipif(not HAS_CGAL, reason="built without CGAL")
@pytest.mark.parametrize("page", PAGES)
def test_commands_print_what_the_page_shows(tmp_path, page):
    for name in ("tests", "certs"):
        (tmp_path / name).symlink_to(ROOT / name)
    environment = os.environ | {"PATH": f"{BIN}:{os.environ['PATH']}"}
    for block in PAGES[page]:
        for command, expected in EXCHANGE.findall(block):
            # ./run builds knaphull and then runs it. Here it is built already.
            script = re.sub(r"^\./run ", "knaphull ", command)
            result = run("bash", "-c", script, cwd=tmp_path, env=environment)
            # A page may leave out what goes to standard error.
            shown = (result.stdout, result.stdout + result.stderr)
            assert result.returncode == 0 or expected, f"{command}\n{result.stderr}"
            assert any(is_match(expected, text) for text in shown), f"{command}\n{shown[1]}"
