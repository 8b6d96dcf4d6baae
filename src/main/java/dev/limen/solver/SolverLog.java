package dev.limen.solver;

import dev.limen.deck.LineReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The known messages in one stream or log file, with the lines around them. */
final class SolverLog {
  private static final int QUOTED_LINES = 4;

  private final MessagePatterns patterns;
  private final List<Matcher> awaitedSuccesses;
  private final List<Matcher> noAnswerMatchers;
  private final List<Matcher> brokenMatchers;

  private final Deque<String> tail = new ArrayDeque<>();
  private final List<String> noAnswer = new ArrayList<>();
  private final List<String> broken = new ArrayList<>();
  private final ComplaintCollector complaints;
  private boolean quoting;
  private boolean brokeFirst;
  private boolean recovered;

  /** Reads a file if it exists, and removes from the awaited signs of success those that it has. */
  SolverLog(Path file, MessagePatterns patterns, List<Matcher> awaitedSuccesses)
      throws IOException {
    this.patterns = patterns;
    this.awaitedSuccesses = awaitedSuccesses;
    noAnswerMatchers = matchers(patterns.noAnswer());
    brokenMatchers = matchers(patterns.broken());
    complaints = new ComplaintCollector(patterns.complaints());
    if (Files.isRegularFile(file)) {
      try (LineReader lines = LineReader.open(file)) {
        for (String line = lines.next(); line != null; line = lines.next()) {
          take(line);
        }
      }
    }
    complaints.end();
  }

  Stream<Complaint> complaints() {
    return complaints.complaints();
  }

  /** The first message of non-convergence that was not withdrawn, or empty. */
  String noAnswer() {
    return Excerpts.lines(noAnswer);
  }

  /** The first error message, or empty. */
  String broken() {
    return Excerpts.lines(broken);
  }

  /** Whether an error came first: an error after non-convergence is taken to follow from it. */
  boolean brokeBeforeDiverging() {
    return !broken.isEmpty() && (brokeFirst || noAnswer.isEmpty());
  }

  /** Whether this log ends its messages of non-convergence by withdrawing them. */
  boolean recovered() {
    return recovered;
  }

  String tail() {
    return Excerpts.lines(tail);
  }

  private void take(String line) {
    if (line.isBlank()) {
      complaints.end();
      quoting &= broken.size() == 1;
      return;
    }
    if (quoting) {
      broken.add(line);
      quoting = broken.size() < QUOTED_LINES;
    }
    classify(line);
    if (tail.size() == QUOTED_LINES) {
      tail.removeFirst();
    }
    tail.addLast(line);
  }

  private void classify(String line) {
    awaitedSuccesses.removeIf(success -> success.reset(line).find());
    boolean diverged = anyFinds(noAnswerMatchers, line);
    complaints.take(diverged ? "" : line);
    if (!patterns.recovered().isEmpty() && line.strip().equalsIgnoreCase(patterns.recovered())) {
      noAnswer.clear();
      recovered = true;
    } else if (diverged) {
      recovered = false;
      if (noAnswer.isEmpty()) {
        // A warning just before tells why the step failed.
        tail.stream().filter(text -> text.startsWith("WARNING")).limit(1).forEach(noAnswer::add);
        noAnswer.add(line);
      }
    } else if (broken.isEmpty() && anyFinds(brokenMatchers, line)) {
      brokeFirst = noAnswer.isEmpty();
      quoting = true;
      // An indented line continues the message before it.
      if (line.startsWith("   ") && !tail.isEmpty()) {
        broken.add(tail.getLast());
      }
      broken.add(line);
    }
  }

  static List<Matcher> matchers(List<Pattern> patterns) {
    return patterns.stream().map(pattern -> pattern.matcher("")).toList();
  }

  static boolean anyFinds(List<Matcher> matchers, String line) {
    return matchers.stream().anyMatch(matcher -> matcher.reset(line).find());
  }
}
