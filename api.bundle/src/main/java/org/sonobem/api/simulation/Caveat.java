package org.sonobem.api.simulation;

/**
 * What a reader must know of a result's model. The report shows each that an analysis attaches,
 * under its verdict.
 */
public record Caveat(String text) {}
