package org.sonobem.io.input;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sonobem.api.NamedService;
import org.sonobem.api.PluginException;
import org.sonobem.api.SonobemException;
import org.sonobem.api.Text;
import org.sonobem.api.model.Form;

/** The services of one kind that add keys to case files, by their names. */
record Extensions<T extends NamedService>(String kind, Map<String, T> byName) {
  /**
   * As in the engine, a name belongs to whoever registered it first.
   *
   * @param registered each with its service properties
   * @param builtIn the table that they add to, whose keys they cannot take over
   */
  static <T extends NamedService> Extensions<T> of(
      String kind, List<Map.Entry<Map<String, Object>, T>> registered, Form builtIn) {
    Map<String, T> byName = new TreeMap<>();
    for (Map.Entry<Map<String, Object>, T> entry :
        registered.stream()
            .sorted(Comparator.comparing(it -> (Long) it.getKey().getOrDefault("service.id", 0L)))
            .toList()) {
      try {
        byName.putIfAbsent(entry.getValue().name(), entry.getValue());
      } catch (RuntimeException | LinkageError nameless) {
        // "sonobem plugins" shows its fault, which must not stop cases that do not need it.
      }
    }
    builtIn.names().forEach(byName::remove);
    return new Extensions<>(kind, byName);
  }

  /** Those that pass a test. One that breaks in it is left out. */
  Extensions<T> those(Predicate<T> test) {
    Map<String, T> some = new TreeMap<>();
    for (String name : names()) {
      try {
        if (call(name, test::test)) {
          some.put(name, Objects.requireNonNull(byName.get(name)));
        }
      } catch (PluginException broken) {
        // A case that has its key is then refused as if it were not installed.
      }
    }
    return new Extensions<>(kind, some);
  }

  Set<String> names() {
    return byName.keySet();
  }

  /** Calls a service, and turns whatever it throws into a failure that names it. */
  <R> R call(String name, Function<T, R> action) {
    try {
      return Objects.requireNonNull(action.apply(Objects.requireNonNull(byName.get(name))));
    } catch (SonobemException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new PluginException(kind + " " + Text.quoted(name) + " failed: " + e, e);
    }
  }
}
