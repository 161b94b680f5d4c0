package org.peerwatt.producers.input;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/**
 * How a market's files are to be read. A participant's {@code input} block overrides the flags, and
 * the flags override the market's block.
 *
 * @param files the files that the market's block names
 * @param ignoreOthers whether meters that belong to no participant are left out, or refused
 * @param from the first day to read
 * @param to the last day to read
 */
public record InputKeys(
    Hints hints,
    List<Path> files,
    boolean ignoreOthers,
    @Nullable LocalDate from,
    @Nullable LocalDate to,
    Hints priceHints,
    @Nullable Path priceFile,
    List<Member> members) {

  /**
   * A participant's block.
   *
   * @param meters the ids by which files know its meters
   */
  public record Member(String id, List<Path> files, List<String> meters, Hints hints) {}

  /** Reads and checks every {@code input} block of a market file, and the flags. */
  public static InputKeys of(Node.Keys market, ReadOptions options) {
    Section.of("the command line", Node.of(Map.of("flags", options.flags())))
        .find("flags")
        .ifPresent(
            flags -> {
              Hints.from(flags.section());
              Hints.from(flags.section().section("prices"));
            });
    String source = options.marketFile().toString();
    Node.Keys none = new Node.Keys(Map.of(), 0);
    Section document = Section.of(source, market);
    document.section("input");
    Node.Keys block = (Node.Keys) market.values().getOrDefault("input", none);
    Section keys =
        Section.of(source, Node.of(Map.of("input", options.flags()))).get("input", "").over(block);
    Section prices = keys.section("prices");
    Map<String, Node> shared = new LinkedHashMap<>(block.values());
    shared.putAll(((Node.Keys) Node.of(options.flags())).values());
    shared.keySet().removeAll(Set.of("file", "others", "from", "to", "prices"));

    List<Member> members = new ArrayList<>();
    Node.Keys defaults = (Node.Keys) market.values().getOrDefault("defaults", none);
    Hints hints = Hints.from(keys, options, null);
    for (Value entry : document.find("participants").map(Value::items).orElse(List.of())) {
      Section participant = entry.over(defaults);
      String id = participant.get("id", "home-1").text();
      members.add(
          participant
              .find("input")
              .map(input -> member(id, input.over(new Node.Keys(shared, 0)), options))
              .orElseGet(() -> new Member(id, List.of(), List.of(), hints)));
    }
    InputKeys input =
        new InputKeys(
            hints,
            files(keys, options),
            keys.find("others")
                .map(value -> value.choice(new TreeMap<>(Map.of("ignore", true, "refuse", false))))
                .orElse(false),
            keys.find("from").map(Value::date).orElse(null),
            keys.find("to").map(Value::date).orElse(null),
            Hints.from(prices, options, hints),
            prices.find("file").map(value -> file(value, options)).orElse(null),
            members);
    keys.refuseUnknownKeys();
    return input;
  }

  /** The flags alone. */
  public static InputKeys of(ReadOptions options) {
    return of(new Node.Keys(Map.of(), 0), options);
  }

  private static Member member(String id, Section keys, ReadOptions options) {
    Member member =
        new Member(
            id, files(keys, options), Hints.texts(keys, "meter"), Hints.from(keys, options, null));
    keys.refuseUnknownKeys();
    return member;
  }

  private static List<Path> files(Section keys, ReadOptions options) {
    return keys.find("file").map(Value::items).orElse(List.of()).stream()
        .map(value -> file(value, options))
        .toList();
  }

  static Path file(Value value, ReadOptions options) {
    try {
      return options.marketFile().resolveSibling(value.text()).normalize();
    } catch (InvalidPathException e) {
      throw value.error("is no path on this system. Correct it.");
    }
  }
}
