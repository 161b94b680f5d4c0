package org.peerwatt.producers.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/** Reads headers such as "PV to grid", each of which is a part of two channels. */
final class Flows {
  private static final Pattern ARROW = Pattern.compile("(?i)[ _](?:to|an|naar|->|→)[ _]");

  private Flows() {}

  /** Where every column is such a flow, one column for each of its ends. */
  static List<Column> expand(List<Column> columns, Vocabulary words) {
    if (columns.size() < 3 || !areAll(columns, words)) {
      return columns;
    }
    List<Column> ends = new ArrayList<>();
    for (Column column : columns) {
      String text = column.text();
      for (Channel channel : channels(text, words)) {
        ends.add(column.with(column.meter(), channel));
      }
    }
    return ends;
  }

  static boolean areAll(List<Column> columns, Vocabulary words) {
    return columns.stream().allMatch(column -> !channels(column.text(), words).isEmpty());
  }

  private static List<Channel> channels(String text, Vocabulary words) {
    String[] ends = ARROW.split(text, -1);
    if (ends.length != 2) {
      return List.of();
    }
    Channel from =
        words.has(ends[0], Meaning.BATTERY)
            ? Channel.DISCHARGE
            : words.has(ends[0], Meaning.GRID)
                ? Channel.IMPORT
                : words.has(ends[0], Meaning.PLANT) ? Channel.GENERATION : null;
    Channel to =
        words.has(ends[1], Meaning.BATTERY)
            ? Channel.CHARGE
            : words.has(ends[1], Meaning.GRID)
                ? Channel.EXPORT
                : words.has(ends[1], Meaning.PREMISES, Meaning.LOAD) ? Channel.LOAD : null;
    return from == null || to == null ? List.of() : List.of(from, to);
  }
}
