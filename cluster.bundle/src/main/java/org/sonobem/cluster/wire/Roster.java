package org.sonobem.cluster.wire;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.sonobem.api.operator.Exchange;
import org.sonobem.api.operator.Territory;
import org.sonobem.cluster.net.Endpoint;

/**
 * Tells a worker who holds the territories of an operator, and which vertices its own share with
 * them.
 *
 * @param entries in the order of the territories
 */
public record Roster(List<Entry> entries, List<Border> borders) {
  /** A worker, and its number for the client. */
  public record Address(UUID member, Endpoint endpoint, long lease) {}

  /** A part, and the worker that holds it. */
  public record Entry(Exchange.Peer peer, Address holder) {}

  /** The vertices, in rising order, that one entry owns and another touches. */
  public record Border(int owner, int user, int[] vertices) {}

  public Roster {
    for (Border border : borders) {
      Objects.checkIndex(border.owner, entries.size());
      Objects.checkIndex(border.user, entries.size());
    }
  }

  public Encoder put(Encoder out) {
    return out.list(entries, Roster::putEntry)
        .list(
            borders,
            (it, border) ->
                it.integer(border.owner).integer(border.user).integers(border.vertices));
  }

  public static Roster decode(Decoder in) {
    return new Roster(
        in.list(Roster::entry),
        in.list(it -> new Border(it.integer(), it.integer(), it.integers())));
  }

  static Encoder putTerritory(Encoder out, Territory territory) {
    return out.integer(territory.from()).integer(territory.to()).integer(territory.count());
  }

  static Territory territory(Decoder in) {
    return new Territory(in.integer(), in.integer(), in.integer());
  }

  private static void putEntry(Encoder out, Entry entry) {
    Address holder = entry.holder;
    byte[] host = holder.endpoint.host().getAddress();
    putTerritory(out, entry.peer.territory())
        .integer(entry.peer.owned())
        .wide(holder.member.getMostSignificantBits())
        .wide(holder.member.getLeastSignificantBits())
        .text(HexFormat.of().formatHex(host))
        .integer(holder.endpoint.port())
        .wide(holder.lease);
  }

  /** An address travels as bytes, so that no name is looked up. */
  private static Entry entry(Decoder in) {
    try {
      return new Entry(
          new Exchange.Peer(territory(in), in.integer()),
          new Address(
              new UUID(in.wide(), in.wide()),
              new Endpoint(
                  InetAddress.getByAddress(HexFormat.of().parseHex(in.text())), in.integer()),
              in.wide()));
    } catch (UnknownHostException e) {
      throw new BadMessage("has an impossible address");
    }
  }
}
