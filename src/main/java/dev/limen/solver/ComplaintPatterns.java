package dev.limen.solver;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds and sorts the warnings after which a solver goes on. A complaint is its first line and the
 * lines that continue it, joined by single blanks.
 *
 * @param start matches the first line of a complaint
 * @param continuation matches a line that belongs to the complaint before it, although not indented
 * @param harmless complaints that do not touch the results; these come before the other kinds
 * @param defaulted the solver chose a value that the results depend on
 * @param dropped the solver left out a part of the model
 * @param accepted by the analyst
 */
public record ComplaintPatterns(
    List<Pattern> start,
    List<Pattern> continuation,
    List<Pattern> harmless,
    List<Pattern> defaulted,
    List<Pattern> dropped,
    List<Pattern> accepted) {
  /** For a solver that is not described. A line such as "error = 1e-9" is a result. */
  public static final ComplaintPatterns USUAL =
      new ComplaintPatterns(
          List.of(
              Pattern.compile(
                  "(?i:^\\W*(warning|error)\\b)(?!\\s*[=:]?\\s*[-+]?\\.?\\d\\S*\\s*$)|\\s(WARNING|ERROR|(Runtime|User)?Warning): +\\D")),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of());

  ComplaintPatterns accepting(List<Pattern> patterns) {
    return new ComplaintPatterns(start, continuation, harmless, defaulted, dropped, patterns);
  }

  /** With the complaints of a program that is not described. */
  ComplaintPatterns withUsual() {
    return new ComplaintPatterns(
        Stream.concat(start.stream(), USUAL.start.stream()).toList(),
        continuation,
        harmless,
        defaulted,
        dropped,
        accepted);
  }

  /** Empty for a harmless one. */
  Optional<Complaint> sort(String text) {
    if (finds(harmless, text)) {
      return Optional.empty();
    }
    Complaint.Consequence consequence =
        finds(dropped, text)
            ? Complaint.Consequence.DROPPED
            : finds(defaulted, text)
                ? Complaint.Consequence.DEFAULTED
                : Complaint.Consequence.UNEXPLAINED;
    return Optional.of(new Complaint(consequence, text));
  }

  boolean accepts(Complaint complaint) {
    return finds(accepted, complaint.text());
  }

  /** Leaves out what is accepted, which is applied after a run is stored. */
  String rules() {
    return List.of(start, continuation, harmless, defaulted, dropped).toString();
  }

  private static boolean finds(List<Pattern> patterns, String text) {
    return patterns.stream().anyMatch(pattern -> pattern.matcher(text).find());
  }
}
