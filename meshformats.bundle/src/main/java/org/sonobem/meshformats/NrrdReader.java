package org.sonobem.meshformats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.sonobem.api.InputException;
import org.sonobem.api.Text;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.mesh.VoxelGrid;
import org.sonobem.api.model.LengthUnit;

/** Reads NRRD, with its data after the header or in one other file. */
final class NrrdReader {

  private static final Pattern VECTOR = Pattern.compile("\\(([^)]*)\\)");

  private final Map<String, String> fields = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  private NrrdReader() {}

  static boolean recognises(ByteBuffer content) {
    return Cursor.startsWith(content, "nrrd");
  }

  static LabelMap read(ByteBuffer content, Path file) throws IOException {
    NrrdReader reader = new NrrdReader();
    for (String line = line(content); !line.isEmpty(); line = line(content)) {
      String[] field = line.split(": ", 2);
      if (field.length == 2) {
        reader.fields.put(field[0].toLowerCase(Locale.ROOT).replace(" ", ""), field[1].strip());
      }
    }
    String other = reader.fields.get("datafile");
    try {
      return reader.labels(reader.grid(), other == null ? content.slice() : detached(file, other));
    } catch (NumberFormatException | IndexOutOfBoundsException | NoSuchElementException e) {
      throw Labels.damaged("its header or its values lack a number");
    }
  }

  private static ByteBuffer detached(Path header, String name) throws IOException {
    Path file = header.resolveSibling(name.replace('\0', ' '));
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          "its data are to be in "
              + file
              + ", which is not a file. Put it there, or export one .nrrd file.");
    }
    MeshBytes.requireWithin(Files.size(file), MeshLimits.bytes(), "its data are");
    return ByteBuffer.wrap(Files.readAllBytes(file));
  }

  private static String line(ByteBuffer content) {
    int start = content.position();
    int end = start;
    while (content.hasRemaining() && content.get() != '\n') {
      end++;
    }
    return StandardCharsets.UTF_8.decode(content.slice(start, end - start)).toString().strip();
  }

  private VoxelGrid grid() {
    long[] sizes = Stream.of(word("sizes").split("\\s+", -1)).mapToLong(Long::parseLong).toArray();
    if (sizes.length == 4 && sizes[0] == 1) {
      sizes = Arrays.copyOfRange(sizes, 1, 4);
    }
    if (sizes.length != 3) {
      throw sizes.length == 4
          ? Labels.several(sizes[word("spacedirections").endsWith("none") ? 3 : 0])
          : new InputException("it is not three-dimensional. Export the whole volume.");
    }
    List<Vec3> columns = new ArrayList<>(vectors("spacedirections"));
    if (columns.isEmpty() && fields.containsKey("spacings")) {
      String[] spacings = word("spacings").split("\\s+", -1);
      IntStream.range(0, 3)
          .forEach(axis -> columns.add(Vec3.ZERO.with(axis, Double.parseDouble(spacings[axis]))));
    }
    if (columns.size() != 3) {
      throw new InputException(
          "it does not say how large its voxels are. Export it with its space directions.");
    }
    columns.add(vectors("spaceorigin").stream().findFirst().orElse(Vec3.ZERO));
    String space = word("space").replaceAll("(\\w)\\w{3,}-?", "$1");
    if (!space.matches("[lr][ap]s")) {
      notes.add("it states no patient's axes, so its own are taken for RAS");
    } else {
      columns.replaceAll(
          it ->
              new Vec3(
                  space.charAt(0) == 'l' ? -it.x() : it.x(),
                  space.charAt(1) == 'p' ? -it.y() : it.y(),
                  it.z()));
    }
    String unit = word("spaceunits").replaceFirst("\"([^\"]*)\".*", "$1");
    return Labels.grid(sizes, columns, unit.isEmpty() ? 1e-3 : LengthUnit.named(unit).metres());
  }

  private LabelMap labels(VoxelGrid grid, ByteBuffer data) throws IOException {
    if (!word("byteskip").matches("0?") || !word("lineskip").matches("0?")) {
      throw new InputException("its header skips a part of the data. Export it as one .nrrd file.");
    }
    if (word("encoding").matches("ascii|te?xt")) {
      Iterator<String> words =
          Pattern.compile("[\\s,]+")
              .splitAsStream(StandardCharsets.US_ASCII.decode(data).toString().strip())
              .iterator();
      return Labels.of(grid, () -> Double.parseDouble(words.next()), notes);
    }
    NumberType type =
        NumberType.named(
                word("type")
                    .replaceAll("^signed |_t$|(?<=short|long) int$", "")
                    .replace("unsigned ", "u")
                    .replaceAll("long ?long", "int64"))
            .orElseThrow(
                () ->
                    new InputException(
                        "its voxels are of the type "
                            + Text.quoted(word("type"))
                            + ". Export the labels as whole numbers."));
    int size = (int) Math.min(MeshLimits.bytes(), (long) grid.count() * type.bytes);
    ByteBuffer plain =
        switch (word("encoding")) {
          case "raw" -> data;
          case "gzip", "gz" -> unpacked(data, size);
          default ->
              throw new InputException(
                  "it has the encoding "
                      + Text.quoted(word("encoding"))
                      + ". Export it as gzip or raw.");
        };
    return Labels.of(
        grid,
        Labels.values(
            plain.order(
                word("endian").equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN),
            type,
            grid),
        notes);
  }

  private static ByteBuffer unpacked(ByteBuffer packed, int size) throws IOException {
    try (InputStream in = new GZIPInputStream(MeshBytes.stream(packed))) {
      return ByteBuffer.wrap(in.readNBytes(size));
    }
  }

  private String word(String field) {
    return fields.getOrDefault(field, "").toLowerCase(Locale.ROOT);
  }

  private List<Vec3> vectors(String field) {
    return VECTOR
        .matcher(word(field))
        .results()
        .map(it -> it.group(1).split(",", -1))
        .map(
            it ->
                new Vec3(
                    Double.parseDouble(it[0]),
                    Double.parseDouble(it[1]),
                    Double.parseDouble(it[2])))
        .toList();
  }
}
