package org.peerwatt.cli.studies;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.commands.Subcommand;
import org.peerwatt.cli.export.Folders;
import org.peerwatt.cli.terminal.ProgressBar;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code peerwatt study}. */
@AutoService(Subcommand.class)
@Command(
    name = "study",
    description = "Repeat a paper's experiments, and set our figures beside the paper's.")
public final class StudyCommand implements Subcommand {
  private static final int MOST_SEEDS = 100;
  static final Map<String, Study> STUDIES =
      new TreeMap<>(
          Map.<String, Study>of(
              "zhu-2022", LossMatchingStudy::run,
              "qiao", TruthfulAuctionStudy::run,
              "zhang-2020", IterativeAuctionStudy::run,
              "zhang-2019", PacketAuctionStudy::run,
              "chen-2023", DayAheadStudy::run));

  @Parameters(
      paramLabel = "PAPER",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String name;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  private Path out;

  @Option(names = "--seed", paramLabel = "N", description = "The first seed (default: 1).")
  private long seed = 1;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "How many seeds to run, one after another (default: 4 to 20, by paper).")
  private @Nullable Integer seeds;

  @Override
  public Integer call() {
    Study study = STUDIES.get(name);
    if (study == null) {
      throw new BadInputException(
          "The paper '" + name + "' is not known. " + Spelling.remedy(name, STUDIES.keySet()));
    }
    Paper paper = Paper.named(name);
    int count = seeds == null ? paper.seeds() : seeds;
    if (count < 1 || count > MOST_SEEDS) {
      throw new BadInputException("--seeds: is " + count + ". Use 1 to " + MOST_SEEDS + ".");
    }
    Folders.prepare(out);
    Findings findings = new Findings(paper, observe(study, count));
    StudyFolder.write(findings, out);
    System.out.print(Text.table(1, findings.headlines()));
    System.out.println("The tables and charts are in " + out.resolve(StudyFolder.PAGE) + ".");
    return 0;
  }

  private List<Observations> observe(Study study, int count) {
    AtomicInteger done = new AtomicInteger();
    try (ProgressBar bar = new ProgressBar("seeds")) {
      bar.show(0, count);
      return IntStream.range(0, count)
          .parallel()
          .mapToObj(
              i -> {
                // A scenario's seed has 31 bits.
                Observations seen =
                    new Observations((int) ((seed + i) & Integer.MAX_VALUE), i == 0);
                study.run(seen);
                bar.show(done.incrementAndGet(), count);
                return seen;
              })
          .toList();
    }
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return STUDIES.keySet().iterator();
    }
  }
}
