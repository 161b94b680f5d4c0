package org.peerwatt.cli.embedded;

import java.util.Arrays;

/** Which earlier versions of a subject a new schema must read, or be read by. */
enum Compatibility {
  NONE(false, false, false),
  BACKWARD(true, false, false),
  BACKWARD_TRANSITIVE(true, false, true),
  FORWARD(false, true, false),
  FORWARD_TRANSITIVE(false, true, true),
  FULL(true, true, false),
  FULL_TRANSITIVE(true, true, true);

  /** For a subject that has no level of its own. */
  static final Compatibility DEFAULT = FULL_TRANSITIVE;

  final boolean readsOld;
  final boolean readByOld;
  final boolean allVersions;

  Compatibility(boolean readsOld, boolean readByOld, boolean allVersions) {
    this.readsOld = readsOld;
    this.readByOld = readByOld;
    this.allVersions = allVersions;
  }

  static Compatibility named(String name) {
    return Arrays.stream(values())
        .filter(level -> level.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new RegistryError(
                    42203, "The compatibility must be one of " + Arrays.toString(values()) + "."));
  }
}
