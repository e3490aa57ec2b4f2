package org.sonobem.api.operator;

import org.osgi.annotation.versioning.ConsumerType;
import org.sonobem.api.NamedService;

/** Approximates a block between two well-separated clusters by low-rank factors. */
@ConsumerType
public interface Compressor extends NamedService {}
