package org.peerwatt.producers.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/** Says which rows of a table are not electricity, or repeat the energy of other rows. */
final class RowFilter {
  private final Vocabulary words;
  private final KeyColumns keys;
  private final List<String> labels;
  private final Set<List<String>> gasMeters = new HashSet<>();

  RowFilter(Heading heading, KeyColumns keys) {
    this.keys = keys;
    words = heading.words();
    labels =
        heading.kinds(keys.label()).stream()
            .filter(label -> !words.has(label, Meaning.OTHER) && !words.isFuel(label))
            .toList();
    // A gas meter's rows in kWh are gas as well.
    for (Row row : heading.sample()) {
      if (keys.id() >= 0 && keys.kinds().isEmpty() && words.isFuel(row.cell(keys.unit()))) {
        gasMeters.add(List.of(row.cell(keys.id()), row.cell(keys.label())));
      }
    }
  }

  /** Why a row is left out, as in "rows of 'm3' are gas, heat or water". */
  Optional<String> reason(Row row) {
    String label = row.cell(keys.label());
    String unit = row.cell(keys.unit());
    Optional<String> fuel = keys.of(row).stream().skip(1).filter(words::isFuel).findFirst();
    if (fuel.isPresent()) {
      return because(fuel.get(), "are gas, heat or water");
    }
    if (gasMeters.contains(List.of(row.cell(keys.id()), label))) {
      return because(row.cell(keys.id()), "are of a meter for gas or water");
    }
    if (words.has(unit, Meaning.OTHER) || words.has(label, Meaning.OTHER)) {
      return because(label + " " + unit, "are not active energy");
    }
    return labels.stream().anyMatch(other -> outranks(other, label))
        ? because(label, "repeat the energy of other rows")
        : Optional.empty();
  }

  private boolean outranks(String one, String other) {
    if (words.has(one, Meaning.SHARE) || words.channel(one).isEmpty()) {
      return false;
    }
    if (words.has(other, Meaning.SHARE)) {
      return true;
    }
    boolean register = words.has(one, Meaning.REGISTER);
    return words.channel(one).equals(words.channel(other))
        && words.rest(one).equals(words.rest(other))
        && (register == words.has(other, Meaning.REGISTER)
            ? (words.has(one, Meaning.TOTAL) || one.contains(".8.0"))
                && words.parts(one).isEmpty()
                && !words.parts(other).isEmpty()
            : !register);
  }

  private static Optional<String> because(String cell, String reason) {
    return Optional.of("rows of '" + Body.shortened(cell).strip() + "' " + reason);
  }
}
