"""Writes a dict as a case file, with its arrays in files beside it."""

import functools
import json
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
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
# The keys of these tables are known here. For all others the program's schema is asked.
KNOWN_TABLES = ("source", "output", "pulse")
Trail = tuple[str, ...]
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
    def __init__(self, folder: Path, schema: Callable[[], Mapping[str, Any]]) -> None:
        self.file = folder / "case.toml"
        self._schema = functools.cache(schema)
        self._counts: dict[str, int] = {}

    def write(self, case: Mapping[str, Any]) -> Path:
        self.file.write_text("\n".join(self._entries((), case)) + "\n", encoding="utf-8")
        return self.file

    def _entries(self, trail: Trail, table: Mapping[str, Any]) -> list[str]:
        entries = []
        for key, value in table.items():
            if value is not None:
                inner = (*trail, str(key).lower())
                written = self._value(inner, self._filed(inner, value))
                entries.append(f"{_quoted(str(key))} = {written}")
        return entries

    def _filed(self, trail: Trail, value: Any) -> Any:
        """The value, or the whole path of a file that holds it."""
        key = trail[-1]
        is_mesh = trail == ("body", "mesh")
        if not is_mesh and trail[0] not in KNOWN_TABLES:
            return self._declared(trail, value)
        if key in ("velocity", "pose", "element_fields"):
            return self._declared(trail, value)
        if isinstance(value, str | os.PathLike):
            return _whole(value) if is_mesh or key in HEADERS else os.fspath(value)
        if is_mesh:
            return self._mesh(value)
        if key == "waveform" and isinstance(value, tuple):
            return self._table(key, _numbers(key, value).T, HEADERS[key])
        if key in HEADERS and _is_array(value):
            return self._table(key, _numbers(key, value), HEADERS[key])
        return value

    def _declared(self, trail: Trail, value: Any) -> Any:
        """The same, for a key that a bundle may have declared as a file."""
        if isinstance(value, str | os.PathLike):
            # Such a key may take a quantity or a word too.
            is_named = Path(value).suffix[1:].isalpha() or _exists(value)
            return _whole(value) if is_named and self._headers(trail) else os.fspath(value)
        if isinstance(value, list):
            return [self._declared(trail, item) for item in value]
        if isinstance(value, tuple) and self._headers(trail) == HEADERS["waveform"]:
            value = _numbers(trail[-1], value).T
        if _is_array(value) and np.ndim(value) == 2 and any(self._headers(trail)):
            return self._table(trail[-1], _numbers(trail[-1], value), self._headers(trail))
        return value

    def _headers(self, trail: Trail) -> dict[int, str]:
        """Those of the files that a key may name, by their numbers of columns."""
        schema = self._schema()
        return {len(names): ",".join(names) for names in _files(schema, schema, trail)}

    def _value(self, trail: Trail, value: Any) -> str:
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
            return "{ " + ", ".join(self._entries(trail, value)) + " }"
        if isinstance(value, Sequence):
            return "[" + ", ".join(self._value(trail, item) for item in value) + "]"
        raise InputError(
            f"{trail[-1]} cannot be a {type(value).__name__}; give numbers, text, a list or a dict"
        )

    def _table(self, key: str, rows: NDArray[np.float64], headers: Mapping[int, str]) -> str:
        rows = np.atleast_2d(rows)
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


def _files(schema: Mapping[str, Any], part: Any, trail: Trail) -> Iterator[list[str]]:
    """The columns of each file that a part of the schema takes under these keys."""
    if not isinstance(part, Mapping):
        return
    if "$ref" in part:
        part = schema["definitions"][part["$ref"].rpartition("/")[2]]
    for other in part.get("anyOf", []):
        yield from _files(schema, other, trail)
    if trail:
        inner = part.get("properties", {}).get(trail[0], part.get("additionalProperties"))
        yield from _files(schema, inner, trail[1:])
    elif "x-file" in part:
        yield part["x-file"]


def _whole(path: str | os.PathLike[str]) -> str:
    return Path(path).expanduser().absolute().as_posix()


def _exists(path: str | os.PathLike[str]) -> bool:
    try:
        return Path(path).expanduser().is_file()
    except (OSError, RuntimeError):  # A title may be too long for a path, or start with a tilde.
        return False


def _is_array(value: Any) -> bool:
    return isinstance(value, np.ndarray) or hasattr(value, "to_numpy")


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
