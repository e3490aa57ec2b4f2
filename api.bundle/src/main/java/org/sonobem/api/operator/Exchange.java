package org.sonobem.api.operator;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** What an {@link OperatorPart} has of the others during one batch of products. Not thread-safe. */
@ProviderType
public interface Exchange {
  /** A part, and the number of vertices that it owns. */
  record Peer(Territory territory, int owned) {}

  /** All parts in the order of their territories, this one among them. */
  List<Peer> peers();

  /** Of a product's whole input on one side; 0 if it is absent. */
  double norm(int product, boolean dirichlet);

  /** Fills in the inputs at the vertices that others own. They are zero until then. */
  void awaitInputs();

  /** Sends the outputs at those vertices to their owners. */
  void sendOutputs();

  /** Returns at once. The peer, which may be this part, gets the arrays in the order of sending. */
  void send(int peer, float[] values);

  /** Waits for the next array from a peer. */
  float[] receive(int peer);
}
