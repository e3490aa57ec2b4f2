package org.sonobem.multipole.waves;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonobem.api.Job;
import org.sonobem.api.operator.Exchange;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.multipole.plan.Level;

/** A part translates into its own boxes, and is sent the patterns of the boxes round them. */
final class BoxCrossing implements Crossing {
  /** For each peer, the places of the patterns that go to it and of those that come from it. */
  private record Traffic(List<Holder> holders, List<int[]> out, List<int[]> in) {}

  private final Level level;
  private final Holder self;
  private final Directions directions;
  private final int[] halo;
  private final Translations translations;
  private final long bytes;
  private Traffic traffic = new Traffic(List.of(), List.of(), List.of());

  BoxCrossing(Level level, Holder self, Directions directions, OperatorRequest request, Job job) {
    this.level = level;
    this.self = self;
    this.directions = directions;
    halo = senders(self.boxes()).stream().filter(box -> !self.boxes().has(box)).toArray();
    Level own = self.boxes().size() == level.boxes().count() ? level : ownLinks();
    translations =
        new Translations(own, directions, new Span(0, directions.chunks()), request, job);
    bytes = Translations.bytes(own);
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public Transit newTransit() {
    Patterns patterns = new Patterns(directions, translations.patternCount());
    float[][] spare = translations.newSpare();
    Span chunks = new Span(0, directions.chunks());
    return new Transit() {
      @Override
      public Patterns patterns() {
        return patterns;
      }

      @Override
      public void send(List<Holder> holders, Exchange exchange) {
        List<int[]> out = traffic(holders).out;
        for (int peer = 0; peer < out.size(); peer++) {
          patterns.send(chunks, out.get(peer), exchange, peer);
        }
      }

      // Nothing is linked to the halo, so the last translation left it zero.
      @Override
      public void receive(List<Holder> holders, Exchange exchange) {
        List<int[]> in = traffic(holders).in;
        for (int peer = 0; peer < in.size(); peer++) {
          patterns.receive(chunks, in.get(peer), exchange, peer);
        }
      }

      @Override
      public void translate(Job job) {
        translations.apply(patterns, spare, job);
      }
    };
  }

  private Traffic traffic(List<Holder> holders) {
    if (!traffic.holders.equals(holders)) {
      List<int[]> out = holders.stream().map(it -> passing(self, it)).toList();
      List<int[]> in = holders.stream().map(it -> passing(it, self)).toList();
      traffic = new Traffic(holders, out, in);
    }
    return traffic;
  }

  private int[] passing(Holder from, Holder to) {
    return from.equals(to)
        ? new int[0]
        : senders(to.boxes()).stream().filter(from.boxes()::has).map(this::place).toArray();
  }

  /** The boxes that are linked to some, themselves or by an image. */
  private BitSet senders(Span receivers) {
    int count = level.boxes().count();
    BitSet senders = new BitSet();
    sources(receivers)
        .map(it -> it < count ? it : level.images()[it - count] / 8)
        .forEach(senders::set);
    return senders;
  }

  private IntStream sources(Span receivers) {
    return Arrays.stream(
        level.sources(), level.starts()[receivers.from()], level.starts()[receivers.to()]);
  }

  private int place(int box) {
    return self.boxes().has(box)
        ? box - self.boxes().from()
        : self.boxes().size() + Arrays.binarySearch(halo, box);
  }

  /** The level as if it had only the part's boxes, and after them the halo. */
  private Level ownLinks() {
    Span own = self.boxes();
    int count = level.boxes().count();
    int first = level.starts()[own.from()];
    int held = own.size() + halo.length;
    int[] images = sources(own).filter(source -> source >= count).distinct().sorted().toArray();
    int[] starts = new int[held + 1];
    Arrays.setAll(starts, i -> level.starts()[Math.min(own.to(), own.from() + i)] - first);
    int[] sources =
        sources(own)
            .map(it -> it < count ? place(it) : held + Arrays.binarySearch(images, it))
            .toArray();
    int[] reflected =
        Arrays.stream(images)
            .map(source -> level.images()[source - count])
            .map(image -> 8 * place(image / 8) + image % 8)
            .toArray();
    int[] routes = Arrays.copyOfRange(level.routes(), first, level.starts()[own.to()]);
    return new Level(
        level.boxes(), level.order(), level.offsets(), starts, sources, reflected, routes);
  }
}
