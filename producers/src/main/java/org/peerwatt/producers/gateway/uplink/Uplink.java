package org.peerwatt.producers.gateway.uplink;

import java.time.Duration;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.cluster.UnreachableException;

/** One member's way to its market. One thread may refresh while another sends. */
public interface Uplink extends AutoCloseable {
  /** What has been heard from the market. */
  MarketNews news();

  /**
   * Brings the news up to date, and gives the time to wait before the next call.
   *
   * @throws UnreachableException if the platform cannot be heard
   * @throws BadInputException if what it says cannot be read
   */
  Duration refresh() throws InterruptedException;

  /**
   * Returns once a JSON list of readings is in safe hands.
   *
   * @throws UnreachableException if they should be sent again
   * @throws BadInputException if the platform refuses them for what they hold
   */
  void send(String readings) throws InterruptedException;

  @Override
  void close();
}
