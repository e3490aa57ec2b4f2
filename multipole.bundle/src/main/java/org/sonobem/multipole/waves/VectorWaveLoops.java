package org.sonobem.multipole.waves;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.sonobem.api.mesh.Shape;

/** The loops on the Vector API. Each keeps eight sums in registers, which hides FMA's latency. */
final class VectorWaveLoops implements WaveLoops {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  /** Casting to it tells the compiler a vector's class, without which a store allocates. */
  private static final Class<? extends FloatVector> EXACT = FloatVector.zero(SPECIES).getClass();

  @Override
  public void sumProducts(
      Links links, int from, int to, float[] tables, float[] patterns, float[] sum, int at) {
    sumFourOctants(links, from, to, tables, patterns, sum, at, 0);
    sumFourOctants(links, from, to, tables, patterns, sum, at, 4 * OCTANT);
  }

  private static void sumFourOctants(
      Links links,
      int from,
      int to,
      float[] tables,
      float[] patterns,
      float[] sum,
      int at,
      int first) {
    int[] tableStarts = links.tables();
    int[] patternStarts = links.patterns();
    FloatVector aRe = FloatVector.zero(SPECIES);
    FloatVector aIm = FloatVector.zero(SPECIES);
    FloatVector bRe = FloatVector.zero(SPECIES);
    FloatVector bIm = FloatVector.zero(SPECIES);
    FloatVector cRe = FloatVector.zero(SPECIES);
    FloatVector cIm = FloatVector.zero(SPECIES);
    FloatVector dRe = FloatVector.zero(SPECIES);
    FloatVector dIm = FloatVector.zero(SPECIES);
    for (int link = from; link < to; link++) {
      int table = tableStarts[link] ^ first;
      int pattern = patternStarts[link] + first;
      FloatVector aTableRe = fromArray(SPECIES, tables, table);
      FloatVector aTableIm = fromArray(SPECIES, tables, table + LANES);
      FloatVector aPatternRe = fromArray(SPECIES, patterns, pattern);
      FloatVector aPatternIm = fromArray(SPECIES, patterns, pattern + LANES);
      aRe = aTableRe.fma(aPatternRe, aTableIm.neg().fma(aPatternIm, aRe));
      aIm = aTableRe.fma(aPatternIm, aTableIm.fma(aPatternRe, aIm));
      FloatVector bTableRe = fromArray(SPECIES, tables, table ^ OCTANT);
      FloatVector bTableIm = fromArray(SPECIES, tables, (table ^ OCTANT) + LANES);
      FloatVector bPatternRe = fromArray(SPECIES, patterns, pattern + OCTANT);
      FloatVector bPatternIm = fromArray(SPECIES, patterns, pattern + OCTANT + LANES);
      bRe = bTableRe.fma(bPatternRe, bTableIm.neg().fma(bPatternIm, bRe));
      bIm = bTableRe.fma(bPatternIm, bTableIm.fma(bPatternRe, bIm));
      FloatVector cTableRe = fromArray(SPECIES, tables, table ^ (2 * OCTANT));
      FloatVector cTableIm = fromArray(SPECIES, tables, (table ^ (2 * OCTANT)) + LANES);
      FloatVector cPatternRe = fromArray(SPECIES, patterns, pattern + 2 * OCTANT);
      FloatVector cPatternIm = fromArray(SPECIES, patterns, pattern + 2 * OCTANT + LANES);
      cRe = cTableRe.fma(cPatternRe, cTableIm.neg().fma(cPatternIm, cRe));
      cIm = cTableRe.fma(cPatternIm, cTableIm.fma(cPatternRe, cIm));
      FloatVector dTableRe = fromArray(SPECIES, tables, table ^ (3 * OCTANT));
      FloatVector dTableIm = fromArray(SPECIES, tables, (table ^ (3 * OCTANT)) + LANES);
      FloatVector dPatternRe = fromArray(SPECIES, patterns, pattern + 3 * OCTANT);
      FloatVector dPatternIm = fromArray(SPECIES, patterns, pattern + 3 * OCTANT + LANES);
      dRe = dTableRe.fma(dPatternRe, dTableIm.neg().fma(dPatternIm, dRe));
      dIm = dTableRe.fma(dPatternIm, dTableIm.fma(dPatternRe, dIm));
    }
    EXACT.cast(aRe).intoArray(sum, at + first);
    EXACT.cast(aIm).intoArray(sum, at + first + LANES);
    EXACT.cast(bRe).intoArray(sum, at + first + 2 * LANES);
    EXACT.cast(bIm).intoArray(sum, at + first + 3 * LANES);
    EXACT.cast(cRe).intoArray(sum, at + first + 4 * LANES);
    EXACT.cast(cIm).intoArray(sum, at + first + 5 * LANES);
    EXACT.cast(dRe).intoArray(sum, at + first + 6 * LANES);
    EXACT.cast(dIm).intoArray(sum, at + first + 7 * LANES);
  }

