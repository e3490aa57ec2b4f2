package org.sonobem.api.simulation;

import java.util.List;
import java.util.Optional;
import org.sonobem.api.Vec3;
import org.sonobem.api.model.Plane;

/**
 * A quantity over the anatomy, in a plane along a beam. The report draws each that an analysis
 * attaches, and those with one title as views of one figure. The arrays are shared, and nobody may
 * change them.
 *
 * @param label of this view
 * @param quantity with its unit
 * @param along the metres of the columns, from the target
 * @param across those of the rows
 * @param values row by row; NaN where there is none
 * @param densities laid out alike; they shade the anatomy
 * @param transducer points on it, with x along and y across
 * @param target the same
 */
public record Overlay(
    String title,
    String label,
    String quantity,
    Plane.Range along,
    Plane.Range across,
    int columns,
    double[] values,
    double[] densities,
    List<Vec3> transducer,
    Optional<Vec3> target) {}
