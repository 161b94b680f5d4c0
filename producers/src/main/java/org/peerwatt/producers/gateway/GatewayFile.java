package org.peerwatt.producers.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.producers.gateway.chargers.Loadpoint;
import org.peerwatt.producers.gateway.control.Limits;
import org.peerwatt.producers.gateway.devices.Device;
import org.peerwatt.producers.gateway.devices.Devices;
import org.peerwatt.producers.gateway.uplink.HttpUplink;
import org.peerwatt.producers.gateway.uplink.Member;
import org.peerwatt.producers.gateway.uplink.MqttUplink;
import org.peerwatt.producers.gateway.uplink.Uplink;
import org.peerwatt.producers.marketfile.Yaml;
import org.peerwatt.producers.mqtt.MqttLogin;
import org.peerwatt.producers.mqtt.MqttTopics;
import org.peerwatt.producers.text.TextFiles;

/**
 * A gateway's checked settings.
 *
 * @param uplink opens the way to the platform
 * @param releaseAfter how long instructions are followed with the platform out of reach
 * @param limits null for a site whose battery, if it has one, is never written to
 */
public record GatewayFile(
    Member member,
    Supplier<Uplink> uplink,
    Duration releaseAfter,
    Device device,
    MqttLogin deviceLogin,
    @Nullable Limits limits,
    List<Loadpoint> chargers) {
  private static final Duration RELEASE_AFTER = Duration.ofMinutes(1);

  /**
   * Reads and checks a file, and connects to nothing.
   *
   * @param dryRun takes other client ids, so that a gateway that is at work keeps its connections
   * @throws BadInputException with the line, the key and the remedy
   */
  public static GatewayFile read(Path file, boolean dryRun) {
    Section keys = Section.of(file.toString(), Yaml.parse(file.toString(), TextFiles.read(file)));
    Value market = keys.get("market", "my-street");
    if (!MarketDefinition.isId(market.text())) {
      throw market.error("is not a market's id. Copy it from the market file.");
    }
    Value participant = keys.get("participant", "home-1");
    Reader reader = new Reader(file, new Member(market.text(), participant.text()), dryRun);
    Limits limits = limits(keys);
    Section platform = keys.get("platform", "{url: https://market.example}").section();
    Section device = keys.get("device", "{name: evcc, url: tcp://localhost:1883}").section();
    List<Loadpoint> chargers = reader.chargers(keys, device);
    GatewayFile settings =
        new GatewayFile(
            reader.member(),
            reader.uplink(platform, participant, limits != null, !chargers.isEmpty()),
            platform.find("release_after").map(GatewayFile::releaseAfter).orElse(RELEASE_AFTER),
            Devices.from(device),
            reader.login(device, "device"),
            limits,
            chargers);
    keys.refuseUnknownKeys();
    return settings;
  }

  private static @Nullable Limits limits(Section keys) {
    if (keys.find("battery").isEmpty() && keys.find("limits").isEmpty()) {
      return null;
    }
    return Limits.from(
        keys.get("battery", "{capacity_kwh: 10, power_kw: 5}").section(), keys.section("limits"));
  }

  private static Duration releaseAfter(Value value) {
    if (value.duration().isZero() || value.duration().compareTo(Duration.ofDays(1)) > 0) {
      throw value.error("is out of range. Use from 1s to 1d.");
    }
    return value.duration();
  }

  private record Reader(Path file, Member member, boolean dryRun) {
    Supplier<Uplink> uplink(
        Section platform, Value participant, boolean instructed, boolean charging) {
      Value url = platform.get("url", "https://market.example");
      if (url.text().matches("(?s)https?:.*")) {
        String address = webAddress(url);
        String token = platform.find("token_file").map(this::token).orElse(null);
        return () -> new HttpUplink(address, token, member, instructed, charging);
      }
      if (!url.text().contains("://")) {
        throw url.error("give a URL such as https://market.example or ssl://mqtt.example:8883.");
      }
      if (!MqttTopics.allows(member.participant())) {
        throw participant.error("cannot be part of an MQTT topic. Use the platform's HTTP URL.");
      }
      MqttLogin login = login(platform, "platform");
      MqttTopics topics = new MqttTopics(MqttTopics.root(platform, "peerwatt"));
      return () -> new MqttUplink(login, topics, member, charging);
    }

    /** A charger with no URL of its own is on the device's broker. */
    List<Loadpoint> chargers(Section keys, Section device) {
      List<Loadpoint> chargers = new ArrayList<>();
      for (Value item : keys.find("chargers").map(Value::items).orElse(List.of())) {
        Section own = item.section();
        boolean apart = own.find("url").isPresent() || !device.get("name", "evcc").is("evcc");
        Section broker = apart ? own : device;
        Loadpoint next =
            Loadpoint.from(own, MqttTopics.root(broker, "evcc"), role -> login(broker, role));
        for (Loadpoint other : chargers) {
          if (other.number() == next.number()
              || other.sessionPrefix().equals(next.sessionPrefix())) {
            throw item.error("give each charger its own loadpoint and its own session_prefix.");
          }
        }
        chargers.add(next);
      }
      return List.copyOf(chargers);
    }

    /** The id is the same at each start, and as short as the strictest broker demands. */
    MqttLogin login(Section keys, String role) {
      Value url = keys.get("url", "tcp://localhost:1883");
      Optional<String> fault = MqttLogin.fault(url.text());
      if (fault.isPresent()) {
        throw url.error(fault.get());
      }
      String password = keys.find("password_file").map(this::secret).orElse(null);
      Optional<Value> username =
          password == null ? keys.find("username") : Optional.of(keys.get("username", "home-1"));
      UUID own = UUID.nameUUIDFromBytes((member + role + dryRun).getBytes(UTF_8));
      return new MqttLogin(
          url.text(),
          "peerwatt%015x".formatted(own.getLeastSignificantBits() >>> 4),
          username.map(Value::text).orElse(null),
          password);
    }

    private static String webAddress(Value url) {
      try {
        URI uri = new URI(url.text());
        if (uri.getHost() != null
            && uri.getPort() <= 0xffff
            && uri.getUserInfo() == null
            && uri.getQuery() == null
            && uri.getFragment() == null) {
          return url.text();
        }
        throw new URISyntaxException("", "");
      } catch (URISyntaxException e) {
        throw url.error("give a URL such as https://market.example, and any token in token_file.");
      }
    }

    private String token(Value name) {
      String token = secret(name);
      if (!token.matches("\\p{Graph}+")) {
        throw name.error("the file must hold the token and nothing else.");
      }
      return token;
    }

    private String secret(Value name) {
      String path = name.text();
      try {
        return TextFiles.read(file.resolveSibling(path)).strip();
      } catch (BadInputException | InvalidPathException e) {
        throw name.error(String.valueOf(e.getMessage()));
      }
    }
  }
}
