package org.sonobem.cluster;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.sonobem.api.Monitor;

/** Keeps what is said, and can act on it. */
final class Transcript implements Monitor {
  private final List<String> lines = new CopyOnWriteArrayList<>();
  private volatile Consumer<String> listener = line -> {};

  /** Runs the action on the thread that says these words, the first time that any does. */
  Transcript on(String words, Runnable action) {
    AtomicBoolean done = new AtomicBoolean();
    listener =
        line -> {
          if (line.contains(words) && done.compareAndSet(false, true)) {
            action.run();
          }
        };
    return this;
  }

  @Override
  public void progress(String phase, double fraction, String detail) {
    listener.accept(phase);
  }

  @Override
  public void notice(String message) {
    lines.add(message);
    listener.accept(message);
  }

  @Override
  public void warning(String message) {
    notice(message);
  }

  void await(String words) throws InterruptedException {
    for (int i = 0; i < 6000 && !toString().contains(words); i++) {
      Thread.sleep(20);
    }
    Samples.assertMentions(this, words);
  }

  @Override
  public String toString() {
    return String.join("\n", lines);
  }
}
