import os
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest
from conftest import ROOT

SOLVE = """
import sonobem, sys
assert sonobem.__file__.startswith(sys.prefix)
print(sonobem.solve(sys.argv[1], progress=False).verdict)
"""


def test_the_wheel_works_outside_the_checkout(tmp_path: Path) -> None:
    def run(*words: str | Path) -> str:
        bare = {key: value for key, value in os.environ.items() if key != "SONOBEM"}
        return subprocess.check_output(words, cwd=tmp_path, env=bare, text=True).strip()

    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "a env")
    python = tmp_path / "a env" / "bin" / "python"
    run(python, "-m", "pip", "wheel", "--no-index", "--no-deps", ROOT / "python")
    run(python, "-m", "pip", "install", "--no-index", *tmp_path.glob("*.whl"))
    assert run(python, "-c", SOLVE, ROOT / "examples" / "sphere.toml") == "trusted"
    assert run(python.with_name("sonobem"), "--version").startswith("sonobem ")


def test_the_notebook_runs_and_shows_the_report(
    monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> None:
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "python"))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    # Whichever kernels are installed, this interpreter's is the one that has the libraries.
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    notebook = nbformat.read(ROOT / "python" / "example.ipynb", as_version=4)
    nbclient.NotebookClient(
        notebook, timeout=300, resources={"metadata": {"path": tmp_path}}
    ).execute()
    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])]
    assert any("<iframe" in data.get("text/html", "") for data in shown)
    assert any("image/png" in data for data in shown)
