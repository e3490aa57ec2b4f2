package org.sonobem.cluster.host;

/**
 * Tells copies of a bundle apart.
 *
 * @param checksum of its classes, for authors seldom change the version with each change
 */
public record Build(String version, long checksum) {}
