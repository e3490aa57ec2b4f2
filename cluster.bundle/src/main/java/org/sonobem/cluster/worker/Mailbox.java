package org.sonobem.cluster.worker;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.sonobem.api.Job;
import org.sonobem.cluster.host.Pause;
import org.sonobem.cluster.wire.Decoder;
import org.sonobem.cluster.wire.Letter;

/**
 * The letters for one client's products, which may come before the product is asked for.
 * Thread-safe.
 */
final class Mailbox {
  private static final long POLL_MILLIS = 100;

  private final Map<Letter, Decoder> letters = new HashMap<>();

  /** Products up to this one are finished or given up, so a late or repeated letter is dropped. */
  private long over = -1;

  synchronized void put(Letter letter, Decoder content) {
    if (letter.product() > over) {
      letters.putIfAbsent(letter, content);
      notifyAll();
    }
  }

  /** Waits for a letter, and throws {@link CancellationException} if its product ends first. */
  synchronized Decoder take(Letter letter, Job job) {
    while (letter.product() > over) {
      Decoder content = letters.remove(letter);
      if (content != null) {
        return content;
      }
      job.checkCancelled();
      try {
        wait(POLL_MILLIS);
      } catch (InterruptedException e) {
        throw Pause.cancelled();
      }
    }
    throw new CancellationException("the product was given up");
  }

  synchronized void end(long product) {
    over = Math.max(over, product);
    letters.keySet().removeIf(letter -> letter.product() <= over);
    notifyAll();
  }
}
