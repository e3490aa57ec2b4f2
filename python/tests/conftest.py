from pathlib import Path
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def case() -> dict[str, Any]:
    return {
        "frequency": [200, 300],
        "exterior": "water",
        "body": [{"shape": "sphere", "radius": 1, "material": "rigid"}],
        "source": [{"type": "plane", "direction": [1, 0, 0]}],
    }