  @Override
  public void hadamard(
      float[] from, int fromAt, int fromStride, float[] to, int toAt, int toStride) {
    FloatVector x0 = fromArray(SPECIES, from, fromAt);
    FloatVector x1 = fromArray(SPECIES, from, fromAt + fromStride);
    FloatVector x2 = fromArray(SPECIES, from, fromAt + 2 * fromStride);
    FloatVector x3 = fromArray(SPECIES, from, fromAt + 3 * fromStride);
    FloatVector x4 = fromArray(SPECIES, from, fromAt + 4 * fromStride);
    FloatVector x5 = fromArray(SPECIES, from, fromAt + 5 * fromStride);
    FloatVector x6 = fromArray(SPECIES, from, fromAt + 6 * fromStride);
    FloatVector x7 = fromArray(SPECIES, from, fromAt + 7 * fromStride);
    FloatVector y0 = x0.add(x1);
    FloatVector y1 = x0.sub(x1);
    FloatVector y2 = x2.add(x3);
    FloatVector y3 = x2.sub(x3);
    FloatVector y4 = x4.add(x5);
    FloatVector y5 = x4.sub(x5);
    FloatVector y6 = x6.add(x7);
    FloatVector y7 = x6.sub(x7);
    FloatVector z0 = y0.add(y2);
    FloatVector z1 = y1.add(y3);
    FloatVector z2 = y0.sub(y2);
    FloatVector z3 = y1.sub(y3);
    FloatVector z4 = y4.add(y6);
    FloatVector z5 = y5.add(y7);
    FloatVector z6 = y4.sub(y6);
    FloatVector z7 = y5.sub(y7);
    EXACT.cast(z0.add(z4)).intoArray(to, toAt);
    EXACT.cast(z1.add(z5)).intoArray(to, toAt + toStride);
    EXACT.cast(z2.add(z6)).intoArray(to, toAt + 2 * toStride);
    EXACT.cast(z3.add(z7)).intoArray(to, toAt + 3 * toStride);
    EXACT.cast(z0.sub(z4)).intoArray(to, toAt + 4 * toStride);
    EXACT.cast(z1.sub(z5)).intoArray(to, toAt + 5 * toStride);
    EXACT.cast(z2.sub(z6)).intoArray(to, toAt + 6 * toStride);
    EXACT.cast(z3.sub(z7)).intoArray(to, toAt + 7 * toStride);
  }

  /** Columns go from the last to the first, so that a row's rubbish is overwritten in the next. */
  @Override
  public void multiply(Shape shape, Rows a, int aAt, Rows b, int bAt, Rows c, int cAt) {
    for (int row = 0; row < shape.rows(); row += ROWS) {
      int left = aAt + row * a.stride();
      int sums = cAt + row * c.stride();
      int column = WaveLoops.padded(shape.columns());
      for (; column >= 2 * LANES; column -= 2 * LANES) {
        int first = column - 2 * LANES;
        twoVectors(shape.inner(), a, left, b, bAt + first, c, sums + first);
      }
      if (column > 0) {
        oneVector(shape.inner(), a, left, b, bAt, c, sums);
      }
    }
  }

