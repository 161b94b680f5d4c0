package org.peerwatt.producers.tables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.vocabulary.Meaning;
import org.peerwatt.producers.vocabulary.Vocabulary;

/** Decides what several columns of one channel are: meters, parts of a sum, or a sum and parts. */
final class Sums {
  private final Heading heading;
  private final Vocabulary words;
  private final Evidence evidence;
  private final Samples samples;

  Sums(Heading heading, Evidence evidence, Samples samples) {
    this.heading = heading;
    this.evidence = evidence;
    this.samples = samples;
    words = heading.words();
  }

  /** The columns with their meters, without any that would count an energy twice. */
  List<Column> once(List<Column> columns, boolean idColumn) {
    List<Column> kept = new ArrayList<>();
    for (List<Column> channel : grouped(columns, column -> String.valueOf(column.channel()))) {
      kept.addAll(withoutSumOfMeters(channel));
    }
    List<Column> result = new ArrayList<>();
    for (List<Column> same :
        grouped(owned(kept, idColumn, words), column -> column.channel() + " " + column.meter())) {
      result.addAll(same.size() == 1 || Flows.areAll(same, words) ? same : summable(same));
    }
    return result.stream()
        .filter(column -> !isBalance(column, result))
        .sorted(Comparator.comparingInt(Column::index))
        .toList();
  }

  /** Where the headers of one channel differ in more than tariffs, each names a meter. */
  static List<Column> owned(List<Column> columns, boolean idColumn, Vocabulary words) {
    boolean perMeter =
        !idColumn
            && !Flows.areAll(columns, words)
            && grouped(columns, column -> String.valueOf(column.channel())).stream()
                .map(same -> same.stream().map(one -> meterIn(one, words)).distinct().toList())
                .anyMatch(names -> names.size() > 1 && !names.contains(""));
    return columns.stream()
        .map(
            column ->
                perMeter && !meterIn(column, words).isEmpty()
                    ? column.with(meterIn(column, words), column.channel())
                    : column)
        .toList();
  }

  private static String meterIn(Column column, Vocabulary words) {
    if (column.meter() != null) {
      return column.meter();
    }
    String bare = Unit.strip(column.name()).replaceAll("(\\( *\\)|\\[ *]|[ _])+$", "");
    boolean tariff = words.rest(bare).isEmpty() && bare.length() > 1;
    return column.channel() == null && !tariff && !words.has(bare, Meaning.VALUE)
        ? bare
        : words.rest(column.text());
  }

  /** A total beside a column for each meter would count them twice. */
  private List<Column> withoutSumOfMeters(List<Column> same) {
    for (Column total : same) {
      List<Column> others = same.stream().filter(column -> !column.equals(total)).toList();
      boolean called = words.has(total.text(), Meaning.TOTAL) && rest(total).isEmpty();
      boolean listed = others.stream().allMatch(column -> column.meter() != null);
      if (total.meter() == null
          && others.size() > 1
          && others.stream().noneMatch(column -> meterIn(column, words).isEmpty())
          && (called || listed || !meterIn(total, words).isEmpty())
          && ((called && total.channel() == null) || evidence.isSum(total, others, List.of()))) {
        samples.note("'" + total.name() + "' is left out: it is the sum of the other columns.");
        return others;
      }
    }
    return same;
  }

  /** Of the columns of one meter and channel, those that add up to it. */
  private List<Column> summable(List<Column> same) {
    List<Column> filled = same.stream().filter(column -> evidence.largest(column) > 0).toList();
    for (Column total : filled) {
      List<Column> others = filled.stream().filter(column -> !column.equals(total)).toList();
      if (words.parts(total.text()).isEmpty()
          && !others.isEmpty()
          && evidence.isSum(total, others, List.of())) {
        return List.of(total);
      }
    }
    boolean oneName = filled.stream().map(this::rest).distinct().count() <= 1;
    long parts = filled.stream().map(column -> words.parts(column.text())).distinct().count();
    if ((oneName && parts == filled.size()) || evidence.takeTurns(filled)) {
      return same;
    }
    List<Column> bare = filled.stream().filter(column -> rest(column).isEmpty()).toList();
    List<Column> rest = filled.stream().filter(column -> !bare.contains(column)).toList();
    if (bare.size() == 1 && rest.stream().allMatch(one -> evidence.staysWithin(one, bare.get(0)))) {
      samples.note(
          heading.list(Column.indexes(rest))
              + " is left out as a part of '"
              + bare.get(0).name()
              + "'. To add it, name both with --column.");
      return bare;
    }
    samples.doubt(
        heading.line(),
        heading.list(Column.indexes(filled))
            + " may hold the same energy. Name the one to read with --column, or name several to add them.");
    return same;
  }

  /** A net flow that is only load less generation adds nothing to them. */
  private boolean isBalance(Column column, List<Column> all) {
    Function<Channel, List<Column>> of =
        channel ->
            all.stream()
                .filter(other -> other.channel() == channel)
                .filter(other -> Objects.equals(other.meter(), column.meter()))
                .toList();
    return column.channel() == Channel.NET
        && !of.apply(Channel.LOAD).isEmpty()
        && evidence.isSum(
            column,
            of.apply(Channel.LOAD),
            Stream.of(Channel.GENERATION, Channel.EXPORT).map(of).flatMap(List::stream).toList());
  }

  private String rest(Column column) {
    return words.rest(column.text());
  }

  private static Collection<List<Column>> grouped(
      List<Column> columns, Function<Column, String> key) {
    return columns.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }
}
