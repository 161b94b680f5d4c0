package org.peerwatt.cli.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Spelling;

/** Edits of a market file's keys. */
final class Documents {
  private Documents() {}

  static Node.Keys eachParticipant(
      Node.Keys document,
      MarketDefinition market,
      BiFunction<Node.Keys, Participant, Node.Keys> edit) {
    Iterator<Participant> participants = market.participants().values().iterator();
    List<Node.Keys> edited = new ArrayList<>();
    for (Node entry :
        ((Node.Items) requireNonNull(document.values().get("participants"))).values()) {
      edited.add(edit.apply((Node.Keys) entry, participants.next()));
    }
    return document.with("participants", Node.of(edited));
  }

  /** The market on a basis, without any key that the basis refuses and a replay does not need. */
  static MarketDefinition onBasis(MarketDefinition market, Timing.Basis basis) {
    if (market.timing().basis() == basis) {
      return market;
    }
    Map<String, Node> keys = new LinkedHashMap<>(market.document().values());
    keys.put("basis", Node.of(Spelling.of(basis)));
    if (market.timing().basis() == Timing.Basis.METERED) {
      // It may wait days for its meters, and batteries cannot be run on readings that old.
      keys.remove("grace");
    }
    if (basis == Timing.Basis.FORECAST) {
      keys.remove("corrections");
    }
    return MarketDefinition.from("--basis", new Node.Keys(keys, 0));
  }

  static MarketDefinition withoutBatteries(MarketDefinition market) {
    return MarketDefinition.from(
        "compare",
        eachParticipant(
            market.document(),
            market,
            (entry, participant) -> entry.with("battery", Node.of("none"))));
  }

  /**
   * Sets the key at a path. In a list, a step is an item's id, its number from 1, or * for all. A
   * bare name, as in {@code mechanism: packet-auction}, becomes a block.
   */
  static Node set(@Nullable Node node, List<String> path, String value) {
    if (path.isEmpty()) {
      return Node.of(value);
    }
    String step = path.get(0);
    List<String> rest = path.subList(1, path.size());
    if (node instanceof Node.Items list) {
      List<Node> items = new ArrayList<>(list.values());
      boolean found = false;
      for (int i = 0; i < items.size(); i++) {
        boolean named =
            items.get(i) instanceof Node.Keys keys
                && keys.values().get("id") instanceof Node.Text id
                && id.value().equals(step);
        if (named || step.equals("*") || step.equals(Integer.toString(i + 1))) {
          items.set(i, set(items.get(i), rest, value));
          found = true;
        }
      }
      if (!found) {
        throw new BadInputException(
            "--sweep: the list has no item '" + step + "'. Use an id, a number from 1, or *.");
      }
      return Node.of(items);
    }
    Node.Keys keys =
        node instanceof Node.Keys block
            ? block
            : new Node.Keys(node == null ? Map.of() : Map.of("name", node), 0);
    return keys.with(step, set(keys.values().get(step), rest, value));
  }
}
