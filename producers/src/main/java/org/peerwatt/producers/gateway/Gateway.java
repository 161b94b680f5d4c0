package org.peerwatt.producers.gateway;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.gateway.chargers.Charger;
import org.peerwatt.producers.gateway.control.Limits;
import org.peerwatt.producers.gateway.control.Steering;
import org.peerwatt.producers.gateway.control.Steering.Decision;
import org.peerwatt.producers.gateway.devices.Device;
import org.peerwatt.producers.gateway.devices.DeviceLink;
import org.peerwatt.producers.gateway.devices.Sample;
import org.peerwatt.producers.gateway.devices.Setpoint;
import org.peerwatt.producers.gateway.readings.Outbox;
import org.peerwatt.producers.gateway.uplink.Uplink;
import org.peerwatt.producers.mqtt.MqttMessage;
import org.peerwatt.schemas.cluster.UnreachableException;

/**
 * Meters a site and steers its battery and chargers until it is closed. Each job has a thread, and
 * the battery's touches neither disk nor network, so nothing that hangs can put off a release.
 */
public final class Gateway implements AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(200);
  private static final Duration RETRY = Duration.ofSeconds(2);
  private static final Duration FINISH_WITHIN = Duration.ofSeconds(3);

  private final GatewayFile settings;
  private final Device device;
  private final Notices notices;
  private final @Nullable Outbox outbox;
  private final Recorder recorder;
  private final Uplink uplink;
  private final @Nullable Sender sender;
  private final DeviceLink link;
  private final List<Charger> chargers;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final CountDownLatch closed = new CountDownLatch(1);

  /** One round of a job, which gives the time to wait before the next. */
  private interface Job {
    Duration run() throws IOException, InterruptedException;
  }

  /**
   * Starts, whether or not the device and the platform can be reached.
   *
   * @param dataFolder null for a dry run, which commands nothing and sends nothing
   * @param out takes a line whenever something changes
   */
  public Gateway(GatewayFile settings, @Nullable Path dataFolder, Consumer<String> out) {
    this.settings = settings;
    device = settings.device();
    notices = new Notices(out);
    outbox = dataFolder == null ? null : Outbox.at(dataFolder);
    Limits limits = settings.limits();
    recorder = new Recorder(limits == null ? 0 : limits.capacityWh(), outbox, notices);
    Consumer<MqttMessage> shown =
        command -> notices.say("Would write " + command.text() + " to " + command.topic());
    Consumer<MqttMessage> withheld =
        limits == null ? command -> {} : dataFolder == null ? shown : null;
    chargers =
        settings.chargers().stream()
            .map(loadpoint -> new Charger(loadpoint, settings.chargers(), dataFolder, shown))
            .toList();
    link = new DeviceLink(device, settings.deviceLogin(), withheld);
    uplink = settings.uplink().get();
    sender =
        outbox == null
            ? null
            : new Sender(outbox, uplink, settings.member().participant(), notices);
    link.start();
    Steering steering = limits == null ? null : new Steering(limits);
    repeat("Battery", () -> steer(steering));
    chargers.forEach(charger -> repeat(charger.name(), () -> charge(charger)));
    repeat("Device", this::measure);
    repeat("Platform", this::listen);
    repeat("Readings", this::send);
  }

  /**
   * Releases the equipment first. What cannot be delivered in a moment waits for the next start.
   */
  @Override
  public void close() throws IOException, InterruptedException {
    closed.countDown();
    link.close();
    for (Charger charger : chargers) {
      charger.close();
    }
    recorder.finish();
    Callable<Duration> lastTry = this::send;
    threads.invokeAll(List.of(lastTry), FINISH_WITHIN.toSeconds(), TimeUnit.SECONDS);
    threads.shutdownNow();
    uplink.close();
    if (outbox != null) {
      outbox.close();
    }
    notices.say("Stopped.");
    notices.finish();
  }

  private Duration steer(@Nullable Steering steering) {
    MqttMessage command = device.release();
    try {
      if (steering != null) {
        Decision decision = decide(steering);
        Setpoint setpoint = decision.setpoint();
        command = setpoint == null ? command : device.command(setpoint);
        notices.state("Battery", decision.reason());
      }
    } finally {
      link.keep(command);
    }
    // Slots end on whole seconds, so one tick falls just after each.
    return TICK.minusMillis(System.currentTimeMillis() % TICK.toMillis());
  }

  private Decision decide(Steering steering) {
    Decision decision =
        steering.decide(
            Instant.now(),
            System.nanoTime(),
            uplink.news().instructions(),
            device.sample(link.messages()).orElse(null));
    if (!uplink.news().heardWithin(settings.releaseAfter())) {
      return Decision.released("the platform is out of reach.");
    }
    return device.objection(link.messages()).map(Decision::released).orElse(decision);
  }

  private Duration charge(Charger charger) throws IOException {
    boolean reached = uplink.news().heardWithin(settings.releaseAfter());
    notices.state(
        charger.name(), charger.steer(reached ? uplink.news().chargerInstructions() : null));
    return TICK;
  }

  private Duration measure() {
    Optional<Sample> sample = device.sample(link.messages());
    recorder.record(Instant.now(), sample.orElse(null), uplink.news().grid());
    notices.state("Device", sample.isPresent() ? "Measuring." : "No values. " + link.whySilent());
    return TICK;
  }

  private Duration listen() throws InterruptedException {
    Duration pause = uplink.refresh();
    notices.state("Platform", "Connected.");
    return pause;
  }

  private Duration send() throws IOException, InterruptedException {
    if (sender != null) {
      sender.sendAll();
    }
    return TICK;
  }

  private void repeat(String subject, Job job) {
    threads.execute(
        () -> {
          try {
            Duration pause = Duration.ZERO;
            while (!closed.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
              pause = attempt(subject, job);
            }
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
  }

  /** Not even an error ends a job: a dead thread would leave its last command standing. */
  private Duration attempt(String subject, Job job) throws InterruptedException {
    try {
      return job.run();
    } catch (UnreachableException | BadInputException e) {
      notices.state(subject, e.getMessage() + " Trying again.");
    } catch (IOException | RuntimeException | LinkageError | StackOverflowError e) {
      notices.state(subject, "Failed (" + e + "). Trying again.");
    }
    return RETRY;
  }
}
