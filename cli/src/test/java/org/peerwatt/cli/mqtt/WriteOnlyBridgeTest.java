package org.peerwatt.cli.mqtt;

import static org.apache.kafka.common.acl.AclOperation.ALL;
import static org.apache.kafka.common.acl.AclOperation.WRITE;
import static org.apache.kafka.common.resource.ResourceType.TOPIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.SecuredCluster;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.producers.intake.MqttBridge;
import org.peerwatt.producers.mqtt.MqttMessage;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;

@Tag("faults")
class WriteOnlyBridgeTest {
  @Test
  void aBridgeThatMayOnlyWriteReadingsCarriesThemPastWhatItMayNotWrite(@TempDir Path folder)
      throws Exception {
    String reading = "{\"start\": \"2025-06-02T00:00:00Z\", \"load_wh\": 7, \"generation_wh\": 0}";
    try (Mosquitto broker = new Mosquitto(folder);
        SecuredCluster kafka = new SecuredCluster(folder, "owner", "bridge");
        Cluster owner = new Cluster(kafka.settings("owner"), "");
        Cluster limited = new Cluster(kafka.settings("bridge"), "");
        Publisher publisher = new Publisher(limited)) {
      kafka.allow("owner", TOPIC, "meter-", ALL);
      kafka.allow("bridge", TOPIC, "meter-readings", WRITE);
      owner.await(
          owner.admin().createTopics(List.of(new NewTopic("meter-readings", 1, (short) 1))).all());

      try (MqttBridge bridge =
          new MqttBridge(
              limited, publisher, new MqttBridge.Account(broker.url, "b", null, null), "p")) {
        broker.publish(
            new MqttMessage("p/m/a/readings", reading),
            new MqttMessage("p/m/b/readings", "not JSON"),
            new MqttMessage("p/m/b/forecasts", reading),
            new MqttMessage("p/m/c/readings", reading));

        assertThat(
                await()
                    .atMost(Child.PATIENCE)
                    .until(() -> Served.read(owner, Topics.READINGS, "m"), all -> all.size() > 1))
            .extracting(ReadingRecord::getParticipant)
            .containsExactly("a", "c");
      }
    }
  }
}
