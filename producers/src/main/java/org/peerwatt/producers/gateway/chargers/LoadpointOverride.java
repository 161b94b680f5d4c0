package org.peerwatt.producers.gateway.chargers;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.gateway.devices.DeviceLink;
import org.peerwatt.producers.gateway.devices.Equipment;
import org.peerwatt.producers.gateway.devices.LatestMessages;
import org.peerwatt.producers.mqtt.MqttMessage;

/**
 * The hold on a loadpoint's mode and current. Its connections last only as long as it does, so
 * their wills restore the member's own settings and touch nothing between sessions.
 */
final class LoadpointOverride implements AutoCloseable {
  /** For evcc's echo of the last command, which must not pass for the member's own setting. */
  private static final Duration ECHO = Duration.ofSeconds(2);

  private final Own own;
  private final LoadpointWatch watch;
  private final boolean dryRun;
  private final Setting mode;
  private final Setting current;
  private final DeviceLink modeLink;
  private final DeviceLink currentLink;
  private long commandedAtNanos = System.nanoTime();

  /** What a loadpoint is handed back with. */
  record Own(String mode, double maxAmps) {}

  private record Setting(String topic, String own, BooleanSupplier restored) implements Equipment {
    MqttMessage set(String value) {
      return new MqttMessage(topic + "/set", value);
    }

    @Override
    public List<String> topics() {
      return List.of(topic);
    }

    @Override
    public MqttMessage release() {
      return set(own);
    }

    @Override
    public boolean commanded(LatestMessages messages) {
      return !restored.getAsBoolean();
    }
  }

  LoadpointOverride(
      Loadpoint loadpoint, Own own, LoadpointWatch watch, @Nullable Consumer<MqttMessage> dryRun) {
    this.own = own;
    this.watch = watch;
    this.dryRun = dryRun != null;
    mode = new Setting(loadpoint.topic(Loadpoint.MODE), own.mode(), this::modeRestored);
    current =
        new Setting(
            loadpoint.topic(Loadpoint.MAX_CURRENT), text(own.maxAmps()), this::currentRestored);
    modeLink = new DeviceLink(mode, loadpoint.modeLogin(), dryRun);
    currentLink = new DeviceLink(current, loadpoint.currentLogin(), dryRun);
    currentLink.start();
    modeLink.start();
  }

  /** Whether a mode is one that a gateway never writes, and so the member's choice. */
  static boolean isMembers(String mode) {
    return !mode.equals(Loadpoint.OFF) && !mode.equals(Loadpoint.NOW);
  }

  Own own() {
    return own;
  }

  void command(boolean on, double amps) {
    commandedAtNanos = System.nanoTime();
    currentLink.keep(current.set(text(amps)));
    modeLink.keep(mode.set(on ? Loadpoint.NOW : Loadpoint.OFF));
  }

  /** Call until it says that evcc shows the member's settings again. */
  boolean handBack() {
    modeLink.keep(mode.release());
    currentLink.keep(current.release());
    return System.nanoTime() - commandedAtNanos > ECHO.toNanos() && restored();
  }

  boolean restored() {
    return dryRun || (modeRestored() && currentRestored());
  }

  @Override
  public void close() {
    modeLink.close();
    currentLink.close();
  }

  private boolean modeRestored() {
    return watch
        .state()
        .filter(now -> now.mode().equals(own.mode()) || isMembers(now.mode()))
        .isPresent();
  }

  private boolean currentRestored() {
    return watch.state().filter(now -> now.maxAmps() >= own.maxAmps()).isPresent();
  }

  private static String text(double amps) {
    return BigDecimal.valueOf(amps).stripTrailingZeros().toPlainString();
  }
}
