package org.sonobem.cluster.worker;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.sonobem.cluster.wire.BadMessage;

class LeaseTest {
  private final UUID client = new UUID(1, 2);
  private final Lease lease = new Lease(client, 1, 1);

  @Test
  void requestsMayOvertakeEachOtherButNotRepeat() {
    for (long pair = 0; pair < 2000; pair++) {
      assertTrue(lease.enter(2 * pair + 1) && lease.enter(2 * pair));
    }
    assertThrows(BadMessage.class, () -> lease.enter(3999));
    assertThrows(BadMessage.class, () -> lease.enter(5));
  }

  @Test
  void aLostClientsWorkIsCancelledAndFreedOnlyOnceItHasStopped() {
    lease.enter(0);
    lease.endUnlessAmong(Set.of(client));
    assertFalse(lease.isCancelled());

    lease.endUnlessAmong(Set.of());
    assertTrue(lease.isCancelled());
    assertFalse(lease.isOver());
    assertFalse(lease.enter(1));
    lease.leave();
    assertTrue(lease.isOver());
  }
}
