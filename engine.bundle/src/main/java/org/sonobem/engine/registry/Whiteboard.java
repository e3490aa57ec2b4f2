package org.sonobem.engine.registry;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.sonobem.api.InputException;
import org.sonobem.api.Monitor;
import org.sonobem.api.NamedService;
import org.sonobem.api.PluginException;
import org.sonobem.api.Spelling;
import org.sonobem.api.Text;
import org.sonobem.api.model.SolverOptions;
import org.sonobem.api.simulation.ServiceInfo;

/** The services of one kind, which come and go at any time. Thread-safe. */
public final class Whiteboard<T> {
  private static final Pattern NAME = Pattern.compile("[a-z0-9]+([-_.][a-z0-9]+)*");

  private record Entry<T>(Plugin<T> plugin, String description, Optional<String> defect) {}

  private record Listing(
      String kind,
      String name,
      String description,
      String bundle,
      String version,
      Optional<String> problem)
      implements ServiceInfo {}

  private final String kind;
  private final Class<T> type;
  private final List<Entry<T>> entries = new CopyOnWriteArrayList<>();

  Whiteboard(String kind, Class<T> type) {
    this.kind = kind;
    this.type = type;
  }

  public void add(T service, Origin origin) {
    String name = service.getClass().getSimpleName();
    String description = "";
    Optional<String> defect = Optional.empty();
    if (service instanceof NamedService named) {
      try {
        name = Objects.requireNonNull(named.name(), "its name is null");
        description = Objects.requireNonNullElse(named.description(), "");
        if (!NAME.matcher(name).matches() || name.equals(SolverOptions.AUTO)) {
          defect = Optional.of("a name must be lower-case words joined by hyphens, and not auto");
        }
      } catch (RuntimeException | LinkageError e) {
        defect = Optional.of("it failed to give its name and description: " + e);
      }
    }
    entries.add(new Entry<>(new Plugin<>(kind, name, service, origin), description, defect));
  }

  public void remove(Object service) {
    List<Entry<T>> gone = entries.stream().filter(it -> it.plugin.service() == service).toList();
    gone.forEach(entry -> entry.plugin.markRemoved());
    entries.removeAll(gone);
  }

  /** Those that can be used, highest ranking first. */
  public List<Plugin<T>> usable() {
    return entries.stream()
        .filter(entry -> problem(entry).isEmpty())
        .map(Entry::plugin)
        .sorted(
            Comparator.comparingLong((Plugin<T> plugin) -> -(long) plugin.origin().ranking())
                .thenComparingLong(plugin -> plugin.origin().seniority()))
        .toList();
  }

  /** The one with the highest ranking. */
  public Plugin<T> best() {
    String none = "no " + kind + " is available: install and start a bundle that provides one";
    return usable().stream().findFirst().orElseThrow(() -> new PluginException(none));
  }

  /** The one of this name, or the best for "auto". Warns if another wanted the name too. */
  public Plugin<T> select(String name, Monitor monitor) {
    if (name.equals(SolverOptions.AUTO)) {
      return best();
    }
    for (Entry<T> entry : entries) {
      if (entry.plugin.name().equals(name)) {
        problem(entry).ifPresent(why -> monitor.warning(entry.plugin + " is not used: " + why));
      }
    }
    List<String> names = usable().stream().map(Plugin::name).sorted().toList();
    String unknown = "unknown " + kind + " " + Text.quoted(name) + ". ";
    return find(name).orElseThrow(() -> new InputException(unknown + Spelling.hint(name, names)));
  }

  /** The one of this name, which something in a case needs. */
  public Plugin<T> require(String name, String needer) {
    String need = needer + " needs the " + kind + " " + Text.quoted(name);
    return find(name)
        .orElseThrow(() -> new InputException(need + ". Install and start the bundle that has it"));
  }

  private Optional<Plugin<T>> find(String name) {
    return usable().stream().filter(plugin -> plugin.name().equals(name)).findFirst();
  }

  /** Every service by name, with its problem if it has one. */
  public List<ServiceInfo> listing() {
    return entries.stream()
        .<ServiceInfo>map(
            entry ->
                new Listing(
                    kind,
                    entry.plugin.name(),
                    entry.description,
                    entry.plugin.origin().bundle(),
                    entry.plugin.origin().version(),
                    problem(entry)))
        .sorted(Comparator.comparing(ServiceInfo::name))
        .toList();
  }

  boolean isNamed() {
    return NamedService.class.isAssignableFrom(type);
  }

  boolean isAmong(List<String> interfaces) {
    return interfaces.contains(type.getName());
  }

  void addIfOfKind(Object service, Origin origin) {
    if (type.isInstance(service)) {
      add(type.cast(service), origin);
    }
  }

  private Optional<String> problem(Entry<T> entry) {
    if (entry.defect.isPresent()) {
      return entry.defect;
    }
    return entries.stream()
        .filter(other -> other.defect.isEmpty() && other.plugin.name().equals(entry.plugin.name()))
        .map(Entry::plugin)
        .min(Comparator.comparingLong(plugin -> plugin.origin().seniority()))
        .filter(holder -> !holder.equals(entry.plugin))
        .map(holder -> "its name is taken by bundle " + holder.origin().bundle() + "; rename it");
  }
}
