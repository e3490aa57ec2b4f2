"""Writes a dict as a case file, with its arrays in files beside it."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

POINTS = {3: "x,y,z"}
HEADERS = {
    "probes": POINTS,
    "far_field": POINTS,
    "directions": POINTS,
    "elements": POINTS,
    "waveform": {2: "time_s,value"},
    "velocities": {5: "x,y,z,re,im", 9: "x,y,z,vx_re,vx_im,vy_re,vy_im,vz_re,vz_im"},
}
PLY = """\
ply
format binary_little_endian 1.0
element vertex {}
property double x
property double y
property double z
element face {}
property list int int vertex_indices
end_header
"""


class CaseWriter:
    def __init__(self, folder: Path) -> None:
        self.file = folder / "case.toml"
        self._counts: dict[str, int] = {}

    def write(self, case: Mapping[str, Any]) -> Path:
        self.file.write_text("\n".join(self._entries(case)) + "\n", encoding="utf-8")
        return self.file

    def _entries(self, table: Mapping[str, Any]) -> list[str]:
        return [
            f"{_quoted(str(key))} = {self._value(key, self._filed(str(key).lower(), value))}"
            for key, value in table.items()
            if value is not None
        ]

    def _filed(self, key: str, value: Any) -> Any:
        """The value, or the whole path of a file that holds it."""
        if isinstance(value, str | os.PathLike):
            path = Path(value).expanduser()
            is_path = key == "mesh" or key in HEADERS or (key == "impedance" and path.exists())
            return path.absolute().as_posix() if is_path else os.fspath(value)
        if key == "mesh" and not (isinstance(value, Mapping) and "vertices" not in value):
            return self._mesh(value)
        if key == "waveform" and isinstance(value, tuple):
            return self._table(key, _numbers(key, value).T)
        if key in HEADERS and (isinstance(value, np.ndarray) or hasattr(value, "to_numpy")):
            return self._table(key, _numbers(key, value))
        return value

    def _value(self, key: str, value: Any) -> str:
        if isinstance(value, np.ndarray | np.generic):
            value = value.tolist()
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, int | float):
            return repr(value)
        if isinstance(value, complex):
            return f"[{value.real!r}, {value.imag!r}]"
        if isinstance(value, str):
            return _quoted(value)
        if isinstance(value, Mapping):
            return "{ " + ", ".join(self._entries(value)) + " }"
        if isinstance(value, Sequence):
            return "[" + ", ".join(self._value(key, item) for item in value) + "]"
        raise InputError(
            f"{key} cannot be a {type(value).__name__}; give numbers, text, a list or a dict"
        )

    def _table(self, key: str, rows: NDArray[np.float64]) -> str:
        rows = np.atleast_2d(rows)
        headers = HEADERS[key]
        if rows.ndim != 2 or rows.shape[1] not in headers:
            columns = " or ".join(headers.values())
            raise InputError(f"{key} has the shape {rows.shape}; give it rows of {columns}")
        path = self._path(key, "csv")
        np.savetxt(path, rows, "%.17g", ",", header=headers[rows.shape[1]], comments="")
        return path.as_posix()

    def _mesh(self, mesh: Any) -> str:
        vertices, triangles = (_numbers("mesh", part) for part in _mesh_parts(mesh))
        if vertices.shape[1:] != (3,) or triangles.shape[1:] != (3,):
            raise InputError(
                f"mesh has the shapes {vertices.shape} and {triangles.shape};"
                " give vertices and triangles in rows of three"
            )
        if not np.isin(triangles, np.arange(len(vertices))).all():
            raise InputError(
                f"a mesh's triangles must number its vertices from 0 to {len(vertices) - 1}"
            )
        path = self._path("body", "ply")
        path.write_bytes(
            PLY.format(len(vertices), len(triangles)).encode()
            + vertices.astype("<f8").tobytes()
            + np.insert(triangles, 0, 3, axis=1).astype("<i4").tobytes()
        )
        return path.as_posix()

    def _path(self, key: str, ending: str) -> Path:
        self._counts[key] = self._counts.get(key, 0) + 1
        return self.file.with_name(f"{key}-{self._counts[key]}.{ending}")


def _mesh_parts(mesh: Any) -> Sequence[Any]:
    if isinstance(mesh, Mapping):
        return mesh["vertices"], mesh.get("triangles", mesh.get("faces", ()))
    if hasattr(mesh, "faces") and hasattr(mesh, "vertices"):
        return mesh.vertices, mesh.faces
    if isinstance(mesh, Sequence) and len(mesh) == 2:
        return mesh
    raise InputError("mesh must be a path, or a pair (vertices, triangles)")


def _numbers(key: str, value: Any) -> NDArray[np.float64]:
    try:
        if not np.iscomplexobj(value):
            return np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError):
        pass
    raise InputError(f"{key} must be real numbers in rows of one length")


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
