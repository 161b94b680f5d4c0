package org.peerwatt.cli.studies;

/** One paper's experiments. */
@FunctionalInterface
interface Study {
  /** Runs them all on the data of one seed. */
  void run(Observations out);
}
