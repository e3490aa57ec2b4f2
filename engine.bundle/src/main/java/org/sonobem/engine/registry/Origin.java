package org.sonobem.engine.registry;

import java.util.function.Supplier;

/**
 * Where a service comes from.
 *
 * @param seniority of two services with one name, the lower keeps it
 * @param digest gives a text that changes with the bundle's content
 */
public record Origin(
    String bundle, String version, int ranking, long seniority, Supplier<String> digest) {}
