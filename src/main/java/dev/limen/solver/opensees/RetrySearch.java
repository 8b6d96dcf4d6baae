package dev.limen.solver.opensees;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Looks through the lines of a Tcl or Python script for a step that is tried again: a branch on the
 * failure of {@code analyze} that analyses again, or changes the method or the step and goes on.
 */
final class RetrySearch {
  private static final Pattern ANALYZE = Pattern.compile("\\banalyze[ (]");
  private static final Pattern KEPT_OUTCOME =
      Pattern.compile("\\bset +(\\w+) +\\[|(\\w+) *= *[\\w.]*\\w\\(");
  private static final Pattern BRANCH = Pattern.compile("\\b(if|elseif|elif|while)\\b");
  private static final Pattern ON_SUCCESS = Pattern.compile("(?:==|>=) *0\\b|\\bnot \\w|! *[$\\[]");
  private static final Pattern ELSE = Pattern.compile("\\belse\\b");
  private static final Pattern CHANGE =
      Pattern.compile(
          "\\b(?:analyze|algorithm|test|integrator)[ (]|/ *[2-9]|[*/]= |\\* *0?\\.\\d|\\bcontinue\\b");
  private static final Pattern LEAVES =
      Pattern.compile("\\b(?:break|exit|error|return|raise|quit)\\b");
  private static final Pattern PROCEDURE = Pattern.compile("^\\s*(?:proc|def) +([\\w:]+)");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"|'[^']*+'|#.*");

  private final List<String> lines;
  private final Set<String> outcomes = new HashSet<>(Set.of("analyze"));
  private final Set<String> analysing = new HashSet<>();

  RetrySearch(List<String> script) {
    lines = script.stream().map(line -> QUOTED.matcher(line).replaceAll("\"\"")).toList();
    String procedure = "";
    for (String line : lines) {
      Matcher head = PROCEDURE.matcher(line);
      procedure = head.find() ? head.group(1) : procedure;
      if (ANALYZE.matcher(line).find() && !procedure.isEmpty()) {
        analysing.add(procedure);
      }
    }
    outcomes.addAll(analysing);
    for (String line : lines) {
      Matcher kept = KEPT_OUTCOME.matcher(line);
      if (kept.find() && names(line.substring(kept.start()), outcomes)) {
        outcomes.add(kept.group(kept.group(1) != null ? 1 : 2));
      }
    }
  }

  /** The line of the first branch that retries, from 1. */
  OptionalInt firstRetry() {
    return IntStream.range(0, lines.size())
        .filter(this::retries)
        .map(index -> index + 1)
        .findFirst();
  }

  private boolean retries(int index) {
    Matcher branch = BRANCH.matcher(lines.get(index));
    if (!branch.find()) {
      return false;
    }
    String rest = lines.get(index).substring(branch.end());
    String[] parts = rest.split("\\}\\s*(?:then\\s*)?\\{|(?<!:):(?!:)", 2);
    if (!names(parts[0], outcomes)) {
      return false;
    }
    boolean braces = rest.contains("{");
    String[] arms = ELSE.split((parts.length > 1 ? parts[1] : "") + "\n" + body(index, braces), 2);
    boolean onSuccess = ON_SUCCESS.matcher(parts[0]).find();
    if (onSuccess && (arms.length == 1 || branch.group().equals("while"))) {
      return false;
    }
    String onFailure = arms[onSuccess ? 1 : 0];
    return ANALYZE.matcher(onFailure).find()
        || names(onFailure, analysing)
        || (CHANGE.matcher(onFailure).find() && !onlyLeaves(onFailure));
  }

  private static boolean onlyLeaves(String arm) {
    return LEAVES.matcher(arm).find() && !BRANCH.matcher(arm).find();
  }

  /** The lines after a branch's head, to the end of its last arm. */
  private String body(int head, boolean braces) {
    StringBuilder body = new StringBuilder();
    int open = openBraces(lines.get(head).replaceFirst("^\\s*\\}", ""));
    for (String line : lines.subList(head + 1, lines.size())) {
      int deeper = indent(line) - indent(lines.get(head));
      boolean inside =
          braces
              ? open > 0
              : line.isBlank() || deeper > 0 || (deeper == 0 && line.strip().startsWith("else"));
      if (!inside) {
        break;
      }
      open += openBraces(line);
      body.append(line).append('\n');
    }
    return body.toString();
  }

  private static int openBraces(String line) {
    return line.replace("}", "").length() - line.replace("{", "").length();
  }

  private static int indent(String line) {
    return line.length() - line.stripLeading().length();
  }

  private static boolean names(String text, Set<String> words) {
    return Arrays.stream(text.split("\\W+")).anyMatch(words::contains);
  }
}
