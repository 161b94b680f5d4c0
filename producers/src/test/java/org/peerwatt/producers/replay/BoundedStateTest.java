package org.peerwatt.producers.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.market.engine.MarketState;
import org.peerwatt.market.engine.Simulation;
import org.peerwatt.market.journal.Entry;
import org.peerwatt.market.state.Table;
import org.peerwatt.market.state.Tables;
import org.peerwatt.producers.scenarios.Scenario;

class BoundedStateTest {
  @ParameterizedTest
  @ValueSource(strings = {"metered", "forecast", "controlled"})
  void stateStopsGrowingOnceTheCorrectionWindowIsFull(String basis) {
    Script script = Scenario.named("truthful-auction").with("days", 40).script();
    script = script.on(script.market().with("basis", basis));
    List<Map<Object, Object>> rows = new ArrayList<>();
    Tables tables =
        new Tables(
            table(rows),
            table(rows),
            table(rows),
            table(rows),
            table(rows),
            table(rows),
            table(rows),
            table(rows),
            table(rows),
            table(rows),
            table(rows));
    String id = script.market().id();
    Simulation simulation =
        new Simulation(new MarketState(id, tables), Simulation.strict(result -> {}));
    List<Integer> sizes = new ArrayList<>();

    simulation.apply(new Entry(id, Instant.EPOCH, List.of(script.definition(""))));
    script.play(
        (slot, inputs) -> {
          simulation.apply(new Entry(id, Instant.EPOCH, inputs));
          sizes.add(rows.stream().mapToInt(Map::size).sum());
        });

    assertThat(Collections.max(sizes.subList(20 * 24, 40 * 24)))
        .isPositive()
        .isLessThanOrEqualTo(Collections.max(sizes.subList(0, 20 * 24)));
  }

  private static <K, V> Table<K, V> table(List<Map<Object, Object>> all) {
    Map<Object, Object> rows = new HashMap<>();
    all.add(rows);
    return new Table<>() {
      @Override
      @SuppressWarnings("unchecked")
      public V get(K key) {
        return (V) rows.get(key);
      }

      @Override
      public void put(K key, V value) {
        rows.put(key, value);
      }

      @Override
      public void delete(K key) {
        rows.remove(key);
      }
    };
  }
}
