package org.sonobem.therapy;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.sonobem.api.model.Thermal;

/**
 * The heat equation of an exposure. A cell that an interface cuts is a mixture of its two tissues.
 */
final class HeatModel {

  final Exposure exposure;
  final Pennes pennes;
  final TissueMaxima maxima;

  private final List<Optional<Thermal>> constants;

  HeatModel(Exposure exposure) {
    this.exposure = exposure;
    constants = exposure.placement.tissues.stream().map(Tissue::thermal).toList();
    pennes =
        new Pennes(exposure.grid, this::cell, this::conductivity, exposure.placement.field.job());
    maxima = new TissueMaxima(exposure, this::resistance);
  }

  /** Across an interface, the two tissues lie one behind the other. */
  private double conductivity(int first, int second) {
    double way = exposure.offset(first).length() + exposure.offset(second).length();
    return exposure.tissues[first] == exposure.tissues[second] || way == 0
        ? Math.min(conductivity(first), conductivity(second))
        : way / (resistance(first) + resistance(second));
  }

  private double conductivity(int point) {
    return exposure.tissues[point] == Placement.NONE
        ? 0
        : constants.get(exposure.tissues[point]).map(Thermal::conductivity).orElse(0.0);
  }

  /** From a point to the nearest interface, in m²K/W. */
  private double resistance(int point) {
    return conductivity(point) == 0
        ? Double.POSITIVE_INFINITY
        : exposure.offset(point).length() / conductivity(point);
  }

  private Pennes.Cell cell(int point) {
    Pennes.Cell own = filled(exposure.tissues[point], point);
    double share = exposure.share(point);
    Pennes.Cell other = share > 0 ? filled(exposure.beyond[point], point) : own;
    if (share == 0 || own.capacity() == 0 || other.capacity() == 0) {
      return own;
    }
    DoubleBinaryOperator mixed = (first, second) -> first + share * (second - first);
    return new Pennes.Cell(
        mixed.applyAsDouble(own.capacity(), other.capacity()),
        mixed.applyAsDouble(own.perfusion(), other.perfusion()),
        mixed.applyAsDouble(own.heating(), other.heating()));
  }

  /**
   * The cell of a point, were it all of one tissue. The pressure is the same on both sides of an
   * interface between fluids.
   */
  private Pennes.Cell filled(int place, int point) {
    if (place == Placement.NONE || constants.get(place).isEmpty()) {
      return Pennes.Cell.INSULATOR;
    }
    List<Tissue> tissues = exposure.placement.tissues;
    Tissue tissue = tissues.get(place);
    Thermal thermal = constants.get(place).orElseThrow();
    int own = exposure.tissues[point];
    double heating =
        place == own || own == Placement.NONE || tissue.solid() || tissues.get(own).solid()
            ? exposure.heating[point]
            : Math.pow(exposure.amplitudes[point], 2)
                * tissue.heatingPerSquare(exposure.placement.run.frequency());
    return new Pennes.Cell(
        tissue.medium().density() * thermal.heatCapacity(),
        thermal.perfusion(),
        thermal.absorptionFraction() * heating);
  }
}
