package org.peerwatt.schemas.serde;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.peerwatt.market.settings.BadInputException;

/**
 * The trust and key stores for a registry on HTTPS, under the keys that Confluent's client uses.
 * Kafka's own loader opens them, so they may be in any form that a broker's may.
 */
final class RegistryTls {
  private static final List<String> KEYS =
      List.of(
          "ssl.truststore.location",
          "ssl.truststore.password",
          "ssl.truststore.type",
          "ssl.truststore.certificates",
          "ssl.keystore.location",
          "ssl.keystore.password",
          "ssl.keystore.type",
          "ssl.keystore.key",
          "ssl.keystore.certificate.chain",
          "ssl.key.password",
          "ssl.protocol",
          "ssl.provider",
          "ssl.keymanager.algorithm",
          "ssl.trustmanager.algorithm");

  private final Map<String, String> given = new HashMap<>();

  RegistryTls(RegistrySettings settings) {
    for (String key : KEYS) {
      settings.exact(RegistrySettings.PREFIX + key).ifPresent(value -> given.put(key, value));
    }
  }

  SSLSocketFactory sockets() {
    try (DefaultSslEngineFactory loader = new DefaultSslEngineFactory()) {
      Map<String, String> ssl = new HashMap<>(given);
      complete(ssl, "ssl.truststore.", "certificates");
      complete(ssl, "ssl.keystore.", "key");
      if (ssl.containsKey("ssl.keystore.location") && !isPem(ssl, "ssl.keystore.")) {
        ssl.putIfAbsent("ssl.keystore.password", "");
      }
      loader.configure(new ConfigDef().withClientSslSupport().parse(ssl));
      return loader.sslContext().getSocketFactory();
    } catch (KafkaException | IOException | InvalidPathException e) {
      Throwable reason = e.getCause() == null ? e : e.getCause();
      throw new BadInputException(
          "The registry's trust or key store cannot be opened ("
              + reason
              + "). Check the "
              + RegistrySettings.PREFIX
              + "ssl.* settings. A store is PKCS12, JKS, or PEM in ASCII.",
          e);
    }
  }

  /** A store that is plainly PEM need not be declared so. */
  private static void complete(Map<String, String> ssl, String store, String inline)
      throws IOException {
    String file = ssl.get(store + "location");
    if (ssl.containsKey(store + inline)
        || (file != null && Files.readString(Path.of(file), ISO_8859_1).contains("-----BEGIN "))) {
      ssl.putIfAbsent(store + "type", DefaultSslEngineFactory.PEM_TYPE);
    }
  }

  private static boolean isPem(Map<String, String> ssl, String store) {
    return DefaultSslEngineFactory.PEM_TYPE.equals(ssl.get(store + "type"));
  }
}
