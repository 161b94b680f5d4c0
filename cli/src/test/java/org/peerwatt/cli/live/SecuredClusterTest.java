package org.peerwatt.cli.live;

import static org.apache.kafka.common.acl.AclOperation.ALTER_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.CREATE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;
import static org.apache.kafka.common.resource.ResourceType.GROUP;
import static org.apache.kafka.common.resource.ResourceType.TOPIC;
import static org.apache.kafka.common.resource.ResourceType.TRANSACTIONAL_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.SecuredCluster;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.cli.harness.TopicPolicy;
import org.peerwatt.schemas.client.PeerwattClient;
import org.peerwatt.schemas.client.Records;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Provisioning;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.topics.Topics;

/**
 * Runs with the client properties and the ACLs that {@code docs/reference/operations.md} lists, and
 * under the hosted services' rules that {@code docs/reference/hosted.md} lists.
 */
@Tag("slow")
class SecuredClusterTest {
  private static final String PREFIX = TopicPolicy.SERVERLESS;

  @TempDir static Path folder;
  private static SecuredCluster cluster;

  @BeforeAll
  static void start() throws IOException, GeneralSecurityException {
    cluster = new SecuredCluster(folder, "serve", "gateway", "subscriber");
    cluster.allow("serve", TOPIC, PREFIX, CREATE, DESCRIBE_CONFIGS, ALTER_CONFIGS, READ, WRITE);
    cluster.allow("serve", GROUP, PREFIX, READ);
    cluster.allow("serve", TRANSACTIONAL_ID, PREFIX, WRITE);
    cluster.allow("gateway", TOPIC, PREFIX + "meter-readings", WRITE);
    cluster.allow("subscriber", TOPIC, PREFIX + "statements", READ);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  void aLiveMarketRunsOnTheListedRightsAlone() throws IOException {
    Path market =
        Files.writeString(
            folder.resolve("market.yaml"), Served.market("m", "slot: 1s, participants: [{id: a}]"));
    int port = Ports.free();
    try (Child serve =
            Child.peerwatt(
                "serve",
                "--data-dir",
                folder.resolve("data"),
                "--port",
                port,
                "--partitions",
                1,
                "--market",
                market,
                flags(PREFIX, cluster.settings("serve")));
        PeerwattClient gateway = new PeerwattClient(cluster.settings("gateway"), PREFIX);
        PeerwattClient subscriber = new PeerwattClient(cluster.settings("subscriber"), PREFIX)) {
      serve.awaitOutput("Ready.");
      try (Records<StatementRecord> statements = subscriber.subscribe(Topics.STATEMENTS, "m")) {
        // Nobody reports, so only a gate can close this slot.
        StatementRecord estimate = next(statements, statement -> true);
        sendWithUnknownSchema();
        gateway
            .publish(Topics.READINGS, Served.reading("m", "a", estimate.getStart(), 1000, 0))
            .join();

        assertThat(next(statements, statement -> statement.getRevision() == 1).getCostMicros())
            .isEqualTo(300_000);
      }
      try (Cluster admin = connect(PREFIX, Map.of())) {
        assertThat(Served.read(admin, Topics.REJECTED, null))
            .singleElement()
            .satisfies(rejected -> assertThat(rejected.getReason()).contains("id 9999"));
        // Kafka Streams would have made any that were overlooked, and met no refusal.
        assertThat(admin.await(admin.admin().listTopics().names()))
            .filteredOn(name -> name.startsWith(PREFIX) && name.endsWith("-changelog"))
            .isNotEmpty()
            .isSubsetOf(TopicPolicy.REFUSED);
      }
      assertThat(TopicPolicy.REFUSED).contains(PREFIX + "market-status");
      await()
          .atMost(Child.PATIENCE)
          .until(
              () ->
                  Served.request("http://127.0.0.1:" + port + "/health/ready", null, null)
                          .statusCode()
                      == 200);
      assertThatThrownBy(() -> subscriber.subscribe(Topics.BIDS, "m"))
          .isInstanceOf(KafkaException.class)
          .hasMessageContaining("ACLs");
      assertThat(serve.output()).doesNotContain(SecuredCluster.PASSWORD, "WARN", "ERROR");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sasl.jaas.config, Authentication failed",
    "basic.auth.user.info, HTTP 401",
    "schema.registry.ssl.truststore.password, trust or key store"
  })
  void aWrongPasswordIsNamedAndNotShown(String key, String message) throws IOException {
    Map<String, String> settings = cluster.settings("serve");
    settings.compute(
        key,
        (name, value) -> value.replace(SecuredCluster.PASSWORD, SecuredCluster.PASSWORD + "-not"));

    Cli wrong = Cli.run("demo", "--out", folder.resolve("out"), flags(PREFIX, settings));

    assertThat(wrong.code()).isNotZero();
    assertThat(wrong.err()).contains(message);
    assertThat(wrong.toString()).doesNotContain(SecuredCluster.PASSWORD);
  }

  @ParameterizedTest
  @CsvSource({"location, PEM", "location, ''", "certificates, PEM"})
  void theRegistryTakesAPemTrustStoreAndKafkasPassword(String key, String type) throws Exception {
    String trust = "schema.registry.ssl.truststore.";
    Map<String, String> settings = cluster.settings("gateway");
    settings.keySet().removeIf(name -> name.startsWith(trust) || name.startsWith("basic.auth"));
    settings.put("basic.auth.credentials.source", "SASL_INHERIT");
    assertThatThrownBy(new Wire(settings, PREFIX)::checkRegistry)
        .hasMessageContaining(trust + "location");

    String pem = cluster.certificate();
    Path file = Files.writeString(folder.resolve("ca.pem"), pem);
    settings.put(trust + key, key.equals("location") ? file.toString() : pem);
    settings.put(trust + "type", type);

    assertThatCode(new Wire(settings, PREFIX)::checkRegistry).doesNotThrowAnyException();
  }

  @Test
  void theRegistryTakesAClientCertificate() {
    Map<String, String> settings = cluster.settings("gateway");
    settings.remove("basic.auth.user.info");
    assertThatThrownBy(new Wire(settings, PREFIX)::checkRegistry).hasMessageContaining("HTTP 401");

    settings.put("schema.registry.ssl.keystore.location", settings.get("ssl.truststore.location"));
    settings.put("schema.registry.ssl.keystore.password", SecuredCluster.PASSWORD);

    assertThatCode(new Wire(settings, PREFIX)::checkRegistry).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource({"own., 33554432", "cloud., 52428800", "express.,"})
  void segmentsAreAsSmallAsTheClusterAllows(String service, String bytes) {
    try (Cluster admin = connect(service, Map.of())) {
      Provisioning.prepareChangelogs(admin, Map.of(service + "log", 1));

      Map<String, String> given = TopicPolicy.settingsOf(admin, service + "log");
      assertThat(given).containsEntry("cleanup.policy", "compact");
      assertThat(given.get("segment.bytes")).isEqualTo(bytes);
    }
  }

  @Test
  void aRefusedSettingIsExplainedAndCanBeOverridden() throws IOException {
    String capped = TopicPolicy.CAPPED;
    Cli refused = serve(capped, Map.of());

    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err().lines())
        .singleElement()
        .asString()
        .contains("'capped.journal'", "retention.ms may not be -1", "peerwatt.journal.topic.KEY");

    Map<String, String> overrides =
        Map.of(
            "peerwatt.topic.retention.ms", "1000000",
            "peerwatt.journal.topic.retention.ms", "2000000",
            "peerwatt.journal.topic.retention.bytes", "",
            "topic.segment.bytes", "");
    try (Cluster admin = connect(capped, overrides)) {
      Provisioning.prepare(admin, 1);
      Provisioning.prepareChangelogs(admin, Map.of("capped.log", 1));

      assertThat(TopicPolicy.settingsOf(admin, "capped.journal"))
          .containsOnly(
              entry("cleanup.policy", "delete"),
              entry("message.timestamp.type", "LogAppendTime"),
              entry("retention.ms", "2000000"));
      assertThat(TopicPolicy.settingsOf(admin, "capped.prices"))
          .contains(entry("retention.ms", "1000000"), entry("retention.bytes", "-1"));
      assertThat(TopicPolicy.settingsOf(admin, "capped.log")).doesNotContainKey("segment.bytes");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "peerwatt.topic.cleanup.policy, compact, peerwatt.topic.cleanup.policy cannot be set",
    "peerwatt.results.topic.retention.ms, 1, names no kind of topic",
    "peerwatt.topic.retention.ms, soon, Invalid value soon",
    "replication.factor, many, must be a number of copies",
    "replication.factor, 3, replication.factor=3"
  })
  void aWrongOverrideIsNamed(String key, String value, String message) throws IOException {
    Cli wrong = serve("wrong.", Map.of(key, value));

    assertThat(wrong.code()).isEqualTo(2);
    assertThat(wrong.err()).contains(message);
  }

  @Test
  void topicsThatOthersCreatedAreLookedOver() throws IOException {
    try (Cluster admin = connect("early.", Map.of())) {
      for (String topic : List.of("early.meter-readings", TopicPolicy.LOCKED)) {
        admin.await(admin.admin().createTopics(List.of(new NewTopic(topic, 1, (short) 1))).all());
        assertThat(TopicPolicy.settingsOf(admin, topic)).isEmpty();
      }
    }

    Cli refused = serve("early.", Map.of());

    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err())
        .contains("meter-readings' has retention.ms=604800000")
        .contains("gates' (topics may not be changed). Have its message.timestamp.type set");
  }

