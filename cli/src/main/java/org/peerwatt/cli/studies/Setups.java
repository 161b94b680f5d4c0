package org.peerwatt.cli.studies;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.marketfile.Yaml;
import org.peerwatt.producers.replay.Recording;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.producers.scenarios.Scenario;

/** Varies an example by laying a few keys, written as YAML, over its own. */
final class Setups {
  private Setups() {}

  /** YAML whose {@code %s} places are filled in. */
  static Node yaml(String template, Object... values) {
    return Yaml.parse("study", String.format(Locale.ROOT, template, values));
  }

  /** The same data for the market with these keys over its own. */
  static Script with(Script script, String template, Object... values) {
    return script.on(with(script.market(), template, values));
  }

  static MarketDefinition with(MarketDefinition market, String template, Object... values) {
    return MarketDefinition.from("study", over(market.document(), yaml(template, values)));
  }

  /** The same data for the market with keys over each participant's, given its id. */
  static Script withEach(Script script, Function<String, Node> keys) {
    MarketDefinition market = script.market();
    Node.Items entries =
        (Node.Items) requireNonNull(market.document().values().get("participants"));
    Iterator<String> ids = market.participants().keySet().iterator();
    List<Node> edited = new ArrayList<>();
    entries.values().forEach(entry -> edited.add(over(entry, keys.apply(ids.next()))));
    return script.on(market.with("participants", edited));
  }

  /** A scenario's script, with its readings worked out once for all the runs that share them. */
  static Script script(Scenario scenario) {
    Recording generated = scenario.recording();
    List<Recording.SlotData> slots = new ArrayList<>();
    generated.slots().forEachRemaining(slots::add);
    Recording kept =
        new Recording() {
          @Override
          public Slot first() {
            return generated.first();
          }

          @Override
          public Slot last() {
            return generated.last();
          }

          @Override
          public boolean screened() {
            return generated.screened();
          }

          @Override
          public Iterator<SlotData> slots() {
            return slots.iterator();
          }
        };
    return new Script(scenario.market(), kept, null, scenario.spotPrices());
  }

  /** Blocks are merged key by key; anything else is replaced. */
  private static Node over(@Nullable Node base, Node change) {
    if (!(base instanceof Node.Keys keys && change instanceof Node.Keys changes)) {
      return change;
    }
    Node.Keys merged = keys;
    for (String key : changes.values().keySet()) {
      merged =
          merged.with(key, over(keys.values().get(key), requireNonNull(changes.values().get(key))));
    }
    return merged;
  }
}
