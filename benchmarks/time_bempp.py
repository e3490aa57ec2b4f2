"""Times an installed Bempp-cl on dense V, K and D, and multiplies each with given vectors.

Usage: time_bempp.py FOLDER WAVENUMBER. The folder holds vertices, corners and vectors as raw
big-endian arrays, and receives the products in the same form. Prints the seconds, then the set-up.
"""

import sys
import time
from pathlib import Path
from typing import Any

import bempp_cl
import bempp_cl.api as bempp
import numpy as np
from bempp_cl.api.operators.boundary import helmholtz

OPERATORS = {"V": helmholtz.single_layer, "K": helmholtz.double_layer, "D": helmholtz.hypersingular}


def assemble(grid: Any, operator: Any, wavenumber: float) -> tuple[Any, float]:
    space = bempp.function_space(grid, "P", 1)
    start = time.perf_counter()
    matrix = operator(space, space, space, wavenumber, assembler="dense").weak_form().to_dense()
    return matrix, time.perf_counter() - start


def main(folder: Path, wavenumber: float) -> None:
    vertices = np.fromfile(folder / "vertices", ">f8").astype(float).reshape(-1, 3)
    corners = np.fromfile(folder / "corners", ">i4").astype(int).reshape(-1, 3)
    vectors = np.fromfile(folder / "vectors", ">f8").reshape(-1, len(vertices))
    grid = bempp.Grid(vertices.T, corners.T)
    patch = bempp.Grid(np.eye(4)[1:], np.array([[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]).T)
    # Compiling its kernels is not part of the peer's time.
    for operator in OPERATORS.values():
        assemble(patch, operator, wavenumber)
    seconds = 0.0
    for name, operator in OPERATORS.items():
        matrix, taken = assemble(grid, operator, wavenumber)
        seconds += taken
        products = vectors @ matrix.T
        np.stack([products.real, products.imag], axis=1).astype(">f8").tofile(folder / name)
    print(seconds)
    settings = f"{bempp.DEFAULT_DEVICE_INTERFACE}, {bempp.DEFAULT_PRECISION}"
    print(f"Bempp-cl {bempp_cl.__version__}, {settings}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), float(sys.argv[2]))
