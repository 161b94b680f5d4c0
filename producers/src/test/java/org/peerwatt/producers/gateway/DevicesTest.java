package org.peerwatt.producers.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.market.settings.Section;
import org.peerwatt.producers.gateway.devices.Device;
import org.peerwatt.producers.gateway.devices.Devices;
import org.peerwatt.producers.gateway.devices.LatestMessages;
import org.peerwatt.producers.gateway.devices.Sample;
import org.peerwatt.producers.marketfile.Yaml;

class DevicesTest {
  private final Device victron = device("{name: victron, portal_id: id}");
  private final Device evcc = device("{name: evcc, root: home/evcc}");
  private long seconds;
  private final LatestMessages messages =
      new LatestMessages(() -> TimeUnit.SECONDS.toNanos(seconds));

  @Test
  void victronsPhasesAndPanelsAreSummed() {
    system("Ac/Grid/L1/Power", "900.5");
    system("Ac/Grid/L2/Power", "-1200");
    system("Ac/Grid/L3/Power", "null");
    system("Dc/Pv/Power", "300");
    system("Ac/PvOnOutput/L2/Power", "2000");
    system("Dc/Battery/Power", "-40");
    system("Dc/Battery/Soc", "61.5");

    assertThat(victron.sample(messages)).contains(new Sample(-299.5, 2300.0, -40.0, 61.5));
    system("Ac/Grid/NumberOfPhases", "3");
    assertThat(victron.sample(messages)).as("with one of three phases missing").isEmpty();
  }

  @Test
  void victronsUnchangedValuesStandWhileItAnswers() {
    system("Dc/Battery/Soc", "100");
    seconds = 3600;
    system("Ac/Grid/L1/Power", "5");

    assertThat(victron.sample(messages)).contains(new Sample(5, null, null, 100.0));
    seconds += 21;
    assertThat(victron.sample(messages)).isEmpty();
  }

  @Test
  void victronIsAskedForEverythingEvenIfAnotherClientKeepsItAwake() {
    system("Ac/Grid/L1/Power", "5");
    assertThat(victron.requests(messages).get(0).text()).isEmpty();

    messages.put("N/id/full_publish_completed", "{\"value\": 1}");
    assertThat(victron.requests(messages).get(0).text()).contains("suppress-republish");
  }

  @Test
  void evccsBatteryHasTheOtherSignAndItsValuesLapse() {
    messages.put("home/evcc/site/battery/power", "1500");
    messages.put("home/evcc/site/battery/soc", "40");
    seconds = 60;
    messages.put("home/evcc/site/grid/power", "-12.5");

    assertThat(evcc.sample(messages)).contains(new Sample(-12.5, null, -1500.0, 40.0));
    seconds = 91;
    assertThat(evcc.sample(messages)).contains(new Sample(-12.5, null, null, null));
    messages.put("home/evcc/status", "offline");
    assertThat(evcc.sample(messages)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "[]", "NaN", "+Inf", "4294967295", "1e99999999999", "1,5"})
  void whatIsNoMeasurementIsNotZero(String text) {
    system("Ac/Grid/L1/Power", text);
    messages.put("home/evcc/site/grid/power", text);

    assertThat(victron.sample(messages)).isEmpty();
    assertThat(evcc.sample(messages)).isEmpty();
  }

  static Device device(String yaml) {
    return Devices.from(keys(yaml));
  }

  static Section keys(String yaml) {
    return Section.of("test", Yaml.parse("test", yaml));
  }

  private void system(String path, String value) {
    messages.put("N/id/system/0/" + path, value.isEmpty() ? "" : "{\"value\": " + value + "}");
  }
}
