package org.sonobem.multipole.waves;

import java.util.Arrays;
import java.util.stream.Stream;
import org.sonobem.api.PluginException;
import org.sonobem.api.operator.Exchange;

/**
 * Functions on the sphere, one for each of some boxes, stored chunk by chunk: a pass over one chunk
 * of all boxes then stays in the cache.
 */
final class Patterns {
  final float[][] chunks;
  private final Directions directions;

  Patterns(Directions directions, int count) {
    this(directions, directions.chunks(), count);
  }

  /** With only so many of the chunks. */
  Patterns(Directions directions, int chunkCount, int count) {
    this.directions = directions;
    chunks = new float[chunkCount][Math.multiplyExact(count, WaveLoops.CHUNK)];
  }

  static long bytes(int order, long count) {
    int side = Directions.side(order);
    return 16L * Float.BYTES * WaveLoops.padded(side * side) * count;
  }

  void set(int box, int octant, int direction, double re, double im) {
    float[] chunk = chunks[direction / WaveLoops.LANES];
    int at = box * WaveLoops.CHUNK + octant * WaveLoops.OCTANT + direction % WaveLoops.LANES;
    chunk[at] = (float) re;
    chunk[at + WaveLoops.LANES] = (float) im;
  }

  /** Splits a box's function into its eight parities. */
  void split(int box, Parities parts, WaveLoops loops) {
    int stride = Parities.stride(directions);
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      for (int part = 0; part < 2; part++) {
        int whole = box * WaveLoops.CHUNK + part * WaveLoops.LANES;
        int parted = part * stride + chunk * WaveLoops.LANES;
        loops.hadamard(chunks[chunk], whole, WaveLoops.OCTANT, parts.values, parted, 2 * stride);
      }
    }
  }

  /** Overwrites a box's function with the sum of its parities. */
  void join(int box, Parities parts, WaveLoops loops) {
    int stride = Parities.stride(directions);
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      for (int part = 0; part < 2; part++) {
        int whole = box * WaveLoops.CHUNK + part * WaveLoops.LANES;
        int parted = part * stride + chunk * WaveLoops.LANES;
        loops.hadamard(parts.values, parted, 2 * stride, chunks[chunk], whole, WaveLoops.OCTANT);
      }
    }
  }

  /** Makes one function the image of another: its octants change places. */
  void reflect(int from, int to, int octants, float sign) {
    for (float[] chunk : chunks) {
      for (int i = 0; i < WaveLoops.CHUNK; i++) {
        chunk[to * WaveLoops.CHUNK + i] =
            sign * chunk[from * WaveLoops.CHUNK + (i ^ octants * WaveLoops.OCTANT)];
      }
    }
  }

  /** Adds the first function of the others to a box's. */
  void add(int box, Patterns others) {
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      float[] sums = chunks[chunk];
      float[] terms = others.chunks[chunk];
      for (int i = 0, at = box * WaveLoops.CHUNK; i < WaveLoops.CHUNK; i++) {
        sums[at + i] += terms[i];
      }
    }
  }

  void clear() {
    Stream.of(chunks).forEach(chunk -> Arrays.fill(chunk, 0));
  }

  /** Sends a peer some chunks of some boxes' functions, if there are any. */
  void send(Span some, int[] boxes, Exchange exchange, int peer) {
    float[] values = new float[some.size() * boxes.length * WaveLoops.CHUNK];
    int at = 0;
    for (int chunk = some.from(); chunk < some.to(); chunk++) {
      for (int box : boxes) {
        System.arraycopy(chunks[chunk], box * WaveLoops.CHUNK, values, at, WaveLoops.CHUNK);
        at += WaveLoops.CHUNK;
      }
    }
    if (at > 0) {
      exchange.send(peer, values);
    }
  }

  /** Adds what a peer has sent in that way. */
  void receive(Span some, int[] boxes, Exchange exchange, int peer) {
    int size = some.size() * boxes.length * WaveLoops.CHUNK;
    float[] values = size == 0 ? new float[0] : exchange.receive(peer);
    if (values.length != size) {
      throw new PluginException(
          "the workers divide the plane waves differently. Run all on the same Java, with the same options");
    }
    int at = 0;
    for (int chunk = some.from(); chunk < some.to(); chunk++) {
      float[] sums = chunks[chunk];
      for (int box : boxes) {
        for (int i = 0; i < WaveLoops.CHUNK; i++) {
          sums[box * WaveLoops.CHUNK + i] += values[at + i];
        }
        at += WaveLoops.CHUNK;
      }
    }
  }
}
