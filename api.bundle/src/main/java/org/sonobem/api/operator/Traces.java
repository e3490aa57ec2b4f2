package org.sonobem.api.operator;

import org.sonobem.api.ComplexVector;

/** P1 coefficients of a pressure and of its derivative along the outward normals. */
public record Traces(ComplexVector dirichlet, ComplexVector neumann) {}
