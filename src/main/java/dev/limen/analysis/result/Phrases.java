package dev.limen.analysis.result;

import dev.limen.analysis.result.AnalysisResult.TargetCheck;
import dev.limen.analysis.result.UpdatedFigures.LifetimeFigures;
import dev.limen.io.Numbers;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.MethodStatus;
import dev.limen.study.yaml.Spelling;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Results in words. Sampling that saw no failure, or nothing else, gives a bound and no value. */
public final class Phrases {
  public static final List<String> STEP_HEADINGS =
      List.of("beta by then", "Pf", "95% interval", "beta in the step", "Pf", "95% interval");

  private Phrases() {}

  /** {@code 1.52e-3}, or a bound such as {@code below 3.00e-6}. */
  public static String probability(Figures figures) {
    return probability(figures.pf(), figures.interval());
  }

  public static String probability(@Nullable Double pf, @Nullable List<Double> interval) {
    if (pf == null || interval == null || !isBound(pf)) {
      return Numbers.probability(pf);
    }
    String least = Numbers.probability(interval.get(0));
    return pf == 0
        ? "below " + Numbers.probability(interval.get(1))
        : least.equals("1") ? "practically 1" : "above " + least;
  }

  /** {@code 2.964}, or a bound such as {@code above 4.526}. */
  public static String beta(Figures figures) {
    return beta(figures.beta(), figures.pf(), figures.interval());
  }

  public static String beta(
      @Nullable Double beta, @Nullable Double pf, @Nullable List<Double> interval) {
    if (beta != null || pf == null || interval == null) {
      return Numbers.beta(beta);
    }
    return pf == 0 ? "above " + betaAt(interval.get(1)) : "below " + betaAt(interval.get(0));
  }

  /** The index that a probability amounts to. */
  public static String beta(double pf, List<Double> interval) {
    return beta(isBound(pf) ? null : equivalentBeta(pf), pf, interval);
  }

  /** Which of several design points is shown, and what the importance factors then mean. */
  public static String designPointChoice(Figures figures) {
    Figures.PhysicalDesignPoint shown = figures.designPoints().get(figures.shownDesignPoint());
    String start =
        "Of "
            + figures.designPoints().size()
            + " design points, this one, at beta "
            + Numbers.beta(shown.beta())
            + (shown.limitState() == null ? "" : " on " + shown.limitState());
    return shown.share() == null
        ? start + ", is the nearest."
        : start
            + ", has the largest share of Pf: "
            + Numbers.percent(shown.share())
            + ". Importance is weighted over all.";
  }

  public static String betaInterval(List<Double> interval) {
    return betaAt(interval.get(1)) + " to " + betaAt(interval.get(0));
  }

  private static String betaAt(double pf) {
    if (isBound(pf)) {
      return pf == 0 ? "∞" : "-∞";
    }
    return Numbers.beta(equivalentBeta(pf));
  }

  public static double equivalentBeta(double pf) {
    return StandardNormal.inverseSurvival(pf);
  }

  public static boolean isBound(double pf) {
    return pf == 0 || pf == 1;
  }

  /** What an analysis did, to follow its name in a sentence. */
  public static String pastTense(MethodStatus status) {
    return switch (status) {
      case CONVERGED -> "converged";
      case NOT_CONVERGED -> "did not converge";
      case BUDGET_EXHAUSTED -> "ran out of budget";
      case INTERRUPTED -> "was interrupted";
      case FAILED -> "could not be completed";
    };
  }

  public static String lastEstimate(Curve.LastEstimate last) {
    return "Last estimate, not a result: Pf "
        + probability(last.pf(), last.interval())
        + (last.interval() == null ? "" : " (" + Numbers.interval(last.interval()) + ")")
        + ".";
  }

  /** One value of an output. */
  public static String output(@Nullable Double value, AnalysisResult.OutputFigures output) {
    return value == null
        ? "-"
        : output.approximate() ? "about " + Numbers.rounded(value) : Numbers.quantity(value);
  }

  /** The word "failed" is kept for the structure. */
  public static String status(MethodStatus status) {
    return status == MethodStatus.FAILED ? "error" : Spelling.keyword(status);
  }

