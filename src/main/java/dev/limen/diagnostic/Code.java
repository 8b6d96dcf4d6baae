package dev.limen.diagnostic;

import static dev.limen.diagnostic.Severity.CARE;
import static dev.limen.diagnostic.Severity.DO_NOT_SIGN;

import java.util.Arrays;
import java.util.Locale;

/** The kinds of finding. Stored runs and results hold these names, so none is ever renamed. */
public enum Code {
  // What an earlier or a later release wrote.
  UNCLASSIFIED(CARE),
  UNKNOWN(DO_NOT_SIGN),

  // What a solver says of its run, and what the store says of an old one.
  SOLVER_MESSAGE(CARE),
  SOLVER_DEFAULT(CARE),
  MODEL_PART_DROPPED(DO_NOT_SIGN),
  MESSAGES_THINNED(CARE),
  RUNS_OLDER_THAN_FILE(CARE),
  RUNS_NOT_READ_AGAIN(CARE),

  // What a CalculiX output holds.
  LOCAL_AXES(DO_NOT_SIGN),
  PEAK_INSIDE_ELEMENT(DO_NOT_SIGN),
  YIELDED_SECTION(CARE),
  REAL_PART_ONLY(DO_NOT_SIGN),
  USER_BEAM_FORCES(DO_NOT_SIGN),
  NUMBER_ON_CHANGING_MESH(DO_NOT_SIGN),
  SUM_OVER_TIME(CARE),

  // What CalculiX gets wrong without a message.
  NUMBER_CUT_SHORT(DO_NOT_SIGN),
  HUGE_DISPLACEMENT(CARE),
  LOW_BUCKLING_FACTOR(DO_NOT_SIGN),
  SUPPORT_LOST(DO_NOT_SIGN),
  OUT_OF_BALANCE(DO_NOT_SIGN),

  // What a table or a recorder holds.
  FEW_DIGITS(CARE),
  ENVELOPE_MISREAD(DO_NOT_SIGN),
  PAST_THE_PEAK(DO_NOT_SIGN),
  CUT_LAST_LINE(CARE);

  private final Severity severity;

  Code(Severity severity) {
    this.severity = severity;
  }

  /** The code with this {@link #keyword}; {@link #UNKNOWN} if only a later release has it. */
  public static Code named(String keyword) {
    return Arrays.stream(values())
        .filter(code -> code.keyword().equals(keyword))
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** The name as files spell it. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** That of such a finding, unless its circumstances call for another. */
  public Severity severity() {
    return severity;
  }
}
