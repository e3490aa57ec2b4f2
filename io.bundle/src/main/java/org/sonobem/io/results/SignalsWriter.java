package org.sonobem.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.sonobem.api.Monitor;
import org.sonobem.api.simulation.FileContent;
import org.sonobem.api.simulation.Result;
import org.sonobem.api.simulation.ResultWriter;
import org.sonobem.api.simulation.Signals;
import org.sonobem.io.folder.ResultFolders;

/**
 * Writes a pulse's signals as a table, and for each source as a WAV file with a channel a probe.
 */
@Component(service = ResultWriter.class)
public final class SignalsWriter extends FolderWriter {
  private static final int MOST_CHANNELS = 1024;
  private static final int WAV_HEADER_BYTES = 44;

  @Activate
  public SignalsWriter(@Reference ResultFolders folders) {
    super("signals", "signals.csv and signals-SOURCE.wav: a pulse at the probes", folders);
  }

  @Override
  protected Map<String, FileContent> files(Result result, Monitor monitor) {
    Map<String, FileContent> files = new LinkedHashMap<>();
    if (result.signals().isEmpty()) {
      return files;
    }
    Signals signals = result.signals().get();
    double peak = signals.peak();
    files.put("signals.csv", out -> writeTable(out, signals));
    signals.records().stream()
        .collect(Collectors.groupingBy(Signals.Signal::source, TreeMap::new, Collectors.toList()))
        .forEach(
            (source, channels) -> {
              if (channels.size() > MOST_CHANNELS || signals.rate() > Integer.MAX_VALUE) {
                monitor.notice(
                    "A WAV file cannot hold so many probes or so high a rate, so the signals are in signals.csv alone.");
              } else {
                files.put(
                    "signals-" + source + ".wav",
                    out -> writeWav(out, channels, (int) signals.rate(), peak));
              }
            });
    return files;
  }

  private static void writeTable(OutputStream out, Signals signals) throws IOException {
    Csv.row(out, List.of("source", "probe", "time_s", "pressure"));
    for (Signals.Signal signal : signals.records()) {
      for (int i = 0; i < signal.pressure().length; i++) {
        Csv.row(
            out, List.of(signal.source(), signal.probe(), signals.time(i), signal.pressure()[i]));
      }
    }
  }

  /** Whole numbers of 32 bits, which more programs read than floats. */
  private static void writeWav(
      OutputStream out, List<Signals.Signal> channels, int rate, double fullScale)
      throws IOException {
    int count = channels.get(0).pressure().length;
    int frame = Integer.BYTES * channels.size();
    ByteBuffer header = ByteBuffer.allocate(WAV_HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header.put(ascii("RIFF")).putInt(WAV_HEADER_BYTES - 8 + count * frame).put(ascii("WAVE"));
    header.put(ascii("fmt ")).putInt(16).putShort((short) 1).putShort((short) channels.size());
    header.putInt(rate).putInt((int) Math.min(0xFFFFFFFFL, (long) rate * frame));
    header.putShort((short) frame).putShort((short) Integer.SIZE);
    out.write(header.put(ascii("data")).putInt(count * frame).array());
    ByteBuffer samples = ByteBuffer.allocate(frame).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      for (Signals.Signal channel : channels) {
        samples.putInt((int) Math.rint(channel.pressure()[i] / fullScale * Integer.MAX_VALUE));
      }
      out.write(samples.clear().array());
    }
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
