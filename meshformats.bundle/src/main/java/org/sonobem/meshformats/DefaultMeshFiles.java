package org.sonobem.meshformats;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.FieldOption;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.PluginException;
import org.sonobem.api.SonobemException;
import org.sonobem.api.mesh.LabelMap;
import org.sonobem.api.mesh.Mesh;
import org.sonobem.api.mesh.MeshContent;
import org.sonobem.api.mesh.MeshFiles;
import org.sonobem.api.mesh.MeshFormat;
import org.sonobem.api.mesh.PatientAxes;

/** Reads and writes mesh files with whichever formats are registered at the moment. */
@Component
public final class DefaultMeshFiles implements MeshFiles {
  @Reference(
      cardinality = ReferenceCardinality.MULTIPLE,
      policy = ReferencePolicy.DYNAMIC,
      fieldOption = FieldOption.UPDATE)
  private final List<MeshFormat> formats = new CopyOnWriteArrayList<>();

  /** For Declarative Services, which supplies the formats. */
  public DefaultMeshFiles() {}

  public DefaultMeshFiles(List<MeshFormat> formats) {
    this.formats.addAll(formats);
  }

  @Override
  public MeshContent read(Path file) {
    return read(file, List.of());
  }

  @Override
  public MeshContent read(Path file, List<String> groups) {
    return read(file, groups, Job.serial());
  }

  @Override
  public MeshContent read(Path file, List<String> groups, Job job) {
    return ReadingJob.run(job, () -> load(file, groups));
  }

  @Override
  public boolean isScan(Path file) {
    return lowerCaseName(file).matches(".*\\.(nii|hdr|nrrd|nhdr)(\\.gz)?");
  }

  @Override
  public LabelMap readScan(Path file, Job job) {
    return ReadingJob.run(
        job,
        () ->
            reading(
                file,
                (bytes, subject) ->
                    NrrdReader.recognises(bytes)
                        ? NrrdReader.read(bytes, file)
                        : NiftiReader.read(bytes, file)));
  }

  private MeshContent load(Path file, List<String> groups) {
    if (isScan(file)) {
      throw new InputException(
          file
              + ": this is an image, and no mesh. Give it as the file of [scan], with its tissues.");
    }
    return reading(
        file,
        (bytes, subject) -> {
          MeshFormat format = formatOf(bytes, file);
          Optional<ByteBuffer> joined =
              format instanceof Includes.Syntax syntax
                  ? Includes.resolve(bytes, file, syntax)
                  : Optional.empty();
          subject.append(
              joined.isPresent() ? ", with the files that it includes in their places" : "");
          ByteBuffer whole = joined.orElse(bytes).duplicate();
          PickedContent loaded =
              call(format, () -> PickedContent.of(format.read(whole), groups, Remarks.head(bytes)));
          if (loaded.mesh().triangleCount() == 0) {
            throw new InputException(
                "it holds no faces. Export the body's surface mesh; in Gmsh, mesh in 2D, and put the"
                    + " surfaces in a physical group if there are any groups.");
          }
          if (bytes.limit() >= ReadingJob.STRIDE) {
            ReadingJob.progress(1);
          }
          return loaded;
        });
  }

  /** Makes something of a file's bytes, and may add to what messages call the file. */
  private interface Parser<T> {
    T parse(ByteBuffer bytes, StringBuilder subject) throws IOException;
  }

  private static <T> T reading(Path file, Parser<T> parser) {
    if (!Files.isRegularFile(file)) {
      String problem = Files.exists(file) ? "this is not a file" : "there is no such file";
      throw new InputException(file + ": " + problem + ". Check the path of the mesh.");
    }
    StringBuilder subject = new StringBuilder(file.toString());
    try {
      return parser.parse(MeshBytes.load(file, MeshLimits.bytes()).asReadOnlyBuffer(), subject);
    } catch (InputException e) {
      throw new InputException(subject + ": " + e.getMessage(), e);
    } catch (LimitException e) {
      throw new LimitException(file + ": " + e.getMessage());
    } catch (IOException e) {
      // An interrupt closes the file.
      ReadingJob.checkCancelled();
      throw new InputException(file + ": cannot read it: " + reason(e), e);
    } catch (OutOfMemoryError e) {
      throw new LimitException(file + ": it does not fit in memory. Export a coarser mesh.");
    }
  }

  @Override
  public void write(List<Mesh> bodies, Path file) {
    write(bodies, PatientAxes.UNSTATED, file);
  }

  @Override
  public void write(List<Mesh> bodies, PatientAxes axes, Path file) {
    MeshFormat format =
        formats.stream()
            .filter(candidate -> isNamedFor(file, candidate))
            .findFirst()
            .orElseThrow(() -> new InputException(file + ": end the name with " + endings()));
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    Path draft = folder.resolve(".mesh-" + UUID.randomUUID() + ".part");
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try {
        writeDraft(format, bodies, axes, draft, lowerCaseName(file).endsWith(".gz"));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new InputException(file + ": cannot write it: " + reason(e), e);
    }
  }

  private static void writeDraft(
      MeshFormat format, List<Mesh> bodies, PatientAxes axes, Path draft, boolean packed)
      throws IOException {
    try (OutputStream plain = new BufferedOutputStream(Files.newOutputStream(draft));
        OutputStream out = packed ? new GZIPOutputStream(plain) : plain) {
      if (format instanceof BuiltInFormat own) {
        own.write(bodies, axes, out);
      } else {
        format.write(bodies, out);
      }
    } catch (RuntimeException e) {
      throw blamed(format, e);
    }
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }

  /** Content outranks the name, and the name settles a tie. */
  private MeshFormat formatOf(ByteBuffer bytes, Path file) {
    if (!bytes.hasRemaining()) {
      throw MeshBytes.damaged("the file is empty");
    }
    List<MeshFormat> named = formats.stream().filter(format -> isNamedFor(file, format)).toList();
    return Stream.concat(named.stream(), formats.stream())
        .filter(format -> call(format, () -> format.recognises(bytes.duplicate())))
        .findFirst()
        .or(() -> named.stream().findFirst())
        .orElseThrow(() -> CadFiles.refusal(bytes, file).orElseGet(this::unknown));
  }

  private InputException unknown() {
    return new InputException("it is in no known mesh format. Export it as " + endings());
  }

  private String endings() {
    return formats.stream()
        .flatMap(format -> format.extensions().stream())
        .sorted()
        .collect(Collectors.joining(", .", "one of .", ", with or without .gz."));
  }

  private static boolean isNamedFor(Path file, MeshFormat format) {
    String name = lowerCaseName(file);
    return call(format, format::extensions).stream()
        .anyMatch(ending -> name.endsWith("." + ending) || name.endsWith("." + ending + ".gz"));
  }

  private static String lowerCaseName(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  private static String reason(IOException e) {
    return e instanceof AccessDeniedException ? "permission denied" : "" + e.getMessage();
  }

  private static <T> T call(MeshFormat format, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException e) {
      throw blamed(format, e);
    }
  }

  private static RuntimeException blamed(MeshFormat format, RuntimeException e) {
    return e instanceof SonobemException || e instanceof CancellationException
        ? e
        : new PluginException("the mesh format '" + format.name() + "' failed: " + e, e);
  }
}
