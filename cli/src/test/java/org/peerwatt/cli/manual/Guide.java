package org.peerwatt.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.producers.text.TextFiles;

/**
 * A guide as one Bash script. Its {@code sh} blocks are run, its {@code diff FILE} blocks are
 * edits, and its {@code text} blocks are what the step before them prints.
 */
final class Guide {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+) ?(\\S*)\\n(.*?)^```$");
  private static final String STEP = "-- next step --";

  /** For each step, the lines that it must print, in order. */
  final List<List<String>> printed = new ArrayList<>();

  final StringBuilder script =
      new StringBuilder("set -e\ntrap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n");

  Guide(String name) {
    Matcher block =
        BLOCK.matcher(TextFiles.read(Child.ROOT.resolve("docs/guides/" + name + ".md")));
    while (block.find()) {
      String body = block.group(3);
      switch (block.group(1)) {
        case "sh" -> {
          printed.add(new ArrayList<>());
          script.append("echo '" + STEP + "'\n").append(body);
        }
        case "diff" -> Stream.of(body.split("@@\n")).forEach(hunk -> edit(block.group(2), hunk));
        case "text" ->
            body.lines()
                .filter(line -> !line.equals("\u2026"))
                .forEach(printed.get(printed.size() - 1)::add);
        default -> assertThat(body).as("the only step that is not run").startsWith("docker run");
      }
    }
  }

  /** What each step printed. */
  static List<String> steps(String output) {
    return Stream.of(output.split(STEP + "\n", -1)).skip(1).toList();
  }

  private void edit(String file, String hunk) {
    script.append(
        """
        text=$(cat %1$s) old=%2$s new=%3$s
        [[ $text == *"$old"* ]] || { echo "%1$s lacks: $old"; exit 1; }
        printf '%%s\\n' "${text/"$old"/"$new"}" > %1$s
        """
            .formatted(file, side(hunk, '+'), side(hunk, '-')));
  }

  /** A hunk without the lines that have some mark, quoted for Bash. */
  private static String side(String hunk, char without) {
    return hunk.lines()
        .filter(line -> line.charAt(0) != without)
        .map(line -> line.substring(1).replace("'", "'\\''"))
        .collect(Collectors.joining("\n", "'", "'"));
  }
}
