package org.peerwatt.cli.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpPrincipal;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsExchange;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.TrustManagerFactory;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.peerwatt.cli.embedded.Broker;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.embedded.Registry;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.mapping.Json;

/**
 * A broker with TLS, SASL, ACLs and a {@link TopicPolicy}, and a registry behind HTTPS and a
 * password or a client certificate. Like Redpanda's, the registry forbids an id that is unknown or
 * another team's, as 1 is.
 */
public final class SecuredCluster implements AutoCloseable {
  public static final String PASSWORD = "a-password-for-tests";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\""
          + PASSWORD
          + "\"";

  private final int brokerPort = Ports.free();
  private final int frontPort = Ports.free();
  private final Resources resources = new Resources();
  private final Path keys;
  private final Cluster admin;

  public SecuredCluster(Path folder, String... users) throws IOException, GeneralSecurityException {
    keys = folder.resolve("keys.p12");
    new Child(
            Path.of(System.getProperty("java.home"), "bin", "keytool"),
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=test",
            "-ext",
            "san=ip:" + Ports.LOOPBACK,
            "-keystore",
            keys,
            "-storepass",
            PASSWORD)
        .succeed();
    Map<String, String> broker = Broker.settings(folder.resolve("broker"), brokerPort, false);
    broker.replaceAll((key, value) -> value.replace("PLAINTEXT://", "SASL_SSL://"));
    broker.putAll(trust(""));
    broker.putAll(TopicPolicy.BROKER_SETTINGS);
    broker.putAll(
        Map.of(
            "inter.broker.listener.name",
            "SASL_SSL",
            "sasl.enabled.mechanisms",
            "PLAIN",
            "sasl.mechanism.inter.broker.protocol",
            "PLAIN",
            "listener.security.protocol.map",
            "SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
            "listener.name.sasl_ssl.plain.sasl.jaas.config",
            Stream.concat(Stream.of("admin"), Stream.of(users))
                .map(user -> " user_" + user + "=\"" + PASSWORD + "\"")
                .collect(Collectors.joining("", LOGIN.formatted("admin"), ";")),
            "ssl.keystore.location",
            keys.toString(),
            "ssl.keystore.password",
            PASSWORD,
            "authorizer.class.name",
            "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
            "super.users",
            "User:admin;User:ANONYMOUS"));
    resources.add(new Broker(broker, Uuid.randomUuid().toString()));
    admin = resources.add(new Cluster(settings("admin"), ""));
    int registryPort = Ports.free();
    resources.add(new Registry(admin, registryPort));
    String registry = "http://" + Ports.LOOPBACK + ":" + registryPort;
    Served.request(
        registry + "/subjects/theirs/versions", null, Json.text(Map.of("schema", "\"int\"")));
    HttpsServer front = front(registry);
    resources.add(() -> front.stop(0));
  }

  /** A user's client properties. */
  public Map<String, String> settings(String user) {
    Map<String, String> settings =
        new TreeMap<>(
            Map.of(
                "bootstrap.servers", Ports.LOOPBACK + ":" + brokerPort,
                "schema.registry.url", "https://" + Ports.LOOPBACK + ":" + frontPort,
                "security.protocol", "SASL_SSL",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config", LOGIN.formatted(user) + ";",
                "basic.auth.user.info", user + ":" + PASSWORD));
    settings.putAll(trust(""));
    settings.putAll(trust("schema.registry."));
    return settings;
  }

  /** The certificate of the broker and the registry, as PEM. */
  public String certificate() throws IOException, GeneralSecurityException {
    byte[] der =
        KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray())
            .getCertificate("mykey")
            .getEncoded();
    return "-----BEGIN CERTIFICATE-----\n"
        + Base64.getMimeEncoder().encodeToString(der)
        + "\n-----END CERTIFICATE-----\n";
  }

  /** Lets a user do some things to every resource whose name starts so. */
  public void allow(String user, ResourceType type, String prefix, AclOperation... operations) {
    List<AclBinding> rules =
        Stream.of(operations)
            .map(
                operation ->
                    new AclBinding(
                        new ResourcePattern(type, prefix, PatternType.PREFIXED),
                        new AccessControlEntry(
                            "User:" + user, "*", operation, AclPermissionType.ALLOW)))
            .toList();
    admin.await(admin.admin().createAcls(rules).all());
    await()
        .until(
            () ->
                admin
                    .await(admin.admin().describeAcls(AclBindingFilter.ANY).values())
                    .containsAll(rules));
  }

  @Override
  public void close() {
    resources.close();
  }

  private Map<String, String> trust(String prefix) {
    return Map.of(
        prefix + "ssl.truststore.location",
        keys.toString(),
        prefix + "ssl.truststore.password",
        PASSWORD);
  }

  private HttpsServer front(String registry) throws IOException, GeneralSecurityException {
    KeyManagerFactory identity =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    KeyStore store = KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray());
    identity.init(store, PASSWORD.toCharArray());
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(identity.getKeyManagers(), trust.getTrustManagers(), null);
    HttpsServer front = HttpsServer.create(new InetSocketAddress(Ports.LOOPBACK, frontPort), 0);
    front.setHttpsConfigurator(
        new HttpsConfigurator(tls) {
          @Override
          public void configure(HttpsParameters connection) {
            SSLParameters parameters = tls.getDefaultSSLParameters();
            parameters.setWantClientAuth(true);
            connection.setSSLParameters(parameters);
          }
        });
    front
        .createContext(
            "/",
            exchange -> {
              try (exchange) {
                String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
                HttpResponse<String> answer =
                    Served.request(
                        registry + exchange.getRequestURI(), null, body.isEmpty() ? null : body);
                String path = exchange.getRequestURI().getPath();
                if (path.startsWith("/schemas/ids/")
                    && (path.endsWith("/1") || answer.statusCode() == 404)) {
                  exchange.sendResponseHeaders(403, -1);
                  return;
                }
                exchange.sendResponseHeaders(answer.statusCode(), 0);
                exchange.getResponseBody().write(answer.body().getBytes(UTF_8));
              }
            })
        .setAuthenticator(
            new BasicAuthenticator("registry") {
              @Override
              public Result authenticate(HttpExchange exchange) {
                try {
                  String name =
                      ((HttpsExchange) exchange).getSSLSession().getPeerPrincipal().getName();
                  return new Success(new HttpPrincipal(name, realm));
                } catch (SSLPeerUnverifiedException noCertificate) {
                  return super.authenticate(exchange);
                }
              }

              @Override
              public boolean checkCredentials(String user, String password) {
                return password.equals(PASSWORD);
              }
            });
    front.start();
    return front;
  }
}
