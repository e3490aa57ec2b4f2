"""Runs the tutorials' commands as they stand in their pages, and checks what they print."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import ROOT

NUMBER = r"-?\d+(?:\.\d+)?(?:e-\d+)?"
END_OF_BLOCK = "--- end of a block ---"


def agrees(quoted: str, printed: str) -> bool:
    """To its last digit, or nearly: rounding differs between processors, and moves errors most."""
    if "e" in quoted:
        return float(printed) == pytest.approx(float(quoted), rel=0.1)
    last_digit = 10 ** -len(quoted.partition(".")[2])
    return float(printed) == pytest.approx(float(quoted), rel=0.002, abs=0.51 * last_digit)


def assert_printed(line: str, output: str) -> None:
    """In a line of the page, "…" stands for any text."""
    between = [re.escape(text) for text in re.split(NUMBER, " ".join(line.split()))]
    pattern = f"({NUMBER})".join(between).replace("…", ".*")
    matches = (re.fullmatch(pattern, " ".join(each.split())) for each in output.splitlines())
    assert any(
        match and all(map(agrees, re.findall(NUMBER, line), match.groups())) for match in matches
    ), f"{line}\nis not in\n{output}"


@pytest.mark.parametrize(
    ("page", "name"),
    [("first-solve", "statue"), ("loudspeaker", "speaker"), ("sonication", "plan")]
    + [(name, name) for name in ("fish", "room", "muffler", "head")],
)
def test_a_tutorial_prints_what_it_quotes(page: str, name: str, tmp_path: Path) -> None:
    whole = (ROOT / "docs" / "tutorials" / f"{page}.md").read_text(encoding="utf-8")
    # Each block of commands, with the text that follows it.
    steps = re.findall(r"(?s)```sh\n(.*?)```(.*?)(?=```sh|\Z)", whole)
    # Any build happens here, where Maven has the real home folder.
    subprocess.run([ROOT / "sonobem", "--version"], check=True)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    printed = subprocess.check_output(
        ["sh", "-ec", f"echo '{END_OF_BLOCK}'\n".join(commands for commands, _ in steps)],
        cwd=ROOT,
        env=os.environ | {"HOME": str(tmp_path), "PATH": path},
        encoding="utf-8",
        timeout=300,
    )

    checked = 0
    for (_, text), output in zip(steps, printed.split(END_OF_BLOCK), strict=True):
        shown = "".join(re.findall(r"(?s)```text\n(.*?)```", text))
        for line in shown.splitlines():
            assert_printed(line, output)
        # The prose has its results in bold.
        for quoted in re.findall(rf"\*\*({NUMBER})\*\*", text.replace("−", "-")):
            assert any(agrees(quoted, number) for number in re.findall(NUMBER, shown)), quoted
            checked += 1
    assert checked > 0
    assert (tmp_path / name / f"{name}.png").read_bytes().startswith(b"\x89PNG")
    assert (tmp_path / name / f"{name}-results" / "report.html").is_file()
