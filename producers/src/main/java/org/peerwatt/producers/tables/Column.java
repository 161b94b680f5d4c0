package org.peerwatt.producers.tables;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/**
 * A column of values.
 *
 * @param name for messages
 * @param text its name without the meter's
 * @param meter the meter that its header names
 * @param channel null if its header does not say
 * @param register whether its header calls it a running total
 */
record Column(
    int index,
    String name,
    String text,
    @Nullable String meter,
    @Nullable Channel channel,
    @Nullable Unit unit,
    boolean register) {

  /** What the header says of a column, given the ids of the market's participants and meters. */
  static Column of(Heading heading, int index, Set<String> known) {
    Vocabulary words = heading.words();
    Heading.Head head = heading.head(index);
    String name = head.name();
    String listed = known.contains(name) ? name : idIn(name, known, words);
    String text = listed == null ? name : name.replace(listed, " ");
    boolean ownRow =
        known.contains(head.meter())
            || heading
                .columns()
                .mapToObj(i -> heading.head(i).meter())
                .anyMatch(other -> !other.isEmpty() && !other.equals(head.meter()));
    Unit unit =
        Unit.in(text)
            .or(() -> heading.cells(index).stream().findFirst().flatMap(Unit::in))
            .orElse(null);
    return new Column(
        index,
        heading.label(index),
        text,
        ownRow && !head.meter().isEmpty() ? head.meter() : listed,
        head.direction() != null ? head.direction() : words.channel(text).orElse(null),
        unit,
        words.has(text, Meaning.REGISTER));
  }

  private static @Nullable String idIn(String name, Set<String> known, Vocabulary words) {
    return known.stream()
        .filter(
            id ->
                name.contains(id)
                    && name.matches(
                        "(?s)(.*[^\\p{L}\\d])?" + Pattern.quote(id) + "([^\\p{L}\\d].*)?"))
        .filter(id -> words.rest(name.replace(id, " ")).isEmpty() && !words.rest(id).isEmpty())
        .max(Comparator.comparingInt(String::length))
        .orElse(null);
  }

  Column with(@Nullable String owner, @Nullable Channel measuring) {
    return new Column(index, name, text, owner, measuring, unit, register);
  }

  Column asSteps() {
    return new Column(index, name, text, meter, channel, unit, false);
  }

  boolean isPower() {
    return unit != null && unit.kind() == Unit.Kind.POWER;
  }

  static List<Integer> indexes(List<Column> columns) {
    return columns.stream().map(Column::index).toList();
  }
}
