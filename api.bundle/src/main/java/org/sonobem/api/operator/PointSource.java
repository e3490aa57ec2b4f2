package org.sonobem.api.operator;

import org.sonobem.api.Vec3;

/**
 * A monopole and a dipole at one point. As a source, its field is {@code monopole} times G plus the
 * derivative of G along {@code dipole}; as a receiver, it takes the same combination of a field.
 */
public record PointSource(Vec3 position, double monopole, Vec3 dipole) {}
