package dev.limen.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The signs found in one stream or log file, with the lines around them. */
final class Log {
  private static final int QUOTED_LINES = 4;

  private final MessagePatterns signs;
  private final List<Matcher> successSigns;
  private final List<Matcher> noAnswerSigns;
  private final List<Matcher> brokenSigns;
  private final Set<Pattern> successes = new HashSet<>();
  private final Deque<String> tail = new ArrayDeque<>();
  private final List<String> noAnswer = new ArrayList<>();
  private final List<String> broken = new ArrayList<>();
  private boolean quoting;
  private boolean brokeFirst;
  private boolean recovered;

  private Log(MessagePatterns signs) {
    this.signs = signs;
    successSigns = matchers(signs.success());
    noAnswerSigns = matchers(signs.noAnswer());
    brokenSigns = matchers(signs.broken());
  }

  static Log read(Path file, MessagePatterns signs) throws IOException {
    Log log = new Log(signs);
    if (Files.isRegularFile(file)) {
      try (LineReader lines = LineReader.open(file)) {
        for (String line = lines.next(); line != null; line = lines.next()) {
          log.take(line);
        }
      }
    }
    return log;
  }

  boolean printed(Pattern success) {
    return successes.contains(success);
  }

  /** The first sign of non-convergence that was not withdrawn, or empty. */
  String noAnswer() {
    return Quotes.lines(noAnswer);
  }

  /** The first sign of breakage, or empty. */
  String broken() {
    return Quotes.lines(broken);
  }

  /** Whether the run broke of itself: an error after non-convergence is taken to follow from it. */
  boolean brokeOfItself() {
    return !broken.isEmpty() && (brokeFirst || noAnswer.isEmpty());
  }

  /** Whether this log ends its signs of non-convergence by withdrawing them. */
  boolean recovered() {
    return recovered;
  }

  String tail() {
    return Quotes.lines(tail);
  }

  private void take(String line) {
    if (line.isBlank()) {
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
    for (Matcher success : successSigns) {
      if (!printed(success.pattern()) && success.reset(line).find()) {
        successes.add(success.pattern());
      }
    }
    if (!signs.recovered().isEmpty() && line.strip().equalsIgnoreCase(signs.recovered())) {
      noAnswer.clear();
      recovered = true;
    } else if (anyFinds(noAnswerSigns, line)) {
      recovered = false;
      if (noAnswer.isEmpty()) {
        // A warning just before tells why the step failed.
        tail.stream()
            .filter(earlier -> earlier.startsWith("WARNING"))
            .limit(1)
            .forEach(noAnswer::add);
        noAnswer.add(line);
      }
    } else if (broken.isEmpty() && anyFinds(brokenSigns, line)) {
      brokeFirst = noAnswer.isEmpty();
      quoting = true;
      // An indented line continues the message before it.
      if (line.startsWith("   ") && !tail.isEmpty()) {
        broken.add(tail.getLast());
      }
      broken.add(line);
    }
  }

  private static List<Matcher> matchers(List<Pattern> patterns) {
    return patterns.stream().map(pattern -> pattern.matcher("")).toList();
  }

  private static boolean anyFinds(List<Matcher> matchers, String line) {
    for (Matcher matcher : matchers) {
      if (matcher.reset(line).find()) {
        return true;
      }
    }
    return false;
  }
}
