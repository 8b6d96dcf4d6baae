package dev.limen.benchmark;

import dev.limen.init.RoundTrip;
import dev.limen.init.RoundTrip.Verdict;
import dev.limen.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Takes every example deck of CalculiX that finishes in 2 s through init and check, and compares
 * the template's results at the means with the original's, line by line.
 *
 * <p>Arguments, all optional: a folder that keeps the originals' results, then names of decks.
 */
public final class InitBenchmark {
  private InitBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (!Files.isDirectory(RoundTrip.SHIPPED)) {
      System.out.println("Skipped: the package calculix-ccx-test is not installed.");
      return;
    }
    Path scratch = Files.createTempDirectory("init-benchmark");
    Path originals = arguments.length > 0 ? Path.of(arguments[0]) : scratch.resolve("originals");
    List<String> names =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : RoundTrip.shippedNames();
    Map<String, RoundTrip> trips = new LinkedHashMap<>();
    for (String name : names) {
      Path work = Files.createDirectory(scratch.resolve("work"));
      RoundTrip trip = RoundTrip.of(name, originals, work);
      trips.put(name, new RoundTrip(trip.verdict(), trip.detail().replace(work + "/", "")));
      System.err.println(name + ": " + trip.verdict() + "\n" + trip.detail().indent(2));
      Folders.delete(work);
    }
    Folders.delete(scratch);
    print(trips);
  }

  private static void print(Map<String, RoundTrip> trips) {
    long eligible = trips.size() - count(trips, Verdict.NOT_ELIGIBLE);
    System.out.println(
        "| Decks | Finish in 2 s | Same results, and pass check | Refused | Wrong |");
    System.out.println("|---|---|---|---|---|");
    System.out.printf(
        Locale.ROOT,
        "| %d | %d | %d (%.1f%%) | %d | %d |%n%n",
        trips.size(),
        eligible,
        count(trips, Verdict.PASSED),
        100.0 * count(trips, Verdict.PASSED) / eligible,
        count(trips, Verdict.REFUSED),
        count(trips, Verdict.CHECK_FAILED) + count(trips, Verdict.DIFFERENT));
    System.out.printf(
        Locale.ROOT,
        "In %d of those that pass, init's trial run dropped an output.%n%n",
        trips.values().stream().filter(trip -> trip.detail().contains("did not give")).count());
    System.out.println("| Deck | Outcome | Reason |\n|---|---|---|");
    trips.forEach(
        (name, trip) -> {
          if (trip.verdict() != Verdict.PASSED && trip.verdict() != Verdict.NOT_ELIGIBLE) {
            String outcome = trip.verdict().name().toLowerCase(Locale.ROOT);
            String reason = trip.detail().replaceAll("[\\s|]+", " ").strip();
            System.out.printf("| %s | %s | `%s` |%n", name, outcome, reason);
          }
        });
  }

  private static long count(Map<String, RoundTrip> trips, Verdict verdict) {
    return trips.values().stream().filter(trip -> trip.verdict() == verdict).count();
  }
}
