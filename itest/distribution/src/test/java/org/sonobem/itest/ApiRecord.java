package org.sonobem.itest;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Differ;
import aQute.bnd.service.diff.Tree;
import aQute.bnd.service.diff.Type;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A bundle's exported API as text, so that bnd can baseline against it without a released jar.
 *
 * <p>The text is bnd's own tree. A node is its type, what adding it means, what removing it means,
 * and its name. Leaves follow their parent after tabs; other children have lines, indented by one.
 */
record ApiRecord(String text) {
  /** What classes inherit from the JDK says nothing of our API, and differs between JDKs. */
  private static final Set<String> INHERITED =
      Stream.of(Object.class, Enum.class, Throwable.class)
          .flatMap(type -> Stream.of(type.getDeclaredMethods()))
          .map(ApiRecord::signature)
          .collect(Collectors.toSet());

  static ApiRecord of(Path bundle) throws Exception {
    try (Jar jar = new Jar(bundle.toFile())) {
      StringBuilder text = new StringBuilder();
      write(new DiffPluginImpl().tree(jar).get("<api>"), "", text);
      return new ApiRecord(text.toString());
    }
  }

  /** Each package whose version does not tell how it has changed since the older record. */
  List<String> violationsSince(ApiRecord older) throws Exception {
    try (Processor reporter = new Processor();
        Jar newJar = manifestOnly();
        Jar oldJar = older.manifestOnly()) {
      Differ recorded = new Recorded(Map.of(newJar, tree(), oldJar, older.tree()));
      return new Baseline(reporter, recorded)
          .baseline(newJar, oldJar, null).stream()
              .filter(info -> info.mismatch || info.packageDiff.getDelta() == Delta.REMOVED)
              .map(ApiRecord::explain)
              .sorted()
              .toList();
    }
  }

  private static String explain(Baseline.Info info) {
    StringBuilder text = new StringBuilder(info.packageName);
    text.append(
        info.packageDiff.getDelta() == Delta.REMOVED
            ? " is gone"
            : " needs version " + info.suggestedVersion);
    info.packageDiff.getChildren().forEach(child -> explain(child, "\n  ", text));
    return text.toString();
  }

  private static void explain(Diff diff, String indent, StringBuilder text) {
    if (diff.getDelta() != Delta.UNCHANGED && diff.getDelta() != Delta.IGNORED) {
      text.append(indent).append(diff.getDelta()).append(' ').append(diff.getName());
      if (diff.getDelta() != Delta.ADDED && diff.getDelta() != Delta.REMOVED) {
        diff.getChildren().forEach(child -> explain(child, indent + "  ", text));
      }
    }
  }

  private static void write(Tree node, String indent, StringBuilder text) {
    List<Tree> children =
        Stream.of(node.getChildren())
            .filter(child -> child.getType() != Type.METHOD || !INHERITED.contains(child.getName()))
            .toList();
    text.append(indent).append(label(node));
    children.stream()
        .filter(ApiRecord::isLeaf)
        .forEach(leaf -> text.append('\t').append(label(leaf)));
    text.append('\n');
    children.stream()
        .filter(child -> !isLeaf(child))
        .forEach(child -> write(child, indent + " ", text));
  }

  private static boolean isLeaf(Tree node) {
    return node.getChildren().length == 0;
  }

  private static String label(Tree node) {
    String kind = node.getType() + " " + node.ifAdded() + " " + node.ifRemoved();
    return kind.toLowerCase(Locale.ROOT) + " " + node.getName().replaceAll("[\t\r\n]", " ");
  }

  private static String signature(Method method) {
    return Stream.of(method.getParameterTypes())
        .map(Class::getTypeName)
        .collect(Collectors.joining(",", method.getName() + "(", ")"));
  }

  private Tree tree() throws Exception {
    Tree.Data bundle = node("bundle changed changed bundle");
    bundle.children = read(new ArrayDeque<>(text.lines().toList()), "").toArray(Tree.Data[]::new);
    return new DiffPluginImpl().deserialize(bundle);
  }

  private static List<Tree.Data> read(Deque<String> lines, String indent) {
    List<Tree.Data> nodes = new ArrayList<>();
    while (!lines.isEmpty() && lines.peek().startsWith(indent)) {
      List<String> labels = List.of(lines.poll().substring(indent.length()).split("\t"));
      Tree.Data node = node(labels.get(0));
      node.children =
          Stream.concat(
                  labels.stream().skip(1).map(ApiRecord::node), read(lines, indent + " ").stream())
              .sorted(
                  Comparator.<Tree.Data, Type>comparing(child -> child.type)
                      .thenComparing(child -> child.name))
              .toArray(Tree.Data[]::new);
      nodes.add(node);
    }
    return nodes;
  }

  private static Tree.Data node(String label) {
    String[] words = label.split(" ", 4);
    Tree.Data node = new Tree.Data();
    node.type = Type.valueOf(words[0].toUpperCase(Locale.ROOT));
    node.add = Delta.valueOf(words[1].toUpperCase(Locale.ROOT));
    node.rem = Delta.valueOf(words[2].toUpperCase(Locale.ROOT));
    node.name = words[3];
    return node;
  }

  /** Bnd takes the packages' versions from a manifest. */
  private Jar manifestOnly() throws Exception {
    List<String> exports = new ArrayList<>();
    for (Tree exported : tree().get("<api>").getChildren()) {
      Stream.of(exported.getChildren())
          .filter(child -> child.getType() == Type.VERSION)
          .forEach(version -> exports.add(exported.getName() + ";version=" + version.getName()));
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Bundle-SymbolicName", "recorded");
    manifest.getMainAttributes().putValue("Bundle-Version", "1.0.0");
    manifest.getMainAttributes().putValue("Export-Package", String.join(",", exports));
    Jar jar = new Jar("recorded");
    jar.setManifest(manifest);
    return jar;
  }

  private record Recorded(Map<Jar, Tree> trees) implements Differ {
    @Override
    public Tree tree(Jar jar) {
      return trees.get(jar);
    }

    @Override
    public Tree tree(Analyzer analyzer) {
      return tree(analyzer.getJar());
    }

    @Override
    public Tree deserialize(Tree.Data data) throws Exception {
      return new DiffPluginImpl().deserialize(data);
    }
  }
}
