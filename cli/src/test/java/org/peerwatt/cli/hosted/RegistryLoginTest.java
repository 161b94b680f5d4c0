package org.peerwatt.cli.hosted;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.cli.hosted.StandIn.Reply;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.topics.Topics;

/**
 * What a registry is sent for each of Confluent's login settings. An ampersand parts properties.
 */
class RegistryLoginTest {
  private static final String OAUTH_MODULE =
      "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required";

  @AutoClose private final StandIn registry = new StandIn();
  @AutoClose private final StandIn issuer = new StandIn();
  private volatile int lifeSeconds = 3600;

  @BeforeEach
  void issueNumberedTokens() {
    issuer.answers =
        call ->
            new Reply(
                200, Map.of("access_token", "t" + issuer.calls.size(), "expires_in", lifeSeconds));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          basic.auth.user.info=me:s3cret | me:s3cret
          schema.registry.basic.auth.user.info=me:s3cret | me:s3cret
          basic.auth.credentials.source=USER_INFO & basic.auth.user.info=me:s3cret | me:s3cret
          basic.auth.credentials.source=SASL_INHERIT & basic.auth.user.info=not:this & sasl.jaas.config=a.Module required username="me" password="a b;c=d"; | me:a b;c=d
          """)
  void sendsAPassword(String properties, String user) {
    registry.wire(properties.split("&")).register(Topics.READINGS);

    assertThat(registry.last().header("Authorization")).isEqualTo(basic(user));
  }

  @Test
  void sendsThePasswordOfTheUrl() {
    Wire wire = registry.wire("schema.registry.url=" + registry.url().replace("//", "//me:a%40b@"));

    wire.register(Topics.READINGS);

    assertThat(registry.last().header("Authorization")).isEqualTo(basic("me:a@b"));
    assertThat(wire.registryAddress()).isEqualTo(registry.url());
  }

  @Test
  void sendsAFixedTokenWithItsClusterAndPool() {
    registry
        .wire(
            "bearer.auth.token=abc",
            "bearer.auth.logical.cluster=lsrc-1",
            "bearer.auth.identity.pool.id=pool-2")
        .register(Topics.READINGS);

    assertThat(registry.last().header("Authorization")).isEqualTo("Bearer abc");
    assertThat(registry.last().header("target-sr-cluster")).isEqualTo("lsrc-1");
    assertThat(registry.last().header("Confluent-Identity-Pool-Id")).isEqualTo("pool-2");
  }

  @Test
  void fetchesOneTokenForAllTopics() {
    Topics.all().values().forEach(oauth()::register);

    assertThat(issuer.calls).hasSize(1);
    assertThat(issuer.last().path()).isEqualTo("/token/?tenant=1");
    assertThat(issuer.last().header("Authorization")).isEqualTo(basic("me:s3cret"));
    assertThat(issuer.last().body()).isEqualTo("grant_type=client_credentials&scope=a+b%26c");
    assertThat(registry.calls).allMatch(call -> call.header("Authorization").equals("Bearer t1"));
  }

  @Test
  void replacesATokenThatHasRunOut() {
    lifeSeconds = 0;
    Wire wire = oauth();

    wire.register(Topics.READINGS);
    wire.register(Topics.PRICES);

    assertThat(registry.last().header("Authorization")).isEqualTo("Bearer t2");
  }

  @Test
  void replacesATokenThatIsRefused() {
    registry.answers =
        call ->
            call.header("Authorization").equals("Bearer t1")
                ? new Reply(401, Map.of())
                : StandIn.redpanda(call);

    oauth().register(Topics.READINGS);

    assertThat(registry.last().header("Authorization")).isEqualTo("Bearer t2");
  }

  @Test
  void aTokenServerThatRefusesIsAnOutageAndIsNamed() {
    issuer.answers = call -> new Reply(401, Map.of("error", "invalid_client"));

    assertThatThrownBy(() -> oauth().read(Topics.READINGS, new byte[] {0, 0, 0, 0, 9}))
        .matches(Wire::isOutage)
        .hasMessageContainingAll(issuer.url(), "HTTP 401")
        .hasMessageNotContaining("s3cret");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          clientId="me" clientSecret="s3cret" scope="x" | client.id=any
          '' | sasl.oauthbearer.client.credentials.client.id=me & sasl.oauthbearer.client.credentials.client.secret=s3cret & sasl.oauthbearer.scope=x
          """)
  void inheritsKafkasOAuthClient(String options, String properties) {
    String inherit =
        "&bearer.auth.credentials.source=SASL_OAUTHBEARER_INHERIT"
            + "&sasl.oauthbearer.token.endpoint.url=%s"
            + "&sasl.jaas.config=%s %s extension_identityPoolId=\"pool-2\";";

    registry
        .wire((properties + inherit.formatted(issuer.url(), OAUTH_MODULE, options)).split("&"))
        .register(Topics.READINGS);

    assertThat(issuer.last().header("Authorization")).isEqualTo(basic("me:s3cret"));
    assertThat(issuer.last().body()).endsWith("&scope=x");
    assertThat(registry.last().header("Authorization")).isEqualTo("Bearer t1");
    assertThat(registry.last().header("Confluent-Identity-Pool-Id")).isEqualTo("pool-2");
  }

