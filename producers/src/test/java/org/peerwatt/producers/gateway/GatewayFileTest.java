package org.peerwatt.producers.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.market.settings.BadInputException;

class GatewayFileTest {
  private static final Path EXAMPLE =
      Path.of(System.getProperty("peerwatt.root"), "examples/clients/gateway.yaml");

  @Test
  void aDryRunDoesNotTakeTheConnectionOfAGatewayAtWork() {
    String id = GatewayFile.read(EXAMPLE, false).deviceLogin().clientId();

    assertThat(id)
        .matches("[a-z0-9]{23}")
        .isEqualTo(GatewayFile.read(EXAMPLE, false).deviceLogin().clientId())
        .isNotEqualTo(GatewayFile.read(EXAMPLE, true).deviceLogin().clientId());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          export_kw      | exprot_kw          | line 14: limits.exprot_kw: unknown key
          export_kw: 4   | export_kw: -4      | line 14: limits.export_kw: is -4
          percent: 20    | percent: 0.2       | line 13: limits.min_percent: looks like a fraction
          percent: 20    | percent: 100       | line 12: limits: leaves the battery no room
          battery:       | # battery:         | the key 'battery' is missing
          power_kw: 5    | power_kw: 0        | line 11: battery.power_kw: must be above 0
          name: victron  | name: victorn      | line 8: device.name: 'victorn' is not known
          name: victron  | name: evcc         | line 10: device.portal_id: unknown key
          c0619ab12345   | c06/+              | line 10: device.portal_id: is not a portal id
          tcp://local    | tcp://me:secret@   | line 9: device.url: must hold no password
          http://local   | http://me:secret@  | line 5: platform.url: give a URL
          http://local   | local              | line 5: platform.url: give a URL
          '# chargers:'  | 'chargers: [{loadpoint: 1}]' | the key 'url' is missing
          '# chargers:'  | 'chargers: [{loadpoint: 1, url: "tcp://h", max_amps: 5}]' | max_amps: is 5
          '# chargers:'  | 'chargers: [{loadpoint: 1, url: "tcp://h", fallback_mode: off}]' | fallback_mode: 'off' is not known
          '# chargers:'  | 'chargers: [{loadpoint: 1, url: "tcp://h"}, {loadpoint: 2, url: "tcp://h"}]' | own session_prefix
          '# token_file' | token_file         | line 6: platform.token_file:
          """)
  void aMistakeIsNamed(String right, String wrong, String message, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("g.yaml"), Files.readString(EXAMPLE).replace(right, wrong));

    assertThatThrownBy(() -> GatewayFile.read(file, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("secret");
  }
}
