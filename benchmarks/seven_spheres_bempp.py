"""Counts GMRES iterations on the seven spheres, with Bempp-cl's dense operators.

Usage: seven_spheres_bempp.py UNIT_SPHERE.msh hc-dirichlet:bbbbbbb calderon-pmchwt:fffbfff ...
No part of Sonobem is used, so the counts are an independent check of `reproduce seven-spheres`.
"""

import functools
import sys
from collections.abc import Callable
from typing import Any

import bempp_cl.api as bempp
import numpy as np
from bempp_cl.api.operators.boundary import helmholtz, sparse
from numpy.typing import NDArray
from scipy.sparse.linalg import splu

Array = NDArray[Any]
Medium = tuple[int, int]
System = tuple[Callable[[Array], Array], Array]

V, K, T, D = (
    helmholtz.single_layer,
    helmholtz.double_layer,
    helmholtz.adjoint_double_layer,
    helmholtz.hypersingular,
)
FREQUENCY = 2353
SPACING = 3
COUNT = 7
TOLERANCE = 1e-7
MOST_ITERATIONS = 1500
# Density and speed of sound.
WATER = (1025, 1500)
MATERIALS = {"f": (917, 1412), "b": (1912, 4080), "i": (7725, 4094)}
DIRECTION = np.ones(3) / np.sqrt(3)


def wavenumber(medium: Medium) -> float:
    return 2 * np.pi * FREQUENCY / medium[1]


K_WATER = wavenumber(WATER)
sphere = bempp.import_grid(sys.argv[1])


@functools.cache
def space(place: int) -> Any:
    shift = np.array([[SPACING * place], [0], [0]])
    return bempp.function_space(bempp.Grid(sphere.vertices + shift, sphere.elements), "P", 1)


mass = splu(sparse.identity(space(0), space(0), space(0)).weak_form().A.astype(complex).tocsc())


@functools.cache
def block(operator: Any, k: float, offset: int) -> Any:
    """The Galerkin matrix from the sphere at this offset to the one at the origin."""
    if operator is T:
        return block(K, k, -offset).T
    if operator is not K and offset < 0:
        return block(operator, k, -offset).T
    return operator(space(offset), space(0), space(0), k).weak_form().A


# A function on all the spheres has a column for each. Operators are in strong form.
def outside(operator: Any, x: Array) -> Any:
    loads = np.zeros_like(x)
    for offset in range(1 - COUNT, COUNT):
        rows = np.arange(max(0, -offset), min(COUNT, COUNT - offset))
        loads[:, rows] += block(operator, K_WATER, offset) @ x[:, rows + offset]
    return mass.solve(loads)


def inside(operator: Any, media: list[Medium], x: Array) -> Any:
    loads = np.zeros_like(x)
    for medium in set(media):
        columns = [j for j in range(COUNT) if media[j] == medium]
        loads[:, columns] = block(operator, wavenumber(medium), 0) @ x[:, columns]
    return mass.solve(loads)


@bempp.complex_callable
def pressure(x: Array, normal: Array, domain: int, result: Array) -> None:
    result[0] = np.exp(1j * K_WATER * np.dot(DIRECTION, x))


@bempp.complex_callable
def slope(x: Array, normal: Array, domain: int, result: Array) -> None:
    wave = np.exp(1j * K_WATER * np.dot(DIRECTION, x))
    result[0] = 1j * K_WATER * np.dot(DIRECTION, normal) * wave


def projected(function: Any) -> Array:
    phases = np.exp(1j * K_WATER * DIRECTION[0] * SPACING * np.arange(COUNT))
    return np.outer(bempp.GridFunction(space(0), fun=function).coefficients, phases)


def gmres_iterations(apply: Callable[[Array], Array], right_hand_side: Array) -> int | str:
    """Full GMRES. The residual follows from the left null vector of the Hessenberg matrix."""
    basis = np.zeros((MOST_ITERATIONS + 1, right_hand_side.size), complex)
    basis[0] = right_hand_side.ravel() / np.linalg.norm(right_hand_side)
    null = np.ones(1, complex)
    for step in range(1, MOST_ITERATIONS + 1):
        vector = apply(basis[step - 1].reshape(right_hand_side.shape)).ravel()
        column = np.zeros(step, complex)
        for _ in range(2):
            overlaps = (basis[:step] @ vector.conj()).conj()
            vector -= overlaps @ basis[:step]
            column += overlaps
        length = np.linalg.norm(vector)
        basis[step] = vector / length
        null = np.append(null, -(null @ column) / length)
        if 1 / np.linalg.norm(null) <= TOLERANCE:
            return step
    return f"over {MOST_ITERATIONS}"


def hc_dirichlet(media: list[Medium], r: Array, g: Array, h: Array) -> System:
    def apply(unknowns: Array) -> Array:
        mu, phi = unknowns
        first = mu / 2 + outside(K, mu) + phi
        second = phi / 2 + inside(K, media, phi) - r * inside(V, media, outside(D, mu))
        return np.array([first, second])

    return apply, np.array([g, r * inside(V, media, h)])


def calderon_pmchwt(media: list[Medium], r: Array, g: Array, h: Array) -> System:
    def pmchwt(unknowns: Array) -> Array:
        phi, psi = unknowns
        first = (
            outside(V, psi) - outside(K, phi) + r * inside(V, media, psi) - inside(K, media, phi)
        )
        second = (
            outside(D, phi) + outside(T, psi) + inside(D, media, phi) / r + inside(T, media, psi)
        )
        return np.array([first, second])

    return lambda unknowns: pmchwt(pmchwt(unknowns)), pmchwt(np.array([g, h]))


FORMULATIONS = {"hc-dirichlet": hc_dirichlet, "calderon-pmchwt": calderon_pmchwt}

for entry in sys.argv[2:]:
    name, letters = entry.split(":")
    media = [MATERIALS[letter] for letter in letters]
    ratios = np.array([medium[0] / WATER[0] for medium in media])
    system = FORMULATIONS[name](media, ratios, projected(pressure), projected(slope))
    print(entry, gmres_iterations(*system), flush=True)
