package org.sonobem.multipole.waves;

import java.util.List;
import org.sonobem.api.Job;
import org.sonobem.api.operator.Exchange;
import org.sonobem.api.operator.OperatorRequest;
import org.sonobem.api.operator.Territory;
import org.sonobem.multipole.plan.Level;

/**
 * Near the root nearly every box is linked to every other, and their patterns are large. There a
 * part translates between all boxes, in its share of the directions, so that what it is sent falls
 * as parts are added.
 */
final class DirectionCrossing implements Crossing {
  /** With more boxes than these for each share, a halo is smaller than the way there and back. */
  private static final int MOST_BOXES = 32;

  private static final int MOST_SHARES_PER_CHUNK = 4;

  private final int[] ownBoxes;
  private final Directions directions;
  private final Span ownChunks;
  private final Translations translations;
  private final long bytes;

  DirectionCrossing(
      Level level, Holder self, Directions directions, OperatorRequest request, Job job) {
    this.directions = directions;
    ownBoxes = new Span(0, self.boxes().size()).indices();
    ownChunks = chunks(self);
    translations = new Translations(level, directions, ownChunks, request, job);
    bytes =
        Translations.bytes(level) * ownChunks.size() / directions.chunks()
            + Patterns.bytes(level.order(), ownBoxes.length);
  }

  static boolean suits(Level level, Directions directions, Territory territory) {
    return territory.to() - territory.from() < territory.count()
        && level.boxes().count() < MOST_BOXES * territory.count()
        && territory.count() <= MOST_SHARES_PER_CHUNK * directions.chunks();
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public Transit newTransit() {
    Patterns own = new Patterns(directions, ownBoxes.length);
    Patterns across = new Patterns(directions, ownChunks.size(), translations.patternCount());
    float[][] spare = translations.newSpare();
    Span held = new Span(0, ownChunks.size());
    return new Transit() {
      @Override
      public Patterns patterns() {
        return own;
      }

      @Override
      public void send(List<Holder> holders, Exchange exchange) {
        for (int peer = 0; peer < holders.size(); peer++) {
          own.send(chunks(holders.get(peer)), ownBoxes, exchange, peer);
        }
      }

      @Override
      public void receive(List<Holder> holders, Exchange exchange) {
        across.clear();
        for (int peer = 0; peer < holders.size(); peer++) {
          across.receive(held, holders.get(peer).boxes().indices(), exchange, peer);
        }
      }

      @Override
      public void translate(Job job) {
        translations.apply(across, spare, job);
      }

      @Override
      public void sendBack(List<Holder> holders, Exchange exchange) {
        for (int peer = 0; peer < holders.size(); peer++) {
          across.send(held, holders.get(peer).boxes().indices(), exchange, peer);
        }
      }

      @Override
      public void collect(List<Holder> holders, Exchange exchange) {
        own.clear();
        for (int peer = 0; peer < holders.size(); peer++) {
          own.receive(chunks(holders.get(peer)), ownBoxes, exchange, peer);
        }
      }
    };
  }

  private Span chunks(Holder holder) {
    return new Span(
        holder.territory().start(directions.chunks()), holder.territory().end(directions.chunks()));
  }
}
