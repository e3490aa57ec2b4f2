package org.sonobem.shell;

import static org.apache.felix.service.command.CommandProcessor.COMMAND_FUNCTION;
import static org.apache.felix.service.command.CommandProcessor.COMMAND_SCOPE;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Dictionary;
import java.util.Map;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Process;
import org.osgi.framework.FrameworkUtil;
import org.sonobem.shell.console.Console;

/** What this bundle's commands agree on in Gogo. */
public final class Gogo {
  public static final String SCOPE = "bem";

  /** The service property of a command that holds its line in the help. */
  public static final String SUMMARY = "sonobem.summary";

  private Gogo() {}

  /** A session on the process's own streams. Gogo would recurse for ever on {@code System.out}. */
  public static CommandSession open(CommandProcessor processor) {
    return processor.createSession(
        InputStream.nullInputStream(),
        new Unclosed(FileDescriptor.out),
        new Unclosed(FileDescriptor.err));
  }

  /** The service properties that make an object's methods into commands. */
  public static Dictionary<String, Object> commands(String scope, String summary, String... names) {
    return FrameworkUtil.asDictionary(
        Map.<String, Object>of(COMMAND_SCOPE, scope, COMMAND_FUNCTION, names, SUMMARY, summary));
  }

  /** The streams of the command on this thread, which a pipe or a redirection may have replaced. */
  public static Console console(CommandSession session) {
    CommandState line = CommandState.of(session);
    String told = System.getProperty("sonobem.terminal");
    boolean terminal = told == null ? hasConsole() : Boolean.parseBoolean(told);
    Process process = Process.Utils.current();
    return process == null
        ? new Console(System.out, System.err, terminal, line::isCancelled)
        : new Console(
            process.out(), process.err(), terminal && process.isTty(2), line::isCancelled);
  }

  /** Whether standard input and output are both a terminal. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  public static boolean hasConsole() {
    return System.console() != null;
  }

  /** Gogo closes a stream when it interrupts a command that writes to it. */
  private static final class Unclosed extends FilterOutputStream {
    Unclosed(FileDescriptor descriptor) {
      super(new FileOutputStream(descriptor));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
