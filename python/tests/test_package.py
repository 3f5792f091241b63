import importlib.resources
import re
import subprocess
import sys

import pytest
from support import ROOT

import warrant_rdf


def test_the_stubs_match_the_module(tmp_path):
    assert importlib.resources.files(warrant_rdf).joinpath("py.typed").is_file()
    command = [sys.executable, "-m", "mypy.stubtest", "warrant_rdf._native"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout


def test_the_version_is_the_workspaces():
    tomllib = pytest.importorskip("tomllib")
    workspace = tomllib.loads((ROOT / "Cargo.toml").read_text())
    assert warrant_rdf.__version__ == workspace["workspace"]["package"]["version"]


@pytest.mark.parametrize("page", ["docs/python.md", "python/README.md"])
def test_the_examples_in_the_docs_run(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert examples
    exec("\n".join(examples), {})