  private static void twoVectors(int inner, Rows a, int aAt, Rows b, int bAt, Rows c, int cAt) {
    float[] left = a.values();
    float[] right = b.values();
    int aStride = a.stride();
    int bStride = b.stride();
    FloatVector p0 = FloatVector.zero(SPECIES);
    FloatVector p1 = FloatVector.zero(SPECIES);
    FloatVector q0 = FloatVector.zero(SPECIES);
    FloatVector q1 = FloatVector.zero(SPECIES);
    FloatVector r0 = FloatVector.zero(SPECIES);
    FloatVector r1 = FloatVector.zero(SPECIES);
    FloatVector s0 = FloatVector.zero(SPECIES);
    FloatVector s1 = FloatVector.zero(SPECIES);
    for (int i = 0, at = bAt; i < inner; i++, at += bStride) {
      FloatVector row0 = fromArray(SPECIES, right, at);
      FloatVector row1 = fromArray(SPECIES, right, at + LANES);
      FloatVector pWeight = FloatVector.broadcast(SPECIES, left[aAt + i]);
      p0 = row0.fma(pWeight, p0);
      p1 = row1.fma(pWeight, p1);
      FloatVector qWeight = FloatVector.broadcast(SPECIES, left[aAt + aStride + i]);
      q0 = row0.fma(qWeight, q0);
      q1 = row1.fma(qWeight, q1);
      FloatVector rWeight = FloatVector.broadcast(SPECIES, left[aAt + 2 * aStride + i]);
      r0 = row0.fma(rWeight, r0);
      r1 = row1.fma(rWeight, r1);
      FloatVector sWeight = FloatVector.broadcast(SPECIES, left[aAt + 3 * aStride + i]);
      s0 = row0.fma(sWeight, s0);
      s1 = row1.fma(sWeight, s1);
    }
    EXACT.cast(p0).intoArray(c.values(), cAt);
    EXACT.cast(p1).intoArray(c.values(), cAt + LANES);
    EXACT.cast(q0).intoArray(c.values(), cAt + c.stride());
    EXACT.cast(q1).intoArray(c.values(), cAt + c.stride() + LANES);
    EXACT.cast(r0).intoArray(c.values(), cAt + 2 * c.stride());
    EXACT.cast(r1).intoArray(c.values(), cAt + 2 * c.stride() + LANES);
    EXACT.cast(s0).intoArray(c.values(), cAt + 3 * c.stride());
    EXACT.cast(s1).intoArray(c.values(), cAt + 3 * c.stride() + LANES);
  }

  private static void oneVector(int inner, Rows a, int aAt, Rows b, int bAt, Rows c, int cAt) {
    float[] left = a.values();
    float[] right = b.values();
    int aStride = a.stride();
    int bStride = b.stride();
    FloatVector p0 = FloatVector.zero(SPECIES);
    FloatVector q0 = FloatVector.zero(SPECIES);
    FloatVector r0 = FloatVector.zero(SPECIES);
    FloatVector s0 = FloatVector.zero(SPECIES);
    for (int i = 0, at = bAt; i < inner; i++, at += bStride) {
      FloatVector row0 = fromArray(SPECIES, right, at);
      FloatVector pWeight = FloatVector.broadcast(SPECIES, left[aAt + i]);
      p0 = row0.fma(pWeight, p0);
      FloatVector qWeight = FloatVector.broadcast(SPECIES, left[aAt + aStride + i]);
      q0 = row0.fma(qWeight, q0);
      FloatVector rWeight = FloatVector.broadcast(SPECIES, left[aAt + 2 * aStride + i]);
      r0 = row0.fma(rWeight, r0);
      FloatVector sWeight = FloatVector.broadcast(SPECIES, left[aAt + 3 * aStride + i]);
      s0 = row0.fma(sWeight, s0);
    }
    EXACT.cast(p0).intoArray(c.values(), cAt);
    EXACT.cast(q0).intoArray(c.values(), cAt + c.stride());
    EXACT.cast(r0).intoArray(c.values(), cAt + 2 * c.stride());
    EXACT.cast(s0).intoArray(c.values(), cAt + 3 * c.stride());
  }
}
