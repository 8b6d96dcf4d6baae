package dev.limen.report;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.AuditRecord;
import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.FragilityResult;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.Trust;
import dev.limen.analysis.result.UpdatedFigures;
import dev.limen.analysis.result.Verdict;
import dev.limen.io.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** The top of the page: the result, its cost, and whether it can be trusted. */
record FirstScreen(
    String study,
    String byline,
    List<Block> question,
    List<Tile> tiles,
    String structure,
    Trust trust,
    String judgement,
    List<String> reasons,
    List<String> disagreements) {

  private static final double SAME_BETA = 0.002;

  /** One large figure. */
  record Tile(String id, String title, String value, String detail, Tone tone) {
    Tile asLastEstimate() {
      return new Tile(id, title, value, "last estimate, not a result; " + detail, Tone.UNSURE);
    }
  }

  /** The colour of a figure. */
  enum Tone {
    PLAIN,
    ABSENT,
    GOOD,
    UNSURE,
    BAD
  }

  static FirstScreen of(StudyResult result, Verdict verdict) {
    Optional<AnalysisResult> quoted = result.headline().or(result::bestUnfinished);
    Figures figures = quoted.map(a -> a.overall().best()).orElse(Figures.NONE);
    String scope = quoted.map(Phrases::scope).orElse("");
    List<Tile> tiles = new ArrayList<>(List.of(probability(figures, scope), beta(figures, scope)));
    UpdatedFigures update = quoted.map(AnalysisResult::update).orElse(UpdatedFigures.NONE);
    UpdatedFigures.PriorFigures prior = update.prior();
    if (prior != null) {
      String beta = Phrases.beta(prior.pf(), prior.interval());
      String pf = "Pf " + Phrases.probability(prior.pf(), prior.interval());
      tiles.add(new Tile("prior", "β before the evidence", beta, pf, Tone.PLAIN));
    }
    if (result.bestUnfinished().isPresent()) {
      tiles.replaceAll(Tile::asLastEstimate);
    }
    if (result.targetBeta() != null) {
      String period = update.lifetime() == null ? "" : " " + update.lifetime().period();
      String title = "Structure: target β ≥ " + Numbers.quantity(result.targetBeta()) + period;
      tiles.add(target(title, result, verdict));
    }
    List<Tile> rates = FragilitySection.leading(result).map(FirstScreen::rates).orElse(List.of());
    if (!rates.isEmpty() && quoted.filter(AnalysisResult::coversHazard).isPresent()) {
      tiles.remove(0);
    }
    tiles.addAll(0, rates);
    tiles.add(cost(result));
    return new FirstScreen(
        result.study(),
        byline(result),
        QuestionBlocks.of(result),
        tiles,
        Phrases.sentence(Phrases.structure(result)),
        verdict.level(),
        verdict.level().sentence(),
        verdict.grounds(),
        verdict.disagreements());
  }

  private static List<Tile> rates(AnalysisResult analysis) {
    List<Tile> tiles = new ArrayList<>();
    Objects.requireNonNull(analysis.fragility())
        .states()
        .forEach(
            (name, state) -> {
              Double rate = state.figures().annualRate();
              List<Double> ends = state.figures().annualRateInterval();
              if (rate != null) {
                String detail =
                    (ends == null ? "" : "95%: " + Numbers.interval(ends) + "; ")
                        + Numbers.probability(-Math.expm1(-50 * rate))
                        + " in 50 years";
                Tile tile =
                    new Tile(
                        "rate" + (tiles.isEmpty() ? "" : tiles.size()),
                        "Annual rate" + (name.equals(FragilityResult.LONE) ? " of " : ": ") + name,
                        state.describeRate(),
                        detail,
                        Tone.PLAIN);
                tiles.add(analysis.overall().converged() ? tile : tile.asLastEstimate());
              }
            });
    return tiles;
  }

  private static String byline(StudyResult result) {
    AuditRecord audit = result.audit();
    String model =
        audit.solvers() != null
            ? audit.solvers().size() + " models"
            : audit.solver() == null ? "formula" : audit.solver().adapter() + " model";
    return String.join(
        " · ",
        model,
        Phrases.count(result.variables().size(), "random variable"),
        audit.started().split("T", 2)[0],
        "Limen " + audit.limenVersion());
  }

  private static Tile probability(Figures figures, String at) {
    String title = "Failure probability Pf" + at;
    if (figures.pf() == null) {
      return new Tile("pf", title, "No result", "no analysis converged", Tone.ABSENT);
    }
    String detail =
        figures.interval() == null
            ? "no interval is known"
            : "95%: " + Numbers.interval(figures.interval());
    return new Tile("pf", title, Phrases.probability(figures), detail, Tone.PLAIN);
  }

  private static Tile beta(Figures figures, String scope) {
    String title = "Reliability index β" + scope;
    if (figures.pf() == null) {
      return new Tile("beta", title, "No result", "", Tone.ABSENT);
    }
    List<String> details = new ArrayList<>();
    if (figures.beta() != null && !Phrases.isBound(figures.pf())) {
      double equivalent = Phrases.equivalentBeta(figures.pf());
      if (Math.abs(equivalent - figures.beta()) > SAME_BETA) {
        details.add("to the nearest design point; Pf amounts to " + Numbers.beta(equivalent));
      }
    }
    if (figures.interval() != null) {
      details.add("95%: " + Phrases.betaInterval(figures.interval()));
    }
    return new Tile("beta", title, Phrases.beta(figures), String.join("; ", details), Tone.PLAIN);
  }

  private static Tile target(String title, StudyResult result, Verdict verdict) {
    AnalysisResult headline = result.headline().orElse(null);
    Curve solve = headline == null ? null : headline.solve();
    if (solve != null && solve.value() != null) {
      String detail = "the value of " + solve.constant() + " that meets it";
      return new Tile("target", title, Numbers.quantity(solve.value()), detail, Tone.PLAIN);
    }
    if (headline == null || headline.target() == null) {
      return new Tile(
          "target",
          title,
          "Not judged",
          result
              .targetByLastEstimate()
              .map(check -> Phrases.words(check) + " by the last estimate")
              .orElse(""),
          Tone.ABSENT);
    }
    UpdatedFigures.LifetimeFigures life = headline.update().lifetime();
    String basis =
        life != null && life.hasAnnualTarget()
            ? Phrases.worstStep(life)
            : headline.overall().figures().interval() == null
                ? "by the approximation alone"
                : "over the whole interval";
    Tone pass = verdict.level() == Trust.TRUSTED ? Tone.GOOD : Tone.UNSURE;
    String passBasis = verdict.level() == Trust.DO_NOT_SIGN ? "but the result is in doubt" : basis;
    return switch (headline.target()) {
      case PASS -> new Tile("target", title, "Pass", passBasis, pass);
      case FAIL -> new Tile("target", title, "Fail", basis, Tone.BAD);
      case UNDECIDED ->
          new Tile("target", title, "Undecided", "the interval lies on both sides", Tone.UNSURE);
    };
  }

  private static Tile cost(StudyResult result) {

    String time = "in " + Numbers.duration(result.audit().seconds());
    if (!result.hasSolver()) {
      String detail = time + "; no solver is needed";
      return new Tile("cost", "Evaluations", total(result, Cost::evaluations), detail, Tone.PLAIN);
    }
    String detail = time + "; " + total(result, Cost::cacheHits) + " saved by reuse";
    return new Tile(
        "cost", "Solver runs spent", total(result, Cost::solverRuns), detail, Tone.PLAIN);
  }

  private static String total(StudyResult result, ToLongFunction<Cost> count) {
    return Phrases.whole(
        result.analyses().stream().map(AnalysisResult::cost).mapToLong(count).sum());
  }
}
