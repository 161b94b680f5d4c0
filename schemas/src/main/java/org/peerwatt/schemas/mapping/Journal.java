package org.peerwatt.schemas.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.peerwatt.avro.ArrivalRecord;
import org.peerwatt.avro.DefinitionRecord;
import org.peerwatt.avro.InputRecord;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.market.journal.Entry;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.state.Table;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.schemas.topics.Topics;

/** Reads a market's journal. The topology and an audit both go through here. */
public final class Journal {
  private Journal() {}

  /** Whether a value is in the wire format at all. Anything else is another writer's mistake. */
  public static boolean isEntry(byte[] value) {
    return value.length > 5 && value[0] == 0;
  }

  /**
   * The entry in a record. A definition that is not a market is rejected and left out.
   *
   * @param waiting the parts of the market's definition that came before its last
   */
  public static Entry entry(
      JournalRecord record, Table<Integer, DefinitionRecord> waiting, Outlet outlet) {
    List<Input> inputs = new ArrayList<>(record.getInputs().size());
    for (InputRecord input : record.getInputs()) {
      DefinitionRecord part = input.getDefinition();
      if (part == null) {
        inputs.add(Inputs.input(input));
        continue;
      }
      try {
        Definitions.take(part, waiting).ifPresent(inputs::add);
      } catch (RuntimeException e) {
        // Whatever a document provokes, throwing here would stop every market of the partition.
        String reason =
            e instanceof BadInputException ? String.valueOf(e.getMessage()) : e.toString();
        outlet.publish(
            Topics.REJECTED,
            Rejections.of(
                record, Cause.IMPOSSIBLE_VALUE, reason, part.getRequestId().getBytes(UTF_8)));
      }
    }
    return new Entry(
        record.getMarket(),
        record.getReceivedAt(),
        inputs,
        RuleSet.numbered(record.getRules()),
        record.getArrivals().stream().map(ArrivalRecord::getReceivedAt).toList());
  }

  /** One record for entries of one market and partition, each with one input and its original. */
  public static JournalRecord join(List<JournalRecord> entries) {
    JournalRecord first = entries.get(0);
    if (entries.size() == 1) {
      return first;
    }
    List<InputRecord> inputs = new ArrayList<>(entries.size());
    List<ArrivalRecord> arrivals = new ArrayList<>(entries.size());
    for (JournalRecord entry : entries) {
      inputs.add(entry.getInputs().get(0));
      arrivals.add(
          new ArrivalRecord(entry.getOffset(), entry.getReceivedAt(), entry.getOriginal()));
    }
    return new JournalRecord(
        first.getMarket(),
        first.getTopic(),
        first.getPartition(),
        first.getOffset(),
        first.getReceivedAt(),
        inputs,
        null,
        first.getRules(),
        arrivals);
  }

  /** The entry that an input of a record would have had if it had not been joined to others. */
  static JournalRecord single(JournalRecord record, int place) {
    if (record.getArrivals().isEmpty()) {
      return record;
    }
    ArrivalRecord arrival = record.getArrivals().get(place);
    return new JournalRecord(
        record.getMarket(),
        record.getTopic(),
        record.getPartition(),
        arrival.getOffset(),
        arrival.getReceivedAt(),
        List.of(record.getInputs().get(place)),
        arrival.getOriginal(),
        record.getRules(),
        List.of());
  }
}