  private static void sendWithUnknownSchema() {
    try (Cluster admin = connect(PREFIX, Map.of());
        var producer =
            new KafkaProducer<>(
                admin.kafkaSettings(), new ByteArraySerializer(), new ByteArraySerializer())) {
      byte[] value = ByteBuffer.allocate(6).putInt(1, 9999).array();
      producer.send(new ProducerRecord<>(admin.name(Topics.READINGS), value));
    }
  }

  private static Cluster connect(String prefix, Map<String, String> more) {
    return new Cluster(asAdmin(more), prefix);
  }

  private static Cli serve(String prefix, Map<String, String> more) throws IOException {
    return Cli.run(
        "serve",
        List.of("--data-dir", folder.resolve(prefix), "--port", Ports.free(), "--partitions", 1),
        flags(prefix, asAdmin(more)));
  }

  private static Map<String, String> asAdmin(Map<String, String> more) {
    Map<String, String> settings = cluster.settings("admin");
    settings.putAll(more);
    return settings;
  }

  private static List<Object> flags(String prefix, Map<String, String> settings)
      throws IOException {
    Path file =
        Files.write(
            Files.createTempFile(folder, "client", ".properties"),
            settings.entrySet().stream().map(Object::toString).toList());
    return List.of("--topic-prefix", prefix, "--client-properties", file);
  }

  private static StatementRecord next(
      Records<StatementRecord> records, Predicate<StatementRecord> wanted) {
    return await()
        .pollInSameThread()
        .atMost(Child.PATIENCE)
        .until(() -> records.next(Duration.ofSeconds(1)).filter(wanted), Optional::isPresent)
        .orElseThrow();
  }
}
