package org.sonobem.engine.budget;

import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.WeakHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.apache.commons.numbers.complex.Complex;
import org.sonobem.api.ComplexVector;
import org.sonobem.api.Job;
import org.sonobem.api.operator.GreensKernel;
import org.sonobem.engine.registry.Plugin;
import org.sonobem.linalg.Vectors;

/**
 * How many times as long work takes here as on the machine to which the laws of time were fitted.
 *
 * @param plain for scalar code, such as meshing, writing and Java's compiler
 * @param numeric for the mixture of scalar code, vector loops and the kernel that assembles, solves
 *     and evaluates
 */
public record Pace(double plain, double numeric) {
  public static final Pace REFERENCE = new Pace(1, 1);

  /** That machine's nanoseconds for one step of each of the three measurements. */
  private static final double COMPRESSION = 215_000;

  private static final double ADDITION = 150;
  private static final double EVALUATION = 680;

  /** The shares of numerical work there that go as the vector loops, and as the kernel. */
  private static final double IN_LOOPS = 0.25;

  private static final double IN_KERNEL = 0.15;

  /** So many values stay in the first-level cache. */
  private static final int SIZE = 256;

  private static final int TEXT_BYTES = 8192;

  /** The least time of one reading. */
  private static final double READING_NANOSECONDS = 3e6;

  private static final int READINGS = 7;

  /**
   * A virtual machine's speed swings by this factor within seconds, as its neighbours come and go.
   * A solve averages over that, so only half of a difference this small is believed.
   */
  private static final double PASSING = 1.5;

  /**
   * Vector code is hundreds of times slower until it is compiled. So a step that is this much
   * slower than usual waits for the compiler for a while, and no worse figure is believed.
   */
  private static final double COLD = 25;

  /** So many readings make the code hot. After them, the compiler needs the processor more. */
  private static final int FIRST_READINGS = 50;

  private static final int MOST_READINGS = 150;
  private static final long PAUSE_NANOSECONDS = 20_000_000;

  /** By the kernel's class, which must not be kept from being unloaded. */
  private static final Map<Class<?>, Pace> MEASURED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Measured once for each kernel. */
  public static Pace of(Plugin<GreensKernel> kernel, Job job) {
    return MEASURED.computeIfAbsent(kernel.service().getClass(), key -> onAllThreads(kernel, job));
  }

  /**
   * Takes about 0.15 s once the loops are compiled. All threads work at once, as in a solve, for
   * they may share a core.
   */
  private static Pace onAllThreads(Plugin<GreensKernel> kernel, Job job) {
    // Alone at first: only the thread that makes a loop hot waits until it is compiled.
    measure(kernel, job);
    Pace[] own = new Pace[Math.min(job.threads(), Runtime.getRuntime().availableProcessors())];
    job.forEach(own.length, (index, worker) -> own[index] = measure(kernel, job));
    return new Pace(
        Stream.of(own).mapToDouble(Pace::plain).average().orElseThrow(),
        Stream.of(own).mapToDouble(Pace::numeric).average().orElseThrow());
  }

  private static Pace measure(Plugin<GreensKernel> kernel, Job job) {
    double[] squares = IntStream.rangeClosed(1, SIZE).asDoubleStream().toArray();
    ComplexVector value = new ComplexVector(SIZE);
    ComplexVector slope = new ComplexVector(SIZE);
    Deflater deflater = new Deflater();
    double plain = slowness(compression(deflater), COMPRESSION, job);
    deflater.end();
    double loops = slowness(() -> Vectors.addScaled(slope, Complex.I, value), ADDITION, job);
    double green =
        kernel.call(
            it ->
                slowness(
                    () -> it.evaluate(Complex.ONE, squares, SIZE, value, slope), EVALUATION, job));
    return new Pace(
        plain, (1 - IN_LOOPS - IN_KERNEL) * plain + IN_LOOPS * loops + IN_KERNEL * green);
  }

  /**
   * It stands for scalar code, being native: Java's own runs at half speed for its first seconds.
   */
  private static Runnable compression(Deflater deflater) {
    byte[] text = new byte[TEXT_BYTES];
    byte[] packed = new byte[text.length];
    Random random = new Random(1);
    IntStream.range(0, text.length).forEach(i -> text[i] = (byte) random.nextInt(16));
    return () -> {
      deflater.reset();
      deflater.setInput(text);
      deflater.finish();
      deflater.deflate(packed);
    };
  }

  private static double slowness(Runnable step, double usual, Job job) {
    for (int cold = 0; cold < MOST_READINGS && reading(step) > COLD * usual; cold++) {
      job.checkCancelled();
      LockSupport.parkNanos(cold < FIRST_READINGS ? 0 : PAUSE_NANOSECONDS);
    }
    double[] readings =
        DoubleStream.generate(() -> reading(step)).limit(READINGS).sorted().toArray();
    double ratio = Math.min(COLD, readings[READINGS / 2] / usual);
    return ratio / Math.sqrt(Math.max(1 / PASSING, Math.min(PASSING, ratio)));
  }

  /** Nanoseconds for a step. The clock is asked ever less often, so that it costs little. */
  private static double reading(Runnable step) {
    long start = clock();
    long steps = 0;
    long spent;
    do {
      for (long more = steps / 8 + 1; more > 0; more--, steps++) {
        step.run();
      }
      spent = clock() - start;
    } while (spent < READING_NANOSECONDS);
    return spent / (double) steps;
  }

  /** The thread's processor time, to which neither other programs nor Java's compiler add. */
  private static long clock() {
    long own = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    return own >= 0 ? own : System.nanoTime();
  }
}
