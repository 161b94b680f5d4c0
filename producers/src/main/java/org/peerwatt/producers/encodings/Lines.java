package org.peerwatt.producers.encodings;

/** Counts lines that end as on Unix, Windows or the old Mac. */
final class Lines {
  private long number = 1;
  private int last;

  void see(int character) {
    if (character == '\r' || (character == '\n' && last != '\r')) {
      number++;
    }
    last = character;
  }

  long number() {
    return number;
  }
}
