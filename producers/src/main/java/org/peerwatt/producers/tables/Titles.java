package org.peerwatt.producers.tables;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/**
 * What the rows above a header say.
 *
 * @param outer those of the sheet's first table, which hold where a table's own are silent
 * @param sheet the name of the sheet, if the workbook has several with data
 */
record Titles(List<Row> own, List<Row> outer, String sheet, Vocabulary words) {
  /** The one channel that they name. */
  Optional<Channel> channel(boolean oneOfSeveral) {
    return single(
        title -> {
          // A lone table's titles often say "export" of the download itself.
          String text =
              oneOfSeveral && words.rest(title).isEmpty()
                  ? title
                  : title.replaceAll("(?i)\\S*e(x|ks)port\\S*", "");
          // "Solar" is also the name of streets, tariffs and firms.
          boolean name =
              !words.rest(text).isEmpty()
                  && words.has(text, Meaning.PLANT)
                  && !words.has(text, Meaning.GENERATION, Meaning.EXPORT);
          return name || words.has(text, Meaning.PRICE, Meaning.OTHER, Meaning.SHARE)
              ? Optional.empty()
              : words.channel(text).filter(channel -> !channel.ofBattery());
        });
  }

  /** The one unit of price, or of energy or power, that they name apart from a plant's size. */
  Optional<Unit> unit(boolean ofPrice) {
    return single(
        title ->
            Unit.in(title)
                .filter(unit -> ofPrice == (unit.kind() == Unit.Kind.PRICE))
                .filter(unit -> !title.matches("(?is).*(\\d ?[km]?wp?\\b|\\d W\\.? ).*")));
  }

  /** The title that says the values are gas, heat or water. */
  Optional<String> fuel() {
    if (cells(own).anyMatch(title -> words.has(title, Meaning.ELECTRICITY))) {
      return Optional.empty();
    }
    return cells(own)
        .filter(words::isFuel)
        .filter(
            title ->
                words.rest(title).isEmpty()
                    || words.channel(title).isPresent()
                    || words.has(title, Meaning.VALUE, Meaning.REGISTER))
        .findFirst();
  }

  /** The meter that they name, or nothing. */
  String meter() {
    List<Row> named = own.stream().filter(row -> !Rows.meterIn(row, words).isEmpty()).toList();
    return Stream.concat(
            named.stream()
                .filter(row -> Rows.meterIn(row, words).matches(".*\\d.*"))
                .sorted(Comparator.comparingLong(row -> -row.line())),
            named.stream())
        .findFirst()
        .map(row -> Rows.meterIn(row, words))
        .orElse("");
  }

  /** The rows that are about the time zone, each as one text. */
  List<String> zones() {
    return Stream.concat(own.stream(), outer.stream())
        .map(row -> String.join(" ", row.cells()))
        .filter(text -> words.has(text, Meaning.ZONE))
        .toList();
  }

  private <T> Optional<T> single(Function<String, Optional<T>> meaning) {
    for (List<Row> rows : List.of(own, outer)) {
      List<T> found = cells(rows).flatMap(cell -> meaning.apply(cell).stream()).distinct().toList();
      if (!found.isEmpty()) {
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private Stream<String> cells(List<Row> rows) {
    return Stream.concat(Stream.of(sheet), rows.stream().flatMap(row -> row.cells().stream()))
        .filter(cell -> !cell.isEmpty());
  }
}
