package org.peerwatt.producers.gateway.chargers;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.gateway.chargers.LoadpointWatch.State;
import org.peerwatt.producers.gateway.control.ChargerInstruction;
import org.peerwatt.producers.gateway.control.ChargerSteering;
import org.peerwatt.producers.gateway.control.ChargerSteering.Decision;
import org.peerwatt.producers.mqtt.MqttMessage;

/**
 * Steers one loadpoint while an instruction holds, and otherwise leaves it to the member. It
 * touches the disk only before a takeover and after one, so a disk that hangs holds no car back.
 */
public final class Charger {
  private final Loadpoint loadpoint;
  private final List<Loadpoint> all;
  private final OwnSettingsFile saved;
  private final @Nullable Consumer<MqttMessage> dryRun;
  private final LoadpointWatch watch;
  private final ChargerSteering steering = new ChargerSteering();
  private @Nullable LoadpointOverride override;
  private boolean recovered;
  private boolean closed;

  /**
   * Starts to listen to evcc.
   *
   * @param all the site's loadpoints, which share its sessions
   * @param dataFolder null for a dry run
   * @param dryRun takes the commands of a dry run
   */
  public Charger(
      Loadpoint loadpoint,
      List<Loadpoint> all,
      @Nullable Path dataFolder,
      Consumer<MqttMessage> dryRun) {
    this.loadpoint = loadpoint;
    this.all = all;
    this.dryRun = dataFolder == null ? dryRun : null;
    saved =
        new OwnSettingsFile(
            dataFolder == null ? null : dataFolder.resolve("charger-" + loadpoint.number()));
    watch = new LoadpointWatch(loadpoint);
  }

  public String name() {
    return "Charger " + loadpoint.number();
  }

  /**
   * Call several times a second. Says how the charger stands.
   *
   * @param instructions the member's, or null while the platform is out of reach
   */
  public synchronized String steer(@Nullable List<ChargerInstruction> instructions)
      throws IOException {
    if (closed) {
      return "Handed back.";
    }
    State state = watch.state().orElse(null);
    if (state == null) {
      return handBack("there are no values. " + watch.whySilent());
    }
    recover(state);
    LoadpointOverride held = override;
    LoadpointOverride.Own own = held == null ? own(state) : held.own();
    double minAmps = Math.max(Loadpoint.LEAST_AMPS, state.minAmps());
    double maxAmps = Math.min(loadpoint.maxAmps(), own.maxAmps());
    Optional<Decision> decision =
        steering.decide(
            Instant.now(),
            System.nanoTime(),
            instructions == null ? List.of() : instructions.stream().filter(this::isOwn).toList(),
            new ChargerSteering.Supply(
                state.powerW(), loadpoint.volts() * state.phases(), minAmps, maxAmps));
    if (decision.isEmpty()) {
      return handBack(
          instructions == null ? "the platform is out of reach." : "there is no instruction.");
    }
    if (!state.plugged()) {
      return handBack("no car is plugged in.");
    }
    if (maxAmps < minAmps) {
      return handBack("evcc's least current is above the most allowed. Raise max_amps.");
    }
    if (held == null) {
      saved.write(own);
      held = new LoadpointOverride(loadpoint, own, watch, dryRun);
      override = held;
    }
    held.command(decision.get().on(), decision.get().amps());
    return decision.get().reason();
  }

  /**
   * Hands the loadpoint back. Unless evcc shows that it took this, the next start does it again.
   */
  public synchronized void close() throws InterruptedException {
    closed = true;
    LoadpointOverride held = override;
    if (held != null) {
      held.close();
      for (int i = 0; i < 10 && !held.restored(); i++) {
        Thread.sleep(100);
      }
      try {
        if (held.restored()) {
          saved.delete();
        }
      } catch (IOException e) {
        // The next start hands back once more, which does no harm.
      }
    }
    watch.close();
  }

  /** Goes on with a takeover that an earlier run did not finish. */
  private void recover(State state) throws IOException {
    if (!recovered) {
      override =
          saved
              .read()
              .map(
                  own ->
                      LoadpointOverride.isMembers(state.mode())
                          ? new LoadpointOverride.Own(state.mode(), own.maxAmps())
                          : own)
              .map(own -> new LoadpointOverride(loadpoint, own, watch, dryRun))
              .orElse(null);
      recovered = true;
    }
  }

  private LoadpointOverride.Own own(State state) {
    return new LoadpointOverride.Own(
        state.mode().equals(Loadpoint.OFF) ? loadpoint.fallbackMode() : state.mode(),
        state.maxAmps());
  }

  private String handBack(String why) throws IOException {
    LoadpointOverride held = override;
    if (held != null && held.handBack()) {
      override = null;
      held.close();
      saved.delete();
    }
    return (override == null ? "Left to evcc: " : "Handing back: ") + why;
  }

  /** A session belongs to the loadpoint with the longest prefix that fits. */
  private boolean isOwn(ChargerInstruction instruction) {
    return all.stream()
        .filter(each -> instruction.session().startsWith(each.sessionPrefix()))
        .max(Comparator.comparingInt(each -> each.sessionPrefix().length()))
        .equals(Optional.of(loadpoint));
  }
}
