"""Counts GMRES iterations of hc-dirichlet on the seven spheres, with Bempp-cl's dense operators.

Usage: seven_spheres_bempp.py UNIT_SPHERE.msh bbbbbbb iiiiiii ...
No part of Sonobem is used, so the counts are an independent check of `reproduce seven-spheres`.
"""

import functools
import sys

import bempp_cl.api as bempp
import numpy as np
from bempp_cl.api.operators.boundary import helmholtz, sparse
from scipy.sparse.linalg import splu

FREQUENCY = 2353
SPACING = 3
COUNT = 7
TOLERANCE = 1e-7
MOST_ITERATIONS = 1500
# Density and speed of sound.
WATER = (1025, 1500)
MATERIALS = {"f": (917, 1412), "b": (1912, 4080), "i": (7725, 4094)}
DIRECTION = np.ones(3) / np.sqrt(3)


def wavenumber(medium):
    return 2 * np.pi * FREQUENCY / medium[1]


K = wavenumber(WATER)
sphere = bempp.import_grid(sys.argv[1])


@functools.cache
def space(place):
    shift = np.array([[SPACING * place], [0], [0]])
    return bempp.function_space(bempp.Grid(sphere.vertices + shift, sphere.elements), "P", 1)


mass = splu(sparse.identity(space(0), space(0), space(0)).weak_form().A.astype(complex).tocsc())


@functools.cache
def block(operator, k, offset):
    """The Galerkin matrix from the sphere at this offset to the one at the origin."""
    if operator is helmholtz.hypersingular and offset < 0:
        return block(operator, k, -offset).T
    return operator(space(offset), space(0), space(0), k).weak_form().A


# A function on all the spheres has a column for each. Operators are in strong form.
def outside(operator, x):
    loads = np.zeros_like(x)
    for offset in range(1 - COUNT, COUNT):
        rows = np.arange(max(0, -offset), min(COUNT, COUNT - offset))
        loads[:, rows] += block(operator, K, offset) @ x[:, rows + offset]
    return mass.solve(loads)


def inside(operator, media, x):
    loads = np.zeros_like(x)
    for medium in set(media):
        columns = [j for j in range(COUNT) if media[j] == medium]
        loads[:, columns] = block(operator, wavenumber(medium), 0) @ x[:, columns]
    return mass.solve(loads)


@bempp.complex_callable
def pressure(x, normal, domain, result):
    result[0] = np.exp(1j * K * np.dot(DIRECTION, x))


@bempp.complex_callable
def slope(x, normal, domain, result):
    result[0] = 1j * K * np.dot(DIRECTION, normal) * np.exp(1j * K * np.dot(DIRECTION, x))


def projected(function):
    phases = np.exp(1j * K * DIRECTION[0] * SPACING * np.arange(COUNT))
    return np.outer(bempp.GridFunction(space(0), fun=function).coefficients, phases)


def gmres_iterations(apply, right_hand_side):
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


def count(letters):
    media = [MATERIALS[letter] for letter in letters]
    ratios = np.array([medium[0] / WATER[0] for medium in media])

    def apply(unknowns):
        mu, phi = unknowns
        flux = inside(helmholtz.single_layer, media, outside(helmholtz.hypersingular, mu))
        return np.array(
            [
                mu / 2 + outside(helmholtz.double_layer, mu) + phi,
                phi / 2 + inside(helmholtz.double_layer, media, phi) - ratios * flux,
            ]
        )

    second = ratios * inside(helmholtz.single_layer, media, projected(slope))
    return gmres_iterations(apply, np.array([projected(pressure), second]))


for row in sys.argv[2:]:
    print(row, count(row), flush=True)
