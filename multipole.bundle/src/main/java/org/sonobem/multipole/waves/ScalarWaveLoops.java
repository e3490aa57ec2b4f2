package org.sonobem.multipole.waves;

import java.util.Arrays;
import org.sonobem.api.mesh.Shape;

/** The loops for a machine without the Vector API or FMA. */
final class ScalarWaveLoops implements WaveLoops {
  @Override
  public void sumProducts(
      Links links, int from, int to, float[] tables, float[] patterns, float[] sum, int at) {
    Arrays.fill(sum, at, at + CHUNK, 0);
    for (int link = from; link < to; link++) {
      for (int octant = 0; octant < CHUNK; octant += OCTANT) {
        int table = links.tables()[link] ^ octant;
        int pattern = links.patterns()[link] + octant;
        for (int i = 0; i < LANES; i++) {
          float re = patterns[pattern + i];
          float im = patterns[pattern + LANES + i];
          sum[at + octant + i] += tables[table + i] * re - tables[table + LANES + i] * im;
          sum[at + octant + LANES + i] += tables[table + i] * im + tables[table + LANES + i] * re;
        }
      }
    }
  }

  @Override
  public void hadamard(
      float[] from, int fromAt, int fromStride, float[] to, int toAt, int toStride) {
    for (int row = 0; row < 8; row++) {
      System.arraycopy(from, fromAt + row * fromStride, to, toAt + row * toStride, LANES);
    }
    for (int bit = 1; bit < 8; bit *= 2) {
      for (int row = bit; row < 8; row = (row + 1) | bit) {
        int odd = toAt + row * toStride;
        int even = odd - bit * toStride;
        for (int i = 0; i < LANES; i++) {
          float difference = to[even + i] - to[odd + i];
          to[even + i] += to[odd + i];
          to[odd + i] = difference;
        }
      }
    }
  }

  @Override
  public void multiply(Shape shape, Rows a, int aAt, Rows b, int bAt, Rows c, int cAt) {
    float[] right = b.values();
    float[] sums = c.values();
    for (int row = 0; row < shape.rows(); row++) {
      int sum = cAt + row * c.stride();
      Arrays.fill(sums, sum, sum + shape.columns(), 0);
      for (int inner = 0; inner < shape.inner(); inner++) {
        float weight = a.values()[aAt + row * a.stride() + inner];
        int from = bAt + inner * b.stride();
        for (int i = 0; i < shape.columns(); i++) {
          sums[sum + i] += weight * right[from + i];
        }
      }
    }
  }
}
