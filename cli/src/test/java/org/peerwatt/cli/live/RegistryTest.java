package org.peerwatt.cli.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.embedded.Registry;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.testing.Outside;

class RegistryTest {
  private static final String SCHEMA =
      "{\"type\": \"record\", \"name\": \"R\", \"fields\": [{\"name\": \"a\", \"type\": \"long\"}%s]}";
  private static final String REQUIRED_FIELD = ", {\"name\": \"b\", \"type\": \"long\"}";

  @Test
  void keepsVersionsAndRefusesAnIncompatibleOne() {
    String first = post("/subjects/own/versions", "").body();

    assertThat(post("/subjects/own/versions", "").body()).isEqualTo(first);
    assertThat(post("/subjects/own/versions", REQUIRED_FIELD).statusCode()).isEqualTo(409);
    assertThat(
            post(
                    "/subjects/own/versions",
                    ", {\"name\": \"b\", \"type\": \"long\", \"default\": 0}")
                .statusCode())
        .isEqualTo(200);
    assertThat(
            Cli.json(get("/subjects/own/versions/latest?format=serialized").body())
                .get("version")
                .asInt())
        .isEqualTo(2);
    assertThat(Cli.json(post("/subjects/own", "").body()).get("version").asInt()).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "/subjects/none/versions/latest, 40401",
    "/subjects/prices-value/versions/9, 40402",
    "/schemas/ids/99999, 40403",
    "/config/prices-value, 40408"
  })
  void answersWithConfluentsErrorCodes(String path, int code) {
    assertThat(get(path).statusCode()).isEqualTo(404);
    assertThat(Cli.json(get(path).body()).get("error_code").asInt()).isEqualTo(code);
  }

  @ParameterizedTest
  @CsvSource({"BACKWARD, 409, 200", "FORWARD, 200, 409", "FULL, 409, 409", "NONE, 200, 200"})
  void aSubjectKeepsToTheLevelItIsGiven(String level, int toAdd, int toDrop) throws IOException {
    for (String subject : List.of(level + "-add", level + "-drop")) {
      assertThat(setLevel(subject, level)).isEqualTo(200);
    }
    post("/subjects/" + level + "-add/versions", "");
    post("/subjects/" + level + "-drop/versions", REQUIRED_FIELD);

    assertThat(post("/subjects/" + level + "-add/versions", REQUIRED_FIELD).statusCode())
        .isEqualTo(toAdd);
    assertThat(post("/subjects/" + level + "-drop/versions", "").statusCode()).isEqualTo(toDrop);
  }

  @Test
  void aLevelIsCheckedAndOutlastsARestart() throws IOException {
    assertThat(setLevel("kept", "SIDEWAYS")).isEqualTo(422);
    assertThat(get("/config/kept?defaultToGlobal=true").body()).contains("FULL_TRANSITIVE");
    setLevel("kept", "FORWARD");

    int port = Ports.free();
    try (Registry restarted = new Registry(Served.shared().cluster, port)) {
      assertThat(Served.request("http://127.0.0.1:" + port + "/config/kept", null, null).body())
          .isEqualTo("{\"compatibilityLevel\":\"FORWARD\"}");
    }
  }

  @Test
  void kafkaJsRegistersASchemaTwiceAndUsesIt() {
    Path clients = Child.ROOT.resolve("examples/clients/node");
    Outside.require(
        Files.exists(clients.resolve("node_modules/@kafkajs/confluent-schema-registry")),
        "needs 'npm install' in examples/clients/node");
    String script =
        """
        const [library, host, schema] = process.argv.slice(1);
        const registry = new (require(library).SchemaRegistry)({ host });
        const register = () => registry.register({ type: 'AVRO', schema }, { subject: 'kafkajs' });
        register().then(register)
          .then(({ id }) => registry.encode(id, { a: 42 }))
          .then((bytes) => registry.decode(bytes))
          .then((record) => console.log('a is', record.a));
        """;

    Child node =
        new Child(
            Outside.tool("node"),
            "--eval",
            script,
            clients.resolve("node_modules/@kafkajs/confluent-schema-registry"),
            Served.shared().registry,
            SCHEMA.formatted(""));

    assertThat(node.succeed()).contains("a is 42");
    assertThat(get("/config/kafkajs").body()).contains("BACKWARD");
  }

  private static int setLevel(String subject, String level) throws IOException {
    HttpURLConnection put =
        (HttpURLConnection)
            URI.create(Served.shared().registry + "/config/" + subject).toURL().openConnection();
    put.setRequestMethod("PUT");
    put.setDoOutput(true);
    put.getOutputStream().write(Json.text(Map.of("compatibility", level)).getBytes(UTF_8));
    return put.getResponseCode();
  }

  private static HttpResponse<String> get(String path) {
    return Served.request(Served.shared().registry + path, null, null);
  }

  private static HttpResponse<String> post(String path, String moreFields) {
    return Served.request(
        Served.shared().registry + path,
        null,
        Json.text(Map.of("schema", SCHEMA.formatted(moreFields))));
  }
}
