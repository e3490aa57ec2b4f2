package org.sonobem.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class JobTest {
  @Test
  void runsEveryStepOnceEvenInNestedLoops() {
    AtomicLong sum = new AtomicLong();
    try (Job job = new Job(3, Monitor.SILENT)) {
      job.forEach(50, (i, outer) -> job.forEach(10, (j, inner) -> sum.addAndGet(10 * i + j)));
    }
    assertEquals(499 * 500 / 2, sum.get());
  }

  @Test
  void throwsTheFailureOfAStepAndStaysUsable() {
    try (Job job = new Job(2, Monitor.SILENT)) {
      Job.Task failing =
          (index, worker) -> {
            if (index == 7) {
              throw new InputException("seven");
            }
          };
      assertEquals(
          "seven", assertThrows(InputException.class, () -> job.forEach(20, failing)).getMessage());
      AtomicInteger steps = new AtomicInteger();
      job.forEach(20, (index, worker) -> steps.incrementAndGet());
      assertEquals(20, steps.get());
    }
  }

  @Test
  void stopsWhenTheMonitorCancels() {
    AtomicInteger steps = new AtomicInteger();
    Monitor afterFive =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return steps.get() >= 5;
          }
        };
    try (Job job = new Job(2, afterFive)) {
      assertThrows(
          CancellationException.class,
          () -> job.forEach(1000, (index, worker) -> steps.incrementAndGet()));
    }
    assertTrue(steps.get() <= 6);
  }
}
