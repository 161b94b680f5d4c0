package org.peerwatt.schemas.serde;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.peerwatt.market.settings.BadInputException;

/** Reads client properties as Confluent's registry client does, and notes which were read. */
final class RegistrySettings {
  /** May go before any of the registry's keys, and must go before those for TLS. */
  static final String PREFIX = "schema.registry.";

  private final Map<String, String> all;
  private final Set<String> read = new HashSet<>();

  RegistrySettings(Map<String, String> all) {
    this.all = all;
  }

  /** The value of a key, with or without the prefix. A blank one counts as absent. */
  Optional<String> get(String key) {
    Optional<String> prefixed = exact(PREFIX + key);
    return exact(key).or(() -> prefixed);
  }

  Optional<String> exact(String key) {
    read.add(key);
    return Optional.ofNullable(all.get(key)).filter(value -> !value.isBlank());
  }

  /** The registry's keys that have a value and that nothing has asked for. */
  List<String> unread() {
    return all.keySet().stream()
        .filter(key -> !read.contains(key))
        .filter(
            key ->
                Stream.of(PREFIX, "basic.auth.", "bearer.auth.", "proxy.")
                    .anyMatch(key::startsWith))
        .sorted()
        .toList();
  }

  static BadInputException wrong(String key, String remedy) {
    return new BadInputException("--client-properties: " + key + " " + remedy);
  }
}
