package org.peerwatt.cli.embedded;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** The registry's schemas. A subject takes only versions that meet its compatibility level. */
final class Subjects {
  /** What the registry stores. */
  sealed interface Entry {
    /** A later entry of the same key replaces this one. */
    String key();
  }

  /** One version of a subject. */
  record Version(String subject, int version, int id, String schema) implements Entry {
    @Override
    public String key() {
      return subject + "/" + version;
    }
  }

  /** The level that a client chose for a subject. */
  record Level(String subject, Compatibility compatibility) implements Entry {
    @Override
    public String key() {
      return subject + "/config";
    }
  }

  private final Map<String, List<Version>> versions = new TreeMap<>();
  private final Map<Integer, Version> byId = new HashMap<>();
  private final Map<String, Compatibility> levels = new HashMap<>();
  private final Consumer<Entry> store;

  /** Holds the entries already stored, and has each new one stored before it counts. */
  Subjects(List<Entry> stored, Consumer<Entry> store) {
    this.store = store;
    stored.forEach(this::add);
  }

  /** A subject's own level, if it was given one. */
  synchronized Optional<Compatibility> level(String subject) {
    return Optional.ofNullable(levels.get(subject));
  }

  synchronized Level setLevel(String subject, Compatibility compatibility) {
    Level level = new Level(subject, compatibility);
    store.accept(level);
    add(level);
    return level;
  }

  synchronized List<String> names() {
    return List.copyOf(versions.keySet());
  }

  synchronized List<Version> versions(String subject) {
    List<Version> found = versions.get(subject);
    if (found == null) {
      throw new RegistryError(40401, "Subject '" + subject + "' not found.");
    }
    return List.copyOf(found);
  }

  /** A version by its number, or {@code latest}. */
  Version version(String subject, String number) {
    List<Version> all = versions(subject);
    String wanted =
        number.equals("latest") || number.equals("-1") ? String.valueOf(all.size()) : number;
    return all.stream()
        .filter(one -> String.valueOf(one.version()).equals(wanted))
        .findFirst()
        .orElseThrow(() -> new RegistryError(40402, "Version " + number + " not found."));
  }

  synchronized Version withId(String id) {
    Version found = id.matches("\\d{1,9}") ? byId.get(Integer.valueOf(id)) : null;
    if (found == null) {
      throw new RegistryError(40403, "Schema " + id + " not found.");
    }
    return found;
  }

  Version lookUp(String subject, String text) {
    return same(versions(subject), parse(text))
        .orElseThrow(() -> new RegistryError(40403, "Schema not found."));
  }

  synchronized Version register(String subject, String text) {
    Schema schema = parse(text);
    List<Version> known = versions.getOrDefault(subject, List.of());
    Optional<Version> repeat = same(known, schema);
    if (repeat.isPresent()) {
      return repeat.get();
    }
    List<String> conflicts = conflicts(subject, text);
    if (!conflicts.isEmpty()) {
      throw new RegistryError(
          409,
          "The schema is incompatible with subject '"
              + subject
              + "': "
              + String.join("; ", conflicts));
    }
    int id = same(byId.values(), schema).map(Version::id).orElse(byId.size() + 1);
    Version version = new Version(subject, known.size() + 1, id, schema.toString());
    store.accept(version);
    add(version);
    return version;
  }

  /** Why a schema cannot join a subject; empty if it can. */
  synchronized List<String> conflicts(String subject, String text) {
    Schema schema = parse(text);
    List<String> conflicts = new ArrayList<>();
    Compatibility level = level(subject).orElse(Compatibility.DEFAULT);
    List<Version> known = versions.getOrDefault(subject, List.of());
    for (Version old : known) {
      if (level.allVersions || old.version() == known.size()) {
        Schema other = parse(old.schema());
        if (level.readsOld) {
          conflicts.addAll(faults(schema, other, old));
        }
        if (level.readByOld) {
          conflicts.addAll(faults(other, schema, old));
        }
      }
    }
    return conflicts;
  }

  private static List<String> faults(Schema reader, Schema writer, Version old) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
        .getResult()
        .getIncompatibilities()
        .stream()
        .map(
            fault -> "version " + old.version() + ", " + fault.getType() + " " + fault.getMessage())
        .toList();
  }

  private void add(Entry entry) {
    if (entry instanceof Version version) {
      versions.computeIfAbsent(version.subject(), subject -> new ArrayList<>()).add(version);
      byId.putIfAbsent(version.id(), version);
    } else if (entry instanceof Level level) {
      levels.put(level.subject(), level.compatibility());
    }
  }

  private static Optional<Version> same(Collection<Version> among, Schema schema) {
    return among.stream().filter(version -> parse(version.schema()).equals(schema)).findFirst();
  }

  private static Schema parse(String text) {
    try {
      return new Schema.Parser().parse(text);
    } catch (RuntimeException e) {
      throw new RegistryError(42201, "Not an Avro schema: " + e.getMessage());
    }
  }
}
