/** All that touches Hazelcast: its settings, a member, and a client's link to members. */
@NullMarked
package org.sonobem.cluster.net;

import org.jspecify.annotations.NullMarked;
