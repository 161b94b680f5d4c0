package org.peerwatt.producers.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.market.bargaining.Call;
import org.peerwatt.market.bargaining.Delegate;
import org.peerwatt.market.bargaining.Negotiation;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.dayahead.DayPlan;
import org.peerwatt.market.dayahead.PlanRequest;
import org.peerwatt.market.dayahead.Tolerances;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.Node;
import org.peerwatt.producers.marketfile.Yaml;
import org.peerwatt.producers.scenarios.Scenario;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.mapping.Negotiations;

class NegotiationTest {
  private final Script example = Scenario.named("day-ahead").with("days", 1).script();

  @Test
  void theOthersGoOnWithoutASilentMember() {
    PlanRequest request = OneDay.request(example, null);

    DayPlan plan =
        Negotiation.hold(
            request.agenda(),
            request.briefs().stream().filter(brief -> !brief.plant().id().equals("east")).toList());

    assertThat(plan.shares()).extracting(DayPlan.Share::member).containsExactly("north", "south");
    assertThat(plan.costTogether()).isLessThan(plan.costAlone());
    assertThat(plan.notes()).anyMatch(note -> note.contains("'east' did not answer"));
  }

  @ParameterizedTest
  @CsvSource({"max_rounds, 2", "split, traded"})
  void nobodyIsWorseOffThanAloneAndPaymentsSumToZero(String key, String value) {
    DayPlan plan = hold(with(example, key, value));

    assertThat(plan.shares()).hasSize(3).allMatch(share -> share.cost() <= share.costAlone());
    assertThat(plan.shares().stream().mapToLong(DayPlan.Share::payment).sum()).isZero();
  }

  /** The farm may not import, so it cannot send a watt more than it has. */
  @Test
  void flowsThatAMemberCannotKeepAreRefined() {
    DayPlan plan =
        hold(pair("rating_kva: 30, loss: 0.02", "flow_tolerance: 0.1", "{import_limit_kw: 0}"));

    assertThat(plan.notes()).isEmpty();
    assertThat(plan.costTogether()).isCloseTo(29_000_000L, withinPercentage(3));
  }

  /** A share of a large rating would be more than all that these two trade. */
  @ParameterizedTest
  @ValueSource(ints = {30, 500})
  void smallFlowsAreAgreedWhateverTheLinksRating(int ratingKva) {
    DayPlan plan = hold(pair("loss: 0, rating_kva: " + ratingKva, "", "true"));

    // The farm covers up to 10 kWh an hour, which leaves 1 + 2 + ... + 13 kWh at 0.30.
    assertThat(plan.costTogether()).isCloseTo(27_300_000L, withinPercentage(0.5));
  }

  private static Script pair(String link, String settings, String farm) {
    String market =
        """
        {market: m, timezone: UTC, slot: 1h, currency: EUR, tariff: {import: 0.3, export: 0}, mechanism: none,
         day_ahead: {links: [{from: farm, to: town, %s}], %s},
         participants: [{id: farm, day_ahead: %s}, {id: town, day_ahead: true}]}
        """
            .formatted(link, settings, farm);
    MarketDefinition pair = MarketDefinition.from("test", Yaml.parse("test", market));
    List<Map<String, Usage>> hours =
        IntStream.range(0, 24)
            .mapToObj(
                t ->
                    Map.of(
                        "farm", new Usage(0, 10_000, null), "town", new Usage(1000L * t, 0, null)))
            .toList();
    return new Script(pair, Played.recording(pair, hours));
  }

  private static Script with(Script script, String key, String value) {
    Node.Keys settings = (Node.Keys) script.market().document().values().get("day_ahead");
    return script.on(script.market().with("day_ahead", settings.with(key, Node.of(value))));
  }

  private static DayPlan hold(Script script) {
    PlanRequest request = OneDay.request(script, null);
    return Negotiation.hold(request.agenda(), request.briefs());
  }

  /** Release 0.1.0 stored neither tolerances nor the ends' last wishes. */
  @Test
  void aNegotiationThatTheFirstReleaseStoredGoesOn() throws IOException {
    PlanRequest request = OneDay.request(with(example, "max_rounds", "5"), null);
    Map<String, Delegate> delegates = new HashMap<>();
    request.briefs().forEach(brief -> delegates.put(brief.plant().id(), Delegate.briefed(brief)));
    Negotiation.Turn turn = Negotiation.open(request.agenda());
    while (turn.plan() == null) {
      Negotiation state = turn.next();
      if (state.flowRounds() == 4) {
        JsonNode stored = Json.MAPPER.readTree(Negotiations.write(state));
        ((ObjectNode) stored.get("agenda")).remove("tolerances");
        stored.get("terms").forEach(terms -> ((ObjectNode) terms).remove("wishes"));
        state = Negotiations.read(stored.toString(), Negotiation.class);
        assertThat(state.agenda().tolerances()).isEqualTo(new Tolerances(1e-4, 1e-7));
      }
      for (Call call : turn.calls()) {
        Delegate.Answer answer = delegates.get(call.member()).answer(call);
        delegates.put(call.member(), answer.next());
        turn = state.receive(answer.reply());
        state = turn.next();
      }
    }

    assertThat(turn.plan().rounds()).isEqualTo(5);
    assertThat(turn.plan().costTogether()).isLessThan(turn.plan().costAlone());
  }
}
