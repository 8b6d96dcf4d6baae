package dev.limen.cli;

import dev.limen.analysis.cache.StoreMaintenance;
import dev.limen.analysis.cache.StoreMaintenance.Pruning;
import dev.limen.analysis.cache.StoredRunTable;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.RunSettings;
import dev.limen.io.AtomicFile;
import dev.limen.io.BadInputException;
import dev.limen.io.Numbers;
import dev.limen.study.Study;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

@Command(
    name = "cache",
    description = "Lists, exports and prunes the stored runs, and brings back their decks.",
    footer = {
      "%nExample:",
      "  limen cache study.yaml",
      "  limen cache export study.yaml --to all-runs.csv",
      "  limen cache deck study.yaml 3fa94c0e71b2 --to worst-case",
      "  limen cache prune study.yaml --outdated"
    })
final class CacheCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private StudyLocation study = new StudyLocation();

  @Override
  public Integer call() {
    print(readable(study));
    return 0;
  }

  @Command(name = "list", description = "Prints every stored run, oldest first.")
  void list(@Mixin StudyLocation location) {
    requireActionFirst();
    print(readable(location));
  }

  @Command(name = "export", description = "Writes every stored run as CSV.")
  void export(
      @Mixin StudyLocation location,
      @Option(names = "--to", paramLabel = "FILE", description = "Instead of standard output.")
          @Nullable Path file)
      throws IOException {
    requireActionFirst();
    StoredRunTable table = readable(location).table();
    if (file == null) {
      table.writeCsv(out());
    } else {
      AtomicFile.replace(file, table::writeCsv);
      out().println("Wrote " + Numbers.count(table.size(), "run") + " to " + file);
    }
  }

  @Command(name = "deck", description = "Writes out the files that the solver read in a run.")
  void deck(
      @Mixin StudyLocation location,
      @Parameters(index = "1", paramLabel = "RUN", description = "Its name, or the start of it.")
          String run,
      @Option(
              names = "--to",
              paramLabel = "DIR",
              description = "A new folder (default: deck-RUN in the results folder).")
          @Nullable Path folder) {
    requireActionFirst();
    out().println(readable(location).restoreDeck(run, folder));
  }

  @Command(
      name = "prune",
      description = "Frees disk space. Removes no run unless an option chooses it.")
  void prune(@Mixin StudyLocation location, @Mixin PruneOptions options) {
    requireActionFirst();
    StoreMaintenance.Pruned pruned = maintenance(location).prune(options.pruning());
    String runs = Numbers.count(pruned.removed(), "run");
    out()
        .printf(
            "Removed %s and freed %s; %s left.", runs, size(pruned.freedBytes()), pruned.left());
    boolean nothing = pruned.freedBytes() + pruned.removed() == 0;
    out().println(nothing ? " See 'limen cache prune --help' for what can go." : "");
  }

  private void print(StoreMaintenance cache) {
    StoredRunTable table = cache.table();
    if (table.size() > 0) {
      TextTable text = new TextTable().row(table.headings());
      table.rows(Numbers::quantity).forEach(text::row);
      out().print(text);
    }
    String runs = Numbers.count(table.size(), "run") + " in " + cache.folder();
    String files = table.runsWithResultFiles() + " with result files, " + size(table.resultBytes());
    out().println(runs + "; " + files + ".");
  }

  private static StoreMaintenance maintenance(StudyLocation location) {
    Study loaded = location.load();
    return new StoreMaintenance(
        location.folder(loaded).path(),
        loaded.run(),
        loaded.allModels().stream().flatMap(ModelDefinition::withJobs).toList());
  }

  /** Runs can be looked at even when the study's deck is lost, or only its results are named. */
  private static StoreMaintenance readable(StudyLocation location) {
    try {
      return maintenance(location);
    } catch (BadInputException unreadable) {
      StoreMaintenance cache =
          new StoreMaintenance(location.folder().path(), RunSettings.defaults(), List.of());
      if (cache.exists()) {
        return cache;
      }
      throw unreadable;
    }
  }

  /** Otherwise the action would pass over the study named before it, and take the default one. */
  private void requireActionFirst() {
    ParseResult parsed = spec.commandLine().getParseResult();
    if (!parsed.matchedArgs().isEmpty()) {
      throw new ParameterException(
          spec.commandLine(), "Put the action first, as in: limen cache list STUDY --out DIR");
    }
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private static String size(long bytes) {
    return bytes < 1_000_000
        ? (bytes + 999) / 1000 + " kB"
        : String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
  }

  static final class PruneOptions {
    @Option(
        names = "--keep-results",
        paramLabel = "SIZE",
        converter = Converters.SizeConverter.class,
        description =
            "Drops the oldest result files beyond this size; their runs stay (default:"
                + " run.keep_results).")
    private @Nullable Long keptBytes;

    @Option(names = "--run", paramLabel = "RUN", description = "Removes this run; repeatable.")
    private List<String> runs = new ArrayList<>();

    @Option(
        names = "--older-than",
        paramLabel = "TIME",
        description = "Removes the runs older than this, such as 30d.")
    private @Nullable Duration olderThan;

    @Option(
        names = "--outdated",
        description = "Removes the runs of any deck but this study's present one.")
    private boolean outdated;

    @Option(names = "--all", description = "Removes every run, and all kept and scratch folders.")
    private boolean all;

    Pruning pruning() {
      return new Pruning(all, outdated, runs, olderThan, keptBytes);
    }
  }
}
