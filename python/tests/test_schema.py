import json
import subprocess
from pathlib import Path
from typing import Any

import jsonschema
import pytest
import tomllib
from conftest import ROOT

from sonobem import _program

SCHEMA = json.loads((ROOT / "docs" / "case.schema.json").read_text(encoding="utf-8"))
CASES = sorted([*ROOT.glob("examples/*.toml"), *ROOT.glob("benchmarks/cases/*.toml")])


def test_the_published_schema_is_the_readers() -> None:
    printed = subprocess.run([*_program.command(), "schema"], capture_output=True, check=True)
    assert json.loads(printed.stdout) == SCHEMA, "run ./sonobem schema > docs/case.schema.json"
    jsonschema.Draft7Validator.check_schema(SCHEMA)


@pytest.mark.parametrize("file", CASES, ids=lambda file: file.name)
def test_it_takes_every_example(file: Path) -> None:
    jsonschema.validate(tomllib.loads(file.read_text(encoding="utf-8")), SCHEMA)


@pytest.mark.parametrize(
    "change",
    [
        {"frequenzy": 1},
        {"frequency": "high"},
        {"pulse": {"centre": 1, "cycles": 3}},
        {"output": {"quantities": ["warmth"]}},
        {"output": {"volume": [{"x": [0, 1]}]}},
        {"source": [{"type": "plane", "focus": [0, 0, 0]}]},
    ],
)
def test_it_refuses_what_the_reader_does(case: dict[str, Any], change: dict[str, Any]) -> None:
    jsonschema.validate(case, SCHEMA)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(case | change, SCHEMA)
