package org.peerwatt.schemas.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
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
        record.getMarket(), record.getReceivedAt(), inputs, RuleSet.numbered(record.getRules()));
  }
}
