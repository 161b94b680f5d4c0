package org.peerwatt.cli.hosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.cli.hosted.StandIn.Call;
import org.peerwatt.cli.hosted.StandIn.Reply;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.topics.Topics;

/** Whether a failed read is laid to the record, which is then rejected, or to the registry. */
class RegistryFaultsTest {
  private static final ReadingRecord READING = Served.reading("m", "a", Instant.EPOCH, 7, 0);
  private static final Predicate<Throwable> OUTAGE = Wire::isOutage;

  @AutoClose private final StandIn registry = new StandIn();
  @AutoClose private final StandIn second = new StandIn();

  @ParameterizedTest
  @ValueSource(ints = {400, 401, 403, 404, 422})
  void anIdThatAloneIsRefusedIsTheRecordsFault(int status) {
    registry.answers =
        call -> call.path().endsWith("/77") ? new Reply(status, Map.of()) : StandIn.redpanda(call);

    assertThatThrownBy(() -> registry.wire().read(Topics.READINGS, withId(77)))
        .matches(OUTAGE.negate())
        .hasMessageContaining("id 77");
    assertThat(registry.calls).noneMatch(call -> call.path().endsWith("/versions"));
  }

  @ParameterizedTest
  @ValueSource(ints = {401, 403, 404})
  void aRefusalOfEverythingIsAnOutage(int status) {
    byte[] record = withId(77);
    Wire registered = registry.wire();
    registered.register(Topics.READINGS);
    registry.answers = call -> new Reply(status, Map.of("error_code", status));

    assertThatThrownBy(() -> registered.read(Topics.READINGS, record)).matches(OUTAGE);
    assertThatThrownBy(() -> registry.wire().read(Topics.READINGS, record)).matches(OUTAGE);
    assertThatThrownBy(registered::checkRegistry).hasMessageContaining("HTTP " + status);
  }

  @Test
  void aRefusalOfEveryIdIsAnOutage() {
    byte[] record = withId(77);
    registry.answers = call -> call.body().isEmpty() ? StandIn.FORBIDDEN : StandIn.redpanda(call);

    assertThatThrownBy(() -> registry.wire().read(Topics.READINGS, record))
        .matches(OUTAGE)
        .hasMessageContaining("rights to the subject energy.meter-readings-value");
  }

  @Test
  void aRecordIsReadIfTheRightsComeBackMeanwhile() {
    byte[] record = withId(StandIn.OWN_ID);
    registry.calls.clear();
    registry.answers =
        call -> registry.calls.size() == 1 ? StandIn.FORBIDDEN : StandIn.redpanda(call);

    assertThat(registry.wire().read(Topics.READINGS, record)).isEqualTo(READING);
  }

  @Test
  void anotherSerdesFailureIsJudgedInTheSameWay() {
    byte[] record = withId(77);
    Wire wire = registry.wire("peerwatt.serde.class=" + OtherSerde.class.getName());

    assertThatThrownBy(() -> wire.read(Topics.READINGS, record)).matches(OUTAGE.negate());
    registry.answers = call -> StandIn.FORBIDDEN;
    assertThatThrownBy(() -> wire.read(Topics.READINGS, record)).matches(OUTAGE);
  }

  @Test
  void readinessAsksOnlyForOurOwnSchema() {
    registry.wire().checkRegistry();

    assertThat(registry.calls)
        .extracting(Call::path)
        .containsExactly("/subjects/energy.journal-value", "/schemas/ids/" + StandIn.OWN_ID);
  }

  @ParameterizedTest
  @ValueSource(ints = {408, 429, 500, 502, 503, 504})
  void theNextUrlTakesOverAndIsKept(int status) {
    registry.answers = call -> new Reply(status, Map.of());
    Wire wire = registry.wire("schema.registry.url=" + registry.url() + ", " + second.url());

    wire.register(Topics.READINGS);
    wire.register(Topics.PRICES);

    assertThat(registry.calls).hasSize(1);
    assertThat(second.calls).hasSize(2);
  }

  @Test
  void aRefusedSchemaIsNotOfferedToTheNextUrl() {
    registry.answers = call -> new Reply(409, Map.of("message", "incompatible"));
    Wire wire = registry.wire("schema.registry.url=" + registry.url() + "," + second.url());

    assertThatThrownBy(() -> wire.register(Topics.READINGS)).hasMessageContaining("incompatible");
    assertThat(second.calls).isEmpty();
  }

  @Test
  void aLoneBusyRegistryIsAskedAgain() {
    registry.answers =
        call -> registry.calls.size() == 1 ? new Reply(429, Map.of()) : StandIn.redpanda(call);

    assertThat(ByteBuffer.wrap(registry.wire().write(Topics.READINGS, READING)).getInt(1))
        .isEqualTo(StandIn.OWN_ID);
  }

  @Test
  void oneThatKeepsFailingIsAnOutage() {
    byte[] record = withId(77);
    registry.calls.clear();
    registry.answers = call -> new Reply(500, Map.of());

    assertThatThrownBy(() -> registry.wire().read(Topics.READINGS, record))
        .matches(OUTAGE)
        .hasMessageContaining("HTTP 500");
    assertThat(registry.calls).hasSize(4);
  }

  private byte[] withId(int id) {
    return ByteBuffer.wrap(registry.wire().write(Topics.READINGS, READING)).putInt(1, id).array();
  }
}
