package org.peerwatt.producers.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.MqttClientTransportConfig;
import com.hivemq.client.mqtt.MqttClientTransportConfigBuilder;
import com.hivemq.client.mqtt.MqttWebSocketConfig;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import java.io.File;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;

/** Where an MQTT broker is, and who a client is to it. */
public record MqttLogin(
    String url, String clientId, @Nullable String username, @Nullable String password) {
  private static final int CONNECT_SECONDS = 10;

  /** Not {@code URI}, which refuses the underscores of containers' host names. */
  private static final Pattern URL =
      Pattern.compile(
          "(?<scheme>[a-z]+)://(?<host>[\\w.-]+|\\[[\\w:.%]+])(:(?<port>\\d{1,5}))?"
              + "(/(?<path>[^?\\s]*))?(\\?(?<query>\\S*))?");

  private static final Map<String, Scheme> SCHEMES =
      Map.of(
          "tcp", new Scheme(1883, false, false),
          "mqtt", new Scheme(1883, false, false),
          "ssl", new Scheme(8883, true, false),
          "mqtts", new Scheme(8883, true, false),
          "ws", new Scheme(80, false, true),
          "wss", new Scheme(443, true, true));

  private record Scheme(int port, boolean tls, boolean webSocket) {}

  /** Why a text is not a broker's URL, with the remedy. It never repeats the text. */
  public static Optional<String> fault(String url) {
    if (url.contains("@")) {
      return Optional.of("must hold no password. Give the user and a password file beside it.");
    }
    Matcher parts = URL.matcher(url);
    return parts.matches()
            && SCHEMES.containsKey(parts.group("scheme"))
            && (parts.group("port") == null || Integer.parseInt(parts.group("port")) <= 0xffff)
        ? Optional.empty()
        : Optional.of("give a URL such as tcp://localhost:1883 or ssl://host:8883.");
  }

  @Override
  public String toString() {
    return url;
  }

  /**
   * Speaks MQTT 3.1.1, which every broker does. Under MQTT 5 a broker also passes on a sender's
   * properties, and one that the client finds malformed would end each of its connections.
   */
  Mqtt3ClientBuilder client() {
    Mqtt3ClientBuilder client =
        Mqtt3Client.builder().identifier(clientId).transportConfig(transport());
    return username == null
        ? client
        : client
            .simpleAuth()
            .username(username)
            .password(requireNonNullElse(password, "").getBytes(UTF_8))
            .applySimpleAuth();
  }

  private MqttClientTransportConfig transport() {
    Matcher parts = URL.matcher(url);
    Scheme scheme = parts.matches() ? SCHEMES.get(parts.group("scheme")) : null;
    if (scheme == null) {
      throw new IllegalArgumentException("Not the URL of an MQTT broker");
    }
    String port = parts.group("port");
    MqttClientTransportConfigBuilder transport =
        MqttClientTransportConfig.builder()
            .serverHost(parts.group("host"))
            .serverPort(port == null ? scheme.port() : Integer.parseInt(port))
            .socketConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
            .mqttConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS);
    if (scheme.tls()) {
      transport =
          transport.sslConfig(MqttClientSslConfig.builder().keyManagerFactory(ownKeys()).build());
    }
    if (scheme.webSocket()) {
      transport =
          transport.webSocketConfig(
              MqttWebSocketConfig.builder()
                  .serverPath(requireNonNullElse(parts.group("path"), "mqtt"))
                  .queryString(requireNonNullElse(parts.group("query"), ""))
                  .build());
    }
    return transport.build();
  }

  /** The client reads Java's trust store by itself, but not its key store. */
  private static @Nullable KeyManagerFactory ownKeys() {
    String file = System.getProperty("javax.net.ssl.keyStore");
    if (file == null) {
      return null;
    }
    char[] secret = System.getProperty("javax.net.ssl.keyStorePassword", "").toCharArray();
    try {
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(KeyStore.getInstance(new File(file), secret), secret);
      return keys;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new BadInputException(
          file + ": cannot be opened. Check javax.net.ssl.keyStore and its password.", e);
    }
  }
}