  /** How the structure stands against the target; empty if that is not judged. */
  public static String structure(StudyResult result) {
    AnalysisResult quoted = result.headline().or(result::bestUnfinished).orElse(null);
    TargetCheck check =
        result.headline().map(AnalysisResult::target).or(result::targetByLastEstimate).orElse(null);
    if (quoted == null || check == null || result.targetBeta() == null) {
      return "";
    }
    String standing =
        switch (check) {
          case PASS -> "meets";
          case FAIL -> "does not meet";
          case UNDECIDED -> "may or may not meet";
        };
    LifetimeFigures life = quoted.update().lifetime();
    return (quoted.overall().converged()
            ? "The structure "
            : "By the last estimate, which is not a result, the structure ")
        + standing
        + " the target beta "
        + Numbers.quantity(result.targetBeta())
        + (life == null ? at(quoted) : " " + life.period())
        + given(quoted)
        + (life == null || !quoted.overall().converged()
            ? ""
            : ". The target " + loss(life, check));
  }

  /** What Pf is for, such as " from year 20 to 50, given the evidence"; often empty. */
  public static String scope(AnalysisResult analysis) {
    LifetimeFigures life = analysis.update().lifetime();
    return (life == null ? at(analysis) : " " + life.span()) + given(analysis);
  }

  /** ", given the evidence", or empty. */
  public static String given(AnalysisResult analysis) {
    return analysis.update().evidence() == null ? "" : ", given the evidence";
  }

  /** The scope as a sentence; empty unless there is evidence, a life or a fragility curve. */
  public static String meaning(AnalysisResult analysis) {
    if (analysis.asksFragility()) {
      return "Pf and beta are for "
          + (analysis.limitStates().size() > 1 ? "the system of limit states" : "failure")
          + scope(analysis)
          + ".";
    }
    if (analysis.update().lifetime() != null) {
      return "Pf and beta are for any failure" + scope(analysis) + ".";
    }
    return given(analysis).isEmpty()
        ? ""
        : "Pf and beta are those" + at(analysis) + " given the evidence.";
  }

  /** The step by which an annual target is judged. */
  public static String worstStep(LifetimeFigures life) {
    var worst =
        Collections.max(
            life.remaining(), Comparator.comparing(step -> step.annualInterval().get(1)));
    return "the worst step, to %s, has beta %s"
        .formatted(life.when(worst.time()), beta(worst.annualPf(), worst.annualInterval()));
  }

  /** When the target is lost, in a life that stands so against it. */
  public static String loss(LifetimeFigures life, TargetCheck check) {
    Double lost = life.targetLostAt();
    Double doubted = life.targetMayBeLostAt();
    if (doubted == null) {
      return "holds up to " + life.when(life.to());
    }
    if (lost == null || check != TargetCheck.FAIL) {
      return "may be lost from " + life.when(doubted);
    }
    String sooner = doubted < lost ? ", possibly from " + life.when(doubted) : "";
    return "is lost at " + life.when(lost) + sooner;
  }

  /** A step's time, and then its figures under {@link #STEP_HEADINGS}. */
  public static List<String> cells(UpdatedFigures.LifetimePoint step) {
    return List.of(
        Numbers.quantity(step.time()),
        beta(step.pf(), step.interval()),
        probability(step.pf(), step.interval()),
        Numbers.interval(step.interval()),
        beta(step.annualPf(), step.annualInterval()),
        probability(step.annualPf(), step.annualInterval()),
        Numbers.interval(step.annualInterval()));
  }

  /** Such as " at k = 1.1"; empty if the analysis varied no constant. */
  public static String at(AnalysisResult analysis) {
    return analysis.coversHazard()
        ? " in one year"
        : analysis.setting().isEmpty() ? "" : " at " + analysis.setting();
  }

  /** A constant's name in lower-case words. */
  public static String words(Enum<?> constant) {
    return (constant instanceof MethodStatus status ? status(status) : Spelling.keyword(constant))
        .replace('_', ' ');
  }

  /** A count with its thousands set off. */
  public static String whole(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String count(long count, String noun) {
    return whole(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** The text with a full stop, unless it has an end. */
  public static String sentence(String text) {
    String line = text.strip();
    return line.isEmpty() || ".!?".indexOf(line.charAt(line.length() - 1)) >= 0 ? line : line + ".";
  }
}
