package dev.limen.solver;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines by which a solver tells how a run went.
 *
 * @param success each of these is printed by a run that finished
 * @param noAnswer any of these means that the model did not converge
 * @param broken any of these means that the run cannot be trusted
 * @param recovered the text by which a script withdraws the non-convergence before it, or empty
 * @param logs files to search besides the two streams
 */
public record MessagePatterns(
    List<Pattern> success,
    List<Pattern> noAnswer,
    List<Pattern> broken,
    String recovered,
    List<String> logs,
    ComplaintPatterns complaints) {
  public static MessagePatterns none() {
    return new MessagePatterns(
        List.of(), List.of(), List.of(), "", List.of(), ComplaintPatterns.USUAL);
  }

  /** With the complaints that an analyst has judged harmless. */
  public MessagePatterns accepting(List<Pattern> accepted) {
    return new MessagePatterns(
        success, noAnswer, broken, recovered, logs, complaints.accepting(accepted));
  }

  /** A step may be the solver itself or any other program, so both kinds of message count. */
  public MessagePatterns ofAnyProgram() {
    return new MessagePatterns(
        List.of(), noAnswer, broken, recovered, List.of(), complaints.withUsual());
  }

  static List<Matcher> matchers(List<Pattern> patterns) {
    return patterns.stream().map(pattern -> pattern.matcher("")).toList();
  }

  static boolean anyFinds(List<Matcher> matchers, String line) {
    for (Matcher matcher : matchers) {
      if (matcher.reset(line).find()) {
        return true;
      }
    }
    return false;
  }
}
