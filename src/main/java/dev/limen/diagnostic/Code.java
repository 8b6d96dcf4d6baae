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

  // What is valid in a study file, but seldom meant.
  PLACEHOLDER_VALUES(DO_NOT_SIGN),
  COMMA_IN_NUMBER(DO_NOT_SIGN),
  ANGLE_IN_DEGREES(DO_NOT_SIGN),
  NOT_A_MARGIN(DO_NOT_SIGN),
  LIMIT_STATE_LEFT_OUT(DO_NOT_SIGN),
  UNUSED_MODEL(DO_NOT_SIGN),
  UNUSED_VARIABLE(CARE),
  UNUSED_SETTING(CARE),
  IMPLAUSIBLE_TARGET(DO_NOT_SIGN),
  LARGE_SCATTER(CARE),
  POOR_FIT(CARE),
  NO_BEST_FIT(DO_NOT_SIGN),
  NARROW_TRUNCATION(DO_NOT_SIGN),
  WRONG_TAIL(DO_NOT_SIGN),
  ONE_PERIOD_ONLY(DO_NOT_SIGN),
  NO_MODEL_FACTOR(DO_NOT_SIGN),
  UNCONFIRMED_RETRY(CARE),

  // What an analysis shows of the study and its model.
  IMPOSSIBLE_VALUE(DO_NOT_SIGN),
  IMPOSSIBLE_PARAMETERS(DO_NOT_SIGN),
  OUTSIDE_DATA(CARE),
  OUTSIDE_TABLE(DO_NOT_SIGN),
  SMALL_SAMPLE(CARE),
  FIELD_TRUNCATED(CARE),
  FAILURE_LIKELY(CARE),
  IDLE_VARIABLE(CARE),
  PEAK_DEPENDS_ON_MESH(CARE),
  MODE_CHANGED(CARE),
  COARSE_MODEL_UNFIT(CARE),
  RUNS_WITHOUT_ANSWER(CARE),
  RUNS_COLLAPSED(CARE),
  DOUBTFUL_COLLAPSE(CARE),
  POINTS_WITHOUT_VALUE(CARE),
  UNLIKELY_EVIDENCE(CARE),

  // How far one method got.
  NOTHING_FAILS(CARE, Scope.METHOD),
  EVERYTHING_FAILS(CARE, Scope.METHOD),
  CASE_WITHOUT_SURFACE(CARE, Scope.METHOD),
  CASES_NOT_SAMPLED(CARE, Scope.METHOD),
  FEW_SAMPLES(CARE, Scope.METHOD),
  WIDE_INTERVAL(CARE, Scope.METHOD),
  SAMPLED_INSTEAD(CARE, Scope.METHOD),
  CURVED_SURFACE(CARE, Scope.METHOD),
  STEPS_NOT_SEEN(DO_NOT_SIGN, Scope.METHOD),
  NOISY_RESPONSE(CARE, Scope.METHOD),
  FURTHER_DESIGN_POINT(CARE, Scope.METHOD),
  FURTHER_HOT_SPOTS(CARE, Scope.METHOD),
  PLACES_NOT_MATCHED(CARE, Scope.METHOD),
  FAILURE_LEFT_OUT(DO_NOT_SIGN, Scope.METHOD),
  NO_ANSWER_NEARER(DO_NOT_SIGN, Scope.METHOD),
  OVERLAP_UNKNOWN(CARE, Scope.METHOD),
  DESIGN_NOT_SETTLED(CARE, Scope.METHOD),
  NO_FRAGILITY_CURVE(CARE, Scope.METHOD),
  POOR_FRAGILITY_FIT(CARE, Scope.METHOD),
  RATE_EXTRAPOLATED(CARE, Scope.METHOD),

  // What a peak or a limit factor holds.
  CAPACITY_NOT_REACHED(CARE),
  EARLIER_PEAK(DO_NOT_SIGN),

  // What a CalculiX output holds.
  LOCAL_AXES(DO_NOT_SIGN),
  PEAK_INSIDE_ELEMENT(DO_NOT_SIGN),
  YIELDED_SECTION(CARE),
  YIELDS_TOO_LATE(DO_NOT_SIGN),
  REAL_PART_ONLY(DO_NOT_SIGN),
  USER_BEAM_FORCES(DO_NOT_SIGN),
  SECTION_FORCE_TOO_HIGH(CARE),
  SHEAR_TOO_LOW(DO_NOT_SIGN),
  MEAN_ACROSS_BORDER(DO_NOT_SIGN),
  KNOT_AT_FIELD_EDGE(CARE),
  PARTLY_PRINTED(DO_NOT_SIGN),
  LINE_WITHIN_WALL(DO_NOT_SIGN),
  NUMBER_ON_CHANGING_MESH(DO_NOT_SIGN),
  SUM_OVER_TIME(CARE),
  COARSE_SWEEP(CARE),
  WIDE_TIME_GAP(CARE),
  INCREMENT_ONLY(DO_NOT_SIGN),

  // What CalculiX gets wrong without a message.
  ELEMENT_FAULT(DO_NOT_SIGN),
  NUMBER_CUT_SHORT(DO_NOT_SIGN),
  HUGE_DISPLACEMENT(CARE),
  LOW_BUCKLING_FACTOR(DO_NOT_SIGN),
  FREE_MOTION(DO_NOT_SIGN),
  SUPPORT_LOST(DO_NOT_SIGN),
  WRONG_RAMP(DO_NOT_SIGN),
  OUT_OF_BALANCE(DO_NOT_SIGN),

  // What a table or a recorder holds.
  FEW_DIGITS(CARE),
  ENVELOPE_MISREAD(DO_NOT_SIGN),
  TIME_COLUMN_UNKNOWN(DO_NOT_SIGN),
  PYTHON_DRIFT(DO_NOT_SIGN),
  PAST_THE_PEAK(DO_NOT_SIGN),
  CUT_LAST_LINE(CARE);

  private enum Scope {
    STUDY,
    METHOD
  }

  private final Severity severity;
  private final Scope scope;

  Code(Severity severity) {
    this(severity, Scope.STUDY);
  }

  Code(Severity severity, Scope scope) {
    this.severity = severity;
    this.scope = scope;
  }

  /** Whether it speaks against every analysis of a study, and not only the one that found it. */
  public boolean concernsStudy() {
    return scope == Scope.STUDY;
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
