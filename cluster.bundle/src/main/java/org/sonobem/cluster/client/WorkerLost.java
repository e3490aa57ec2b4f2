package org.sonobem.cluster.client;

/** A worker will not answer any more. Its work can go to another. */
final class WorkerLost extends Exception {

  WorkerLost(String why) {
    super(why);
  }
}
