package org.peerwatt.producers.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.charging.Session;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.connection.Limits;
import org.peerwatt.market.connection.Restriction;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Mechanisms;
import org.peerwatt.market.engine.MarketState;
import org.peerwatt.market.engine.Simulation;
import org.peerwatt.market.journal.Entry;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Table;
import org.peerwatt.market.state.Tables;
import org.peerwatt.market.units.Energy;
import org.peerwatt.schemas.stored.Codec;
import org.peerwatt.schemas.stored.Codecs;

/** No input stops a market, and all that it needs to go on is in its stored tables. */
class RestartTest {
  private static final List<String> IDS = List.of("a", "b", "c", "out");

  @Property(seed = "5", tries = 25)
  void aMarketRestartedAtEveryEntryPublishesTheSame(@ForAll long seed) {
    Random random = new Random(seed);
    String basis = pick(random, "metered", "controlled");
    List<Result> steady = new ArrayList<>();
    List<Result> restarted = new ArrayList<>();
    Simulation simulation = new Simulation("m", Simulation.strict(steady::add));
    Tables tables = storedTables();
    Instant now = Played.START;

    for (int i = 0; i < 250; i++) {
      now = now.plusSeconds(random.nextInt(900));
      Input input =
          i == 0 || random.nextInt(60) == 0 ? definition(random, basis) : input(random, now);
      Entry entry = new Entry("m", now, List.of(input));
      simulation.apply(entry);
      new Simulation(new MarketState("m", tables), restarted::add).apply(entry);
    }

    assertThat(restarted).isEqualTo(steady);
    assertThat(new Played(steady).all(Result.Settled.class))
        .isNotEmpty()
        .allMatch(slot -> slot.membersPay() == slot.gridGets() + slot.operatorGets());
    for (Result.Statement statement : new Played(steady).all(Result.Statement.class)) {
      Flows flows = statement.bill().flows();
      assertThat(flows.generationWh() - flows.curtailedWh() + flows.dischargeWh() + flows.drawnWh())
          .isEqualTo(flows.loadWh() + flows.chargeWh());
      assertThat(
              List.of(
                  flows.loadWh(),
                  flows.curtailedWh(),
                  flows.storedWh(),
                  flows.importWh(),
                  flows.exportWh()))
          .allMatch(wh -> wh >= 0);
    }
  }

  private static Input definition(Random random, String basis) {
    MarketDefinition market =
        Live.market(
            "slot: 1h, basis: %s, corrections: %s, netting: %s, correction_window: %s, %s defaults: {strategy: %s, %s battery: {capacity_kwh: 5, power_kw: 3}}, participants: [{id: a}, %s {id: c, battery: none}, {id: out, strategy: external, connection_kw: 9}]"
                .formatted(
                    basis,
                    pick(random, "grid", "reclear"),
                    pick(random, "slot", "none"),
                    pick(random, "2h", "7d"),
                    pick(random, "", "connection: {import_kw: 4, export_kw: 2},"),
                    pick(random, "lookahead", "lyapunov-demand", "packet-reserve"),
                    pick(random, "", "tariff: {demand_charge: 3},"),
                    pick(random, "", "{id: b, max_kw: 20},")));
    return new Input.Define(
        market.with("mechanism", pick(random, Mechanisms.names().toArray(String[]::new))),
        "",
        true,
        null,
        null);
  }

  private static Input input(Random random, Instant now) {
    String id = IDS.get(random.nextInt(IDS.size()));
    Instant near = now.truncatedTo(ChronoUnit.HOURS).plusSeconds(900L * random.nextInt(-16, 8));
    Measured measured = Measured.of(maybe(random), maybe(random), maybe(random), maybe(random));
    return switch (random.nextInt(10)) {
      case 0, 1 ->
          new Input.Reading(
              id,
              near,
              random.nextBoolean() ? null : near.plusSeconds(900L * random.nextInt(1, 9)),
              random.nextInt(9) == 0 ? null : new Usage(energy(random), energy(random), null),
              maybe(random),
              random.nextInt(3),
              measured,
              random.nextInt(9) == 0);
      case 2, 3 ->
          new Input.Register(
              id,
              now,
              random.nextInt(9) == 0
                  ? Long.MAX_VALUE / 4
                  : now.getEpochSecond() - Played.START.getEpochSecond(),
              energy(random),
              maybe(random),
              measured);
      case 4 ->
          new Input.Charging(
              id,
              new Session(
                  pick(random, "1", "2"),
                  near,
                  near.plusSeconds(random.nextInt(1, 40_000)),
                  energy(random),
                  1 + energy(random)));
      case 5 ->
          new Input.Restrict(
              new Restriction(
                  near, near.plusSeconds(9000), new Limits(maybe(random), maybe(random))));
      case 6 ->
          new Input.OrderRequest(
              "1",
              now.truncatedTo(ChronoUnit.HOURS).plusSeconds(7200),
              Order.sell("out", 100_000, energy(random)));
      case 7 -> new Input.Tick(now);
      default -> new Input.Gate(now);
    };
  }

  private static long energy(Random random) {
    return random.nextInt(20) == 0
        ? random.nextLong(Energy.MAX_WH)
        : Math.max(0, random.nextInt(-1000, 5000));
  }

  private static Long maybe(Random random) {
    return random.nextBoolean() ? null : energy(random);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static Tables storedTables() {
    return new Tables(
        table(Codecs.PROGRESS),
        Table.inMemory(),
        table(Codecs.ACCOUNT),
        table(Codecs.REGISTER),
        table(Codecs.NOTES),
        table(Codecs.SPOT_PRICES),
        table(Codecs.LEDGER),
        table(Codecs.PLAN),
        table(Codecs.METER),
        table(Codecs.TERMS),
        table(Codecs.METERING));
  }

  private static <K, V> Table<K, V> table(Codec<V> codec) {
    Map<K, byte[]> rows = new HashMap<>();
    return new Table<>() {
      @Override
      public V get(K key) {
        return rows.containsKey(key) ? codec.reader().apply(rows.get(key)) : null;
      }

      @Override
      public void put(K key, V value) {
        rows.put(key, codec.writer().apply(value));
      }

      @Override
      public void delete(K key) {
        rows.remove(key);
      }
    };
  }
}
