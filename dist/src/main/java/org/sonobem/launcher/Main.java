package org.sonobem.launcher;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleException;

/** The program that {@code bin/sonobem} runs. */
public final class Main {
  private static final long CANCEL_SECONDS = 10;

  private Main() {}

  public static void main(String[] arguments) throws URISyntaxException {
    List<String> words = arguments.length == 0 ? List.of("--help") : List.of(arguments);
    if (words.equals(List.of("--version")) || words.equals(List.of("-V"))) {
      System.out.println("sonobem " + Main.class.getPackage().getImplementationVersion());
      return;
    }
    Path jar = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    System.exit(run(jar.resolve("../..").normalize(), words));
  }

  private static int run(Path home, List<String> words) {
    CountDownLatch finished = new CountDownLatch(1);
    try {
      Container container = new Container(home);
      Thread command = Thread.currentThread();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(command, finished, container)));
      container.start(BundleGroup.wantedBy(words, home));
      return container.run(words);
    } catch (IOException | BundleException e) {
      String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
      System.err.println("error: Sonobem could not start: " + e.getMessage() + cause);
      return 1;
    } finally {
      finished.countDown();
    }
  }

  /** After a signal the command is still running: let it cancel before its services go. */
  private static void stop(Thread command, CountDownLatch finished, Container container) {
    try {
      if (finished.getCount() > 0) {
        command.interrupt();
      }
      container.close(finished.await(CANCEL_SECONDS, TimeUnit.SECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