  @Test
  void namesTheOptionThatKafkasOwnOAuthNeeds() {
    Map<String, String> settings =
        Map.of(
            "bootstrap.servers",
            registry.url().replace("http://", ""),
            "security.protocol",
            "SASL_PLAINTEXT",
            "sasl.mechanism",
            "OAUTHBEARER",
            "sasl.oauthbearer.token.endpoint.url",
            issuer.url(),
            "sasl.login.callback.handler.class",
            "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginCallbackHandler",
            "sasl.jaas.config",
            OAUTH_MODULE + " clientId=\"me\" clientSecret=\"s3cret\";");

    try (Cluster cluster = new Cluster(settings, "")) {
      assertThatThrownBy(cluster::admin)
          .hasMessageContainingAll("oauthbearer.allowed.urls", "PEERWATT_JAVA_OPTS");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bearer.auth.credentials.source=CUSTOM | source=CUSTOM is not supported
          basic.auth.credentials.source=me:s3cret | basic.auth.credentials.source is not supported
          basic.auth.credentials.source=USER_INFO | needs basic.auth.user.info
          basic.auth.credentials.source=SASL_INHERIT | needs a username in sasl.jaas.config
          basic.auth.credentials.source=SASL_INHERIT & sasl.jaas.config=a.Module required s3cret | sasl.jaas.config cannot be read
          bearer.auth.credentials.source=STATIC_TOKEN | needs bearer.auth.token
          bearer.auth.credentials.source=OAUTHBEARER | needs bearer.auth.issuer.endpoint.url
          bearer.auth.issuer.endpoint.url=nowhere & bearer.auth.client.id=me | needs bearer.auth.client.secret
          bearer.auth.issuer.endpoint.url=nowhere & bearer.auth.client.id=me & bearer.auth.client.secret=s3cret | must be an HTTP or HTTPS URL
          bearer.auth.token=s3creté | bearer.auth.token must be one line
          basic.auth.credentials.source=USER_INFO & bearer.auth.credentials.source=OAUTHBEARER | Keep one
          """)
  void refusesByNameWhatItCannotDo(String properties, String message) {
    assertThatThrownBy(() -> registry.wire(properties.split("&")).register(Topics.READINGS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("s3cret");
    assertThat(registry.calls).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "basic.auth.user.info=me:s3cret, basic.auth.credentials.source, USER_INFO",
    "bearer.auth.token=abc, bearer.auth.credentials.source, STATIC_TOKEN"
  })
  void tellsConfluentsSerdeWhereTheCredentialsAre(String property, String key, String source) {
    Object serde =
        registry
            .wire(property, "peerwatt.serde.class=" + OtherSerde.class.getName())
            .serde(Topics.READINGS);

    assertThat(((OtherSerde) serde).settings.get(key)).isEqualTo(source);
  }

  private Wire oauth() {
    return registry.wire(
        "bearer.auth.credentials.source=OAUTHBEARER",
        "bearer.auth.issuer.endpoint.url=" + issuer.url() + "/token/?tenant=1",
        "bearer.auth.client.id=me",
        "bearer.auth.client.secret=s3cret",
        "bearer.auth.scope=a b&c");
  }

  private static String basic(String user) {
    return "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8));
  }
}
