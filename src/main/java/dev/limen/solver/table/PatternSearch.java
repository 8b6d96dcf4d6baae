package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import dev.limen.solver.Excerpts;
import dev.limen.solver.FieldSink;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.PrintedNumber;
import dev.limen.solver.Reducer;
import dev.limen.solver.Reduction;
import dev.limen.solver.UnmatchedOutputException;
import dev.limen.solver.series.Frame;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.ReducedSeries;
import dev.limen.solver.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One pattern's matches in a file, or in the solver's two streams. */
final class PatternSearch {
  private static final Pattern MORE_OF_A_NUMBER = Pattern.compile("\\.?\\d|[eEdD][+-]?\\d");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+,\\d");
  private static final Place NUMBER = new Place(1);

  private final PatternOutput output;
  private final FieldSink field;
  private final Matcher matcher;
  private final int group;
  private final List<Reducer> found = new ArrayList<>();
  private final LastNumber lastNumber = new LastNumber();
  private ReducedSeries result;
  private Series matches;
  private long matchesInFile;
  private long allMatches;
  private boolean endsLine;
  private @Nullable String refusal;

  PatternSearch(PatternOutput output, FieldSink field) {
    this.output = output;
    this.field = field;
    matcher = output.pattern().matcher("");
    group = Math.min(1, matcher.groupCount());
    result = new ReducedSeries(output.reduction());
    matches = output.rows().into(field, result);
  }

  void take(String line) {
    matcher.reset(line);
    endsLine = false;
    while (matcher.find()) {
      if (matcher.start(group) >= 0) {
        lastNumber.add(matcher.group(group).strip());
        endsLine = matcher.end(group) == line.length();
      }
      if (matcher.start(group) >= 0 && matches.begin(new Frame((double) ++matchesInFile, 0))) {
        if (output.rows().number() == RowSelection.LAST) {
          refusal = null;
        }
        takeMatch(line);
      }
    }
  }

  /**
   * @param ended whether its last line has a line end
   */
  void endFile(boolean ended, Consumer<String> warn) {
    if (endsLine && !ended) {
      lastNumber.judge(Objects.requireNonNullElse(output.file(), "what the solver printed"), warn);
    }
    if (refusal != null) {
      throw output.unmatched(refusal);
    }
    if (matchesInFile > 0) {
      matches.end();
      found.add(result.reducer());
      allMatches += matchesInFile;
      matchesInFile = 0;
      result = new ReducedSeries(output.reduction());
      matches = output.rows().into(field, result);
    }
  }

  void report(List<String> lastLines, OutputCollector run) {
    String place = Objects.requireNonNullElse(output.file(), "what the solver printed");
    if (found.isEmpty()) {
      throw unmatched("nothing in " + place + ", which ends: " + Excerpts.lines(lastLines));
    }
    String times = allMatches + " times in " + place;
    Reducer all = new Reducer(output.rows().reduction());
    found.forEach(all::addAll);
    if (all.count() == 0) {
      throw unmatched(times + ", so there is no row " + output.rows().number());
    }
    if (all.isAmbiguous() && !isEchoed()) {
      String advice =
          output.rows().number() == RowSelection.ALL
              ? ". Narrow it, add row: last, or "
              : ", on two streams whose order is not known. Narrow it, or ";
      throw unmatched(times + advice + Reduction.ADVICE + ".");
    }
    run.put(output, all.result());
  }

  private UnmatchedOutputException unmatched(String what) {
    return output.unmatched("the pattern '" + output.pattern() + "' matches " + what);
  }

  /** Whether one value was printed to both streams. */
  private boolean isEchoed() {
    return found.stream().allMatch(stream -> stream.count() == 1)
        && found.stream().map(stream -> stream.result().value()).distinct().count() == 1;
  }

  private void takeMatch(String line) {
    OutputValue value = PrintedNumber.parse(matcher.group(group).strip());
    boolean endsMatch = matcher.end(group) == matcher.end();
    if ((value == null || endsMatch) && startsAt(DECIMAL_COMMA, line, matcher.start(group))) {
      refuse(line, "a number with a decimal comma. Have the solver print a decimal point");
    } else if (value == null) {
      refuse(line, "not a number. Make the group in brackets hold just the number");
    } else if (startsInsideNumber(line)
        || (endsMatch && startsAt(MORE_OF_A_NUMBER, line, matcher.end()))) {
      refuse(line, "only part of a number. Take all of it, such as with (\\S+)");
    } else {
      matches.add(NUMBER, value);
    }
  }

  private boolean startsInsideNumber(String line) {
    int start = matcher.start(group);
    if (start == 0 || !PrintedNumber.isDigit(line.charAt(start))) {
      return false;
    }
    char before = line.charAt(start - 1);
    // A sign or digit that the pattern spells out before its group is left out on purpose.
    return (before == '-' || before == '.' || PrintedNumber.isDigit(before))
        && !output.pattern().pattern().contains(before + "(");
  }

  private static boolean startsAt(Pattern pattern, String line, int index) {
    return pattern.matcher(line).region(index, line.length()).lookingAt();
  }

  private void refuse(String line, String reason) {
    if (refusal == null) {
      String number = Excerpts.line(matcher.group(group));
      refusal =
          "in the line '%s', the pattern '%s' finds '%s', which is %s."
              .formatted(Excerpts.line(line), output.pattern(), number, reason);
    }
  }
}
