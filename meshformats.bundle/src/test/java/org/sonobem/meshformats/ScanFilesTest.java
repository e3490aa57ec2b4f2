package org.sonobem.meshformats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonobem.api.InputException;
import org.sonobem.api.Job;
import org.sonobem.api.LimitException;
import org.sonobem.api.SonobemException;
import org.sonobem.api.Vec3;
import org.sonobem.api.mesh.LabelMap;

/** NIfTI as nibabel writes it is tested in python/tests/test_scan.py. */
class ScanFilesTest {

  private static final String HEADER =
      """
    NRRD0004
    # Complete NRRD file format specification at: teem.sourceforge.net
    type: unsigned short
    dimension: 3
    space: left-posterior-superior
    sizes: 3 2 1
    space directions: (0,2,0) (1,0,0) (0, 0, 3)
    kinds: domain domain domain
    endian: big
    encoding: raw
    space origin: (10,20,30)
    Segment0_Name:=skull: outer

    """;

  private static final byte[] DATA = {0, 0, 0, 1, 0, 2, 0, 3, 1, 0, 0, 5};

  @TempDir Path folder;

  private LabelMap read(String header, byte[] data) throws IOException {
    Path file = Files.writeString(folder.resolve("labels.seg.nrrd"), header);
    return new DefaultMeshFiles()
        .readScan(Files.write(file, data, StandardOpenOption.APPEND), Job.serial());
  }

  private void assertRefused(
      Class<? extends RuntimeException> type, String header, byte[] data, String words) {
    String message = assertThrows(type, () -> read(header, data)).getMessage();
    assertTrue(message.contains(words) && message.contains("labels.seg.nrrd"), message);
  }

  @Test
  void everyWayOfSavingNrrdGivesTheSameMapInRas() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(DATA);
    }
    Files.write(folder.resolve("labels.raw"), DATA);
    for (LabelMap scan :
        List.of(
            read(HEADER, DATA),
            read(HEADER.replace("\n", "\r\n"), DATA),
            read(HEADER.replace("raw", "gzip"), packed.toByteArray()),
            read(
                HEADER.replace("raw", "ascii"),
                "0 1 2\n3 256 5\n".getBytes(StandardCharsets.US_ASCII)),
            read(HEADER.strip() + "\ndata file: labels.raw", new byte[0]),
            read(
                HEADER
                    .replace("sizes:", "sizes: 1")
                    .replace("directions:", "directions: none")
                    .replace("left-posterior-superior", "LPS"),
                DATA),
            read(
                HEADER
                    .replace("left-posterior", "right-anterior")
                    .replace("(0,2,0) (1,", "(0,-2,0) (-1,")
                    .replace("10,20", "-10,-20"),
                DATA))) {
      assertArrayEquals(new int[] {0, 1, 2, 3, 256, 5}, scan.labels());
      assertEquals(0, scan.grid().point(5).distanceTo(new Vec3(-0.011, -0.024, 0.03)), 1e-15);
      assertEquals(List.of(), scan.notes());
    }
  }

  @Test
  void aFaultIsNamed() {
    assertRefused(
        InputException.class, HEADER, Arrays.copyOf(DATA, 11), "ends before its last voxel");
    assertRefused(
        InputException.class, HEADER.replace("sizes:", "sizes: 2"), DATA, "volumes or layers");
    assertRefused(InputException.class, HEADER.replace("(1,0,0)", "(0,1,0)"), DATA, "no volume");
    assertRefused(
        InputException.class,
        HEADER.replace("raw", "ascii"),
        "0 0.5 1 1 1 1".getBytes(StandardCharsets.US_ASCII),
        "nearest neighbour");
    assertRefused(
        InputException.class, HEADER.replace("raw", "ascii"), new byte[] {'1'}, "lack a number");
    assertRefused(
        InputException.class, HEADER.strip() + "\ndata file: /dev/zero", new byte[0], "not a file");
    assertRefused(InputException.class, "P5 3 2", DATA, "neither NIfTI nor NRRD");
    assertRefused(
        LimitException.class, HEADER.replace("3 2 1", "9000 9000 9000"), DATA, "the limit is");
  }

  @Test
  void damagedBytesNeverEscapeAsAnotherError() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      char[] header = HEADER.toCharArray();
      header[random.nextInt(header.length)] = " (),:0-x\n".charAt(random.nextInt(9));
      try {
        read(new String(header), DATA);
      } catch (SonobemException e) {
        refused++;
      }
    }
    assertTrue(refused > 50 && refused < 400, "refused " + refused);
  }
}
