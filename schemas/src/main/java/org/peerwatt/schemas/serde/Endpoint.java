package org.peerwatt.schemas.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** The URL of a server that answers in JSON: a registry, or the issuer of its tokens. */
final class Endpoint {
  private static final int TIMEOUT_MS = 5000;
  private static final Set<Integer> PASSING = Set.of(408, 429, 500, 502, 503, 504);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final URI url;
  private final @Nullable SSLSocketFactory tls;

  /** What came back. The body is a missing node if it is not JSON. */
  record Answer(int status, JsonNode body, Duration retryAfter) {
    /** Whether the server is busy or failing, so that another, or a later try, may do better. */
    boolean passing() {
      return PASSING.contains(status);
    }
  }

  private Endpoint(URI url, RegistryTls stores) {
    this.url = url;
    tls = url.getScheme().equals("https") ? stores.sockets() : null;
  }

  /** Empty unless the text is an HTTP or HTTPS URL. */
  static Optional<Endpoint> at(String text, RegistryTls stores) {
    try {
      return Optional.of(new URI(text.strip()))
          .filter(url -> url.getRawAuthority() != null)
          .filter(url -> Set.of("http", "https").contains(String.valueOf(url.getScheme())))
          .map(url -> new Endpoint(url, stores));
    } catch (URISyntaxException e) {
      // Its message would repeat any password in the URL.
      return Optional.empty();
    }
  }

  Optional<String> userInfo() {
    return Optional.ofNullable(url.getUserInfo());
  }

  /** The URL without any password or query in it. */
  String address() {
    return origin() + url.getRawPath().replaceAll("/+$", "");
  }

  /** A GET, or with a body a POST, of a path under the URL. An empty path means the URL itself. */
  Answer call(String path, Map<String, String> headers, @Nullable String body) throws IOException {
    String query = url.getRawQuery() == null ? "" : "?" + url.getRawQuery();
    String target = path.isEmpty() ? origin() + url.getRawPath() + query : address() + path;
    HttpURLConnection http = (HttpURLConnection) URI.create(target).toURL().openConnection();
    if (http instanceof HttpsURLConnection https) {
      https.setSSLSocketFactory(tls);
    }
    http.setConnectTimeout(TIMEOUT_MS);
    http.setReadTimeout(TIMEOUT_MS);
    http.setInstanceFollowRedirects(false);
    headers.forEach(http::setRequestProperty);
    if (body != null) {
      http.setDoOutput(true);
      try (OutputStream out = http.getOutputStream()) {
        out.write(body.getBytes(UTF_8));
      }
    }
    int status = http.getResponseCode();
    Duration retryAfter = Duration.ofSeconds(http.getHeaderFieldInt("Retry-After", 0));
    try (InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream()) {
      return new Answer(status, in == null ? JSON.missingNode() : JSON.readTree(in), retryAfter);
    } catch (JsonProcessingException e) {
      return new Answer(status, JSON.missingNode(), retryAfter);
    }
  }

  private String origin() {
    String authority = url.getRawAuthority();
    return url.getScheme() + "://" + authority.substring(authority.lastIndexOf('@') + 1);
  }
}
