package org.peerwatt.producers.gateway;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Tells a member what has changed, from a thread of its own, so a stuck log delays no release. */
final class Notices {
  private static final int MAX_WAITING = 1000;

  private final Consumer<String> out;
  private final Map<String, String> states = new ConcurrentHashMap<>();
  private final ExecutorService thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(MAX_WAITING),
          new ThreadPoolExecutor.DiscardPolicy());

  Notices(Consumer<String> out) {
    this.out = out;
  }

  void say(String line) {
    thread.execute(() -> out.accept(line));
  }

  /** Says how something stands, unless that is what was last said of it. */
  void state(String subject, String text) {
    if (!text.equals(states.put(subject, text))) {
      say(subject + ": " + text);
    }
  }

  void finish() throws InterruptedException {
    thread.shutdown();
    thread.awaitTermination(1, TimeUnit.SECONDS);
  }
}
