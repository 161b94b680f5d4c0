package org.peerwatt.producers.gateway.readings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.mapping.Json;

/**
 * A folder with a file for each reading that is not yet delivered, and one for the reading under
 * way. One thread may add while another delivers.
 */
public final class Outbox implements AutoCloseable {
  /** The reading under way is overwritten in place, so it is padded to one disk sector. */
  private static final String PADDED = "%-511s\n";

  private final Path folder;
  private final Path waiting;
  private final RandomAccessFile latest;
  private final NavigableSet<String> names = new ConcurrentSkipListSet<>();
  private Instant counted = Instant.EPOCH;

  private Outbox(Path folder) throws IOException {
    this.folder = folder;
    waiting = Files.createDirectories(folder.resolve("waiting"));
    latest = new RandomAccessFile(folder.resolve("latest.json").toFile(), "rw");
    try {
      lock();
      recover();
    } catch (IOException | RuntimeException e) {
      latest.close();
      throw e;
    }
  }

  /** Opens or creates the folder, and takes up the reading that a crash cut short. */
  public static Outbox at(Path folder) {
    try {
      return new Outbox(folder);
    } catch (IOException e) {
      throw new BadInputException(
          folder + ": readings cannot be kept here (" + e + "). Choose another with --data-dir.",
          e);
    }
  }

  /** The end of the last reading before this outbox was opened. */
  public Instant counted() {
    return counted;
  }

  /** Notes the reading under way. It outlives the process, but perhaps not a power cut. */
  public void note(Reading soFar) throws IOException {
    overwrite(soFar.json());
  }

  /** Returns once a complete reading is on the disk. */
  public void add(Reading reading) throws IOException {
    add(reading.start(), reading.end(), reading.json());
  }

  /** The names of the oldest readings. */
  public List<String> oldest(int count) {
    return names.stream().limit(count).toList();
  }

  /** A reading, or nothing if its file is gone or spoilt. */
  public Optional<ObjectNode> read(String name) throws IOException {
    try {
      return parse(Files.readAllBytes(waiting.resolve(name)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  public void delivered(String name) throws IOException {
    Files.deleteIfExists(waiting.resolve(name));
    names.remove(name);
  }

  /** Keeps a reading that cannot be delivered out of the others' way, and says where. */
  public Path setAside(String name) throws IOException {
    Path refused = Files.createDirectories(folder.resolve("refused"));
    if (Files.exists(waiting.resolve(name))) {
      Files.move(waiting.resolve(name), refused.resolve(name), ATOMIC_MOVE);
    }
    names.remove(name);
    return refused;
  }

  /** The slots that were last heard of, for a start while the platform is away. */
  public Optional<SlotGrid> grid() {
    try {
      return Optional.of(SlotGrid.parse(Files.readString(folder.resolve("slots.json"))));
    } catch (IOException | BadInputException e) {
      return Optional.empty();
    }
  }

  public void remember(SlotGrid grid) throws IOException {
    replace(folder.resolve("slots.json"), grid.json());
  }

  @Override
  public void close() throws IOException {
    latest.close();
  }

  private void lock() throws IOException {
    try {
      if (latest.getChannel().tryLock() != null) {
        return;
      }
      throw new OverlappingFileLockException();
    } catch (OverlappingFileLockException e) {
      throw new BadInputException(
          folder + ": another gateway is using this folder. Stop it, or set --data-dir.", e);
    }
  }

  private void recover() throws IOException {
    try (Stream<Path> files = Files.list(waiting)) {
      files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".json"))
          .forEach(names::add);
    }
    byte[] bytes = new byte[(int) Math.min(latest.length(), 4096)];
    latest.readFully(bytes);
    Optional<ObjectNode> last = parse(bytes);
    if (last.isPresent()) {
      try {
        counted = Instant.parse(last.get().path("end").asText());
        if (last.get().has("start")) {
          Instant start = Instant.parse(last.get().path("start").asText());
          // The crash may have come just after the whole reading was added.
          if (!names.contains(name(start))) {
            add(start, counted, last.get().toString());
          }
        }
      } catch (DateTimeException e) {
        counted = Instant.EPOCH;
      }
    }
  }

  private void add(Instant start, Instant end, String json) throws IOException {
    replace(waiting.resolve(name(start)), json);
    overwrite("{\"end\":\"" + end + "\"}");
    latest.getFD().sync();
    names.add(name(start));
  }

  private void overwrite(String json) throws IOException {
    latest.seek(0);
    latest.write(PADDED.formatted(json).getBytes(UTF_8));
  }

  private void replace(Path file, String json) throws IOException {
    Path draft = folder.resolve("draft");
    try (FileChannel out = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
      for (ByteBuffer bytes = UTF_8.encode(json + "\n"); bytes.hasRemaining(); ) {
        out.write(bytes);
      }
      out.force(true);
    }
    Files.move(draft, file, ATOMIC_MOVE);
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel entries = FileChannel.open(file.resolveSibling("."), READ)) {
        entries.force(true);
      }
    }
  }

  private static String name(Instant start) {
    return start.toString().replace(":", "") + ".json";
  }

  private static Optional<ObjectNode> parse(byte[] json) {
    try {
      return Json.MAPPER.readTree(new String(json, UTF_8)) instanceof ObjectNode object
          ? Optional.of(object)
          : Optional.empty();
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }
}
