package org.peerwatt.producers.vocabulary;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Spelling;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.text.TextFiles;

/** Says what headers, titles and labels mean. One thread may use it at a time. */
public final class Vocabulary {
  private static final int MAX_TEXT = 400;
  private static final int MAX_REMEMBERED = 20_000;
  private static final List<Phrase> BUILT_IN = builtIn();
  private static final Pattern CODES =
      Pattern.compile(
          "(\\d-\\d:)?\\b\\d\\.\\d{1,2}\\.\\d\\b( [GP]\\.\\d\\d)?|(?i)(?<!\\p{L})(tarie?ff?|rate|phase|fase)[ _]?\\d(?!\\d)");

  /** Words with these meanings may be part of a meter's name. */
  private static final Set<Meaning> IN_NAMES =
      EnumSet.complementOf(
          EnumSet.of(
              Meaning.IMPORT,
              Meaning.EXPORT,
              Meaning.LOAD,
              Meaning.GENERATION,
              Meaning.PLANT,
              Meaning.NET,
              Meaning.FLEXIBLE,
              Meaning.CHARGE,
              Meaning.DISCHARGE,
              Meaning.STORED,
              Meaning.BATTERY,
              Meaning.GRID,
              Meaning.AVERAGE,
              Meaning.GAS,
              Meaning.WATER,
              Meaning.VOLUME,
              Meaning.ELECTRICITY,
              Meaning.REGISTER,
              Meaning.VALUE,
              Meaning.TOTAL,
              Meaning.PART,
              Meaning.FILLER,
              Meaning.UNIT));

  private final List<Phrase> added;
  private final Map<String, Set<Meaning>> meanings = new HashMap<>();
  private final Map<String, String> rests = new HashMap<>();

  private Vocabulary(List<Phrase> added) {
    this.added = added;
  }

  /** The built-in words, and those of the user's file, which outrank them. */
  public static Vocabulary with(@Nullable Path file) {
    return new Vocabulary(file == null ? List.of() : parse(file.toString(), TextFiles.read(file)));
  }

  /** Whether the text has a word with any of these meanings. */
  public boolean has(String text, Meaning... any) {
    Set<Meaning> found = meanings(text);
    for (Meaning meaning : any) {
      if (found.contains(meaning)) {
        return true;
      }
    }
    return false;
  }

  /** The channel that a header or label names. */
  public Optional<Channel> channel(String text) {
    if (has(text, Meaning.DISCHARGE) != has(text, Meaning.CHARGE)) {
      return Optional.of(has(text, Meaning.CHARGE) ? Channel.CHARGE : Channel.DISCHARGE);
    }
    if (has(text, Meaning.EXPORT) && has(text, Meaning.IMPORT)) {
      return Optional.of(Channel.NET);
    }
    return Stream.of(
            Meaning.STORED,
            Meaning.FLEXIBLE,
            Meaning.EXPORT,
            Meaning.IMPORT,
            Meaning.GENERATION,
            Meaning.NET,
            Meaning.LOAD,
            Meaning.PLANT)
        .filter(meaning -> has(text, meaning))
        .findFirst()
        .map(found -> found == Meaning.PLANT ? Channel.GENERATION : Channel.valueOf(found.name()));
  }

  /** Whether it speaks of gas, heat or water. Water in kWh is what a boiler draws. */
  public boolean isFuel(String text) {
    return has(text, Meaning.VOLUME)
        || (!has(text, Meaning.ELECTRICITY)
            && (has(text, Meaning.GAS) || (has(text, Meaning.WATER) && Unit.in(text).isEmpty())));
  }

  /** What is left of a header without its unit and the words about energy: it may name a meter. */
  public String rest(String header) {
    if (rests.size() > MAX_REMEMBERED) {
      rests.clear();
    }
    return rests.computeIfAbsent(header, this::findRest);
  }

  /** The tariffs, phases and kinds of plant that it names, which tell apart parts of a sum. */
  public Set<String> parts(String text) {
    Set<String> parts = new TreeSet<>();
    CODES
        .matcher(text)
        .results()
        .map(code -> code.group().replaceAll("^\\d-\\d:| [GP]\\..*", ""))
        .filter(code -> !code.endsWith(".0"))
        .forEach(code -> parts.add(code.substring(code.length() - 1)));
    forEachWord(
        CODES.matcher(shortened(text)).replaceAll(" "),
        (word, meant) -> {
          if (meant.contains(Meaning.PART)
              || meant.contains(Meaning.PLANT)
              || word.plain().matches("\\d")) {
            parts.add(word.plain());
          }
        });
    return parts;
  }

  private String findRest(String header) {
    String text = Unit.strip(CODES.matcher(shortened(header)).replaceAll(" "));
    StringBuilder rest = new StringBuilder(text);
    boolean[] inName = {false};
    forEachWord(
        text,
        (word, meant) -> {
          // The letter in "Flat A" is no phase.
          inName[0] = IN_NAMES.containsAll(meant) || (inName[0] && word.plain().length() == 1);
          if (!inName[0]) {
            rest.replace(word.start(), word.end(), " ".repeat(word.end() - word.start()));
          }
        });
    return rest.toString()
        .replaceAll("[(\\[][^\\p{L}\\d]*[)\\]]", " ")
        .replaceAll("^[^\\p{L}\\d]+|[^\\p{L}\\p{M}\\d)]+$", "")
        .replaceAll(" +", " ");
  }

  /** Passes on each word with its meanings. A number after a word, as in PV2, makes it a name. */
  private void forEachWord(String text, BiConsumer<PlainText.Word, Set<Meaning>> action) {
    List<PlainText.Word> words = PlainText.words(text);
    List<Phrase.Match> matches = matches(PlainText.join(words));
    int start = 0;
    for (PlainText.Word word : words) {
      int end = start + word.plain().length();
      boolean numbered = end > start && Character.isDigit(word.plain().charAt(end - start - 1));
      Set<Meaning> meant = EnumSet.noneOf(Meaning.class);
      for (Phrase.Match match : matches) {
        if (match.start() < end && match.end() > (numbered ? end - 1 : start)) {
          meant.add(match.meaning());
        }
      }
      action.accept(word, meant);
      start = end + 1;
    }
  }

  private Set<Meaning> meanings(String text) {
    if (meanings.size() > MAX_REMEMBERED) {
      meanings.clear();
    }
    return meanings.computeIfAbsent(
        shortened(text),
        key -> {
          Set<Meaning> found = EnumSet.noneOf(Meaning.class);
          matches(PlainText.of(key)).forEach(match -> found.add(match.meaning()));
          return found;
        });
  }

  private List<Phrase.Match> matches(String plain) {
    List<Phrase.Match> own = new ArrayList<>();
    List<Phrase.Match> all = new ArrayList<>();
    added.forEach(phrase -> phrase.findIn(plain, own));
    BUILT_IN.forEach(phrase -> phrase.findIn(plain, all));
    all.removeIf(
        match ->
            own.stream().anyMatch(one -> one.start() < match.end() && match.start() < one.end()));
    all.addAll(own);
    return all.stream().filter(match -> all.stream().noneMatch(match::liesIn)).toList();
  }

  private static String shortened(String text) {
    return text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) : text;
  }

  private static List<Phrase> builtIn() {
    try (InputStream words = requireNonNull(Vocabulary.class.getResourceAsStream("words.txt"))) {
      return parse("words.txt", new String(words.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Phrase> parse(String name, String text) {
    Map<String, Meaning> known = new TreeMap<>();
    Arrays.stream(Meaning.values()).forEach(meaning -> known.put(Spelling.of(meaning), meaning));
    List<Phrase> phrases = new ArrayList<>();
    List<String> lines = text.lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isEmpty() || lines.get(i).startsWith("#")) {
        continue;
      }
      String[] sides = lines.get(i).split(":", 2);
      Meaning meaning = known.get(PlainText.of(sides[0]).replace(' ', '-'));
      if (meaning == null || sides.length < 2) {
        throw new BadInputException(
            "%s, line %d: write a meaning and its words, as in 'export: feed in, surplus*'. The meanings are %s."
                .formatted(name, i + 1, String.join(", ", known.keySet())));
      }
      Arrays.stream(sides[1].split(",", -1))
          .map(written -> new Phrase(meaning, written.strip()))
          .filter(phrase -> !phrase.isEmpty())
          .forEach(phrases::add);
    }
    return Collections.unmodifiableList(phrases);
  }
}
