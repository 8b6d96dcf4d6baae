package dev.limen.cli;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.AuditRecord;
import dev.limen.analysis.result.Cost;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.Figures;
import dev.limen.analysis.result.FragilityResult;
import dev.limen.analysis.result.LimitStateResult;
import dev.limen.analysis.result.Optimum;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.ResultFolder;
import dev.limen.analysis.result.StudyResult;
import dev.limen.analysis.result.Trust;
import dev.limen.analysis.result.UpdatedFigures;
import dev.limen.analysis.result.VariableSummary;
import dev.limen.analysis.result.Verdict;
import dev.limen.io.Numbers;
import dev.limen.io.TextFiles;
import dev.limen.study.yaml.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A study's results in a few lines of text. */
final class Summary {
  static final List<String> RESULT_HEADINGS = List.of("status", "beta", "Pf", "95% interval");
  private static final int MOST_VARIABLES = 12;
  private static final int MOST_HOT_SPOTS = 5;
  private static final int LIFE_STEPS_SHOWN = 10;

  private final StudyResult study;
  private final StringBuilder text = new StringBuilder();

  private Summary(StudyResult study) {
    this.study = study;
  }

  static String of(StudyResult study, ResultFolder folder) {
    Summary summary = new Summary(study);
    study.analyses().forEach(summary::analysis);
    Verdict verdict = study.verdict();
    verdict.disagreements().forEach(summary::warning);
    TextTable files = new TextTable();
    if (!Phrases.structure(study).isEmpty()) {
      files.row("Structure", Phrases.structure(study));
    }
    files.row("Verdict", verdict.level().sentence());

    verdict.reservations().stream()
        .filter(unused -> verdict.level() != Trust.NO_RESULT)
        .map(
            reason ->
                study.analyses().stream()
                        .flatMap(each -> each.diagnostics().stream())
                        .anyMatch(shown -> shown.equals(reason.source()))
                    ? "See the warnings above."
                    : reason.text())
        .distinct()
        .forEach(reason -> files.row("", "- " + reason));
    Optional.ofNullable(study.audit().time())
        .map(AuditRecord.WorkerTime::advice)
        .ifPresent(advice -> files.row("Time", advice));
    files.row("Report", folder.reportFile());
    if (study.designPointDeck() != null) {
      files.row("Design point deck", folder.path().resolve(study.designPointDeck()));
    }
    return summary.text.append(files).toString();
  }

  /** A result under {@link #RESULT_HEADINGS}. */
  static List<String> cells(LimitStateResult result) {
    Figures figures = result.figures();
    return List.of(
        Phrases.status(result.status()),
        Numbers.beta(figures.beta()),
        Numbers.probability(figures.pf()),
        Numbers.interval(figures.interval()));
  }

  private void analysis(AnalysisResult analysis) {
    LimitStateResult limitState = analysis.overall();
    text.append(study.study()).append(", ").append(analysis.label()).append(": ");
    text.append(Phrases.status(limitState.status())).append('\n');
    text.append(limitState.best().pf() == null ? "" : Phrases.meaning(analysis).indent(2));
    String message = limitState.message() == null ? "" : limitState.message().indent(2);
    text.append(
        limitState.lastEstimate() == null
            ? message + figures(analysis)
            : figures(analysis) + message);
    evidence(analysis.update().evidence());
    life(analysis.update().lifetime());
    fragility(analysis);
    limitStates(analysis.asksFragility() ? Map.of() : analysis.limitStates());
    if (analysis.sweep() != null) {
      curve(analysis.sweep());
    }
    String mean = analysis.update().evidence() == null ? "mean" : "prior mean";
    designPoint(limitState.figures(), study.variablesOf(analysis), mean);
    outputs(analysis);
    hotSpots(limitState.figures());
    values(limitState.figures());
    analysis.warnings().forEach(this::warning);
    text.append('\n');
  }

  private TextTable figures(AnalysisResult analysis) {
    TextTable table = new TextTable();
    LimitStateResult limitState = analysis.overall();
    Curve solved = analysis.solve();

    if (solved != null && solved.value() != null) {
      table.row(solved.constant(), Numbers.quantity(solved.value()) + " meets the target");
    }
    Optimum optimum = analysis.optimize();
    if (optimum != null) {
      table
          .row(limitState.converged() ? "Design" : "Best design", analysis.setting())
          .row("Objective", Numbers.quantity(optimum.objective()));
    }
    if (analysis.sweep() != null) {
      table.row("At", analysis.setting() + ", the study's own value");
    }
    if (limitState.converged()) {
      table.row("Pf", probability(limitState.figures()));
      Double system = limitState.figures().details().get("system_beta");
      String forAll =
          system == null
              ? ""
              : " at the nearest design point, " + Numbers.beta(system) + " for them all";
      table.row("beta", Phrases.beta(limitState.figures()) + forAll);
    } else if (limitState.lastEstimate() != null) {
      table.row("Last estimate", "Pf " + probability(limitState.lastEstimate()) + ", not a result");
      table.row("beta", Phrases.beta(limitState.lastEstimate()) + ", not a result");
      study
          .targetByLastEstimate()
          .filter(unused -> study.bestUnfinished().equals(Optional.of(analysis)))
          .ifPresent(
              check -> table.row("Target", Spelling.keyword(check) + " by the last estimate"));
    }
    Double target = study.targetBeta();
    UpdatedFigures.PriorFigures prior = analysis.update().prior();
    if (prior != null) {
      String pf = ", Pf " + Phrases.probability(prior.pf(), prior.interval());
      table.row("Before the evidence", "beta " + Phrases.beta(prior.pf(), prior.interval()) + pf);
    }
    if (analysis.target() != null && target != null) {
      String verdict = Spelling.keyword(analysis.target());
      UpdatedFigures.LifetimeFigures life = analysis.update().lifetime();
      String worst = life != null && life.hasAnnualTarget() ? ": " + Phrases.worstStep(life) : "";
      String period = life == null ? "" : " " + life.period() + worst;
      table.row("Target", verdict + " against beta " + Numbers.quantity(target) + period);
      if (life != null) {
        table.row("", "It " + Phrases.loss(life, analysis.target()));
      }
    }
    return table.row("Cost", cost(analysis.cost()));
  }

  private static String probability(Figures figures) {
    List<Double> interval = figures.interval();
    Double pf = figures.pf();
    boolean twoSided = interval != null && pf != null && pf > 0 && pf < 1;
    return Phrases.probability(figures)
        + (twoSided ? " (95% interval " + Numbers.interval(interval) + ")" : "");
  }

  private String cost(Cost cost) {
    String evaluations = Numbers.count(cost.evaluations(), "evaluation");
    if (!study.hasSolver()) {
      return evaluations;
    }
    String runs =
        Numbers.count(cost.solverRuns(), "solver run")
            + (cost.coarseRuns() == null ? "" : " (" + cost.coarseRuns() + " coarse)");
    return "%s: %s, %s from the store, %s without an answer"
        .formatted(evaluations, runs, cost.cacheHits(), cost.failedRuns());
  }

  private void evidence(@Nullable List<UpdatedFigures.EvidenceFigures> evidence) {
    if (evidence != null && !evidence.isEmpty()) {
      TextTable table = new TextTable().row("observation", "predicted", "observed", "chance");
      evidence.forEach(each -> table.row(each.cells().stream().map(TextFiles::printable).toList()));
      text.append('\n').append(table);
    }
  }

  /** Evenly spaced steps, with the first, the last and the one in which the target is lost. */
  private void life(UpdatedFigures.@Nullable LifetimeFigures life) {
    if (life == null || life.points().isEmpty()) {
      return;
    }
    List<UpdatedFigures.LifetimePoint> points = life.remaining();
    int stride = (points.size() + LIFE_STEPS_SHOWN - 1) / LIFE_STEPS_SHOWN;
    TextTable table = new TextTable().row(life.constant(), Phrases.STEP_HEADINGS);
    for (int i = 0; i < points.size(); i++) {
      if (i == 0
          || (points.size() - 1 - i) % stride == 0
          || Objects.equals(life.targetLostAt(), points.get(i).time())) {
        table.row(Phrases.cells(points.get(i)));
      }
    }
    text.append('\n').append(table);
  }

  private void fragility(AnalysisResult analysis) {
    FragilityResult curves = analysis.fragility();
    if (curves != null && curves.table().get(0).size() > 1) {
      TextTable table = new TextTable();
      curves.table().forEach(table::row);
      text.append(analysis.overall().converged() ? "\n" : "\n  Last estimates, not results:\n")
          .append(table);
    }
  }

  private void limitStates(Map<String, LimitStateResult> named) {
    if (named.isEmpty()) {
      return;
    }
    TextTable table = new TextTable().row("limit state", "status", "beta", "Pf");
    named.forEach(
        (name, part) -> {
          String pf = part.message() == null ? probability(part.figures()) : part.message();
          table.row(name, Phrases.status(part.status()), Numbers.beta(part.figures().beta()), pf);
        });
    text.append('\n').append(table);
  }

  private void curve(Curve curve) {
    TextTable table = new TextTable().row(curve.constant(), RESULT_HEADINGS);
    for (Curve.CurvePoint point : curve.points()) {
      table.row(
          Numbers.quantity(point.value()),
          Phrases.status(point.status()),
          Numbers.beta(point.beta()),
          Numbers.probability(point.pf()),
          point.lastEstimate() == null
              ? Numbers.interval(point.interval())
              : Phrases.lastEstimate(point.lastEstimate()));
    }
    text.append('\n').append(table);
  }

  private void outputs(AnalysisResult analysis) {
    if (analysis.outputs() != null) {
      TextTable table = new TextTable().row("output", "at the means", "at the design point");
      analysis.outputs().entrySet().stream()
          .limit(MOST_VARIABLES)
          .forEach(
              each ->
                  table.row(
                      TextFiles.printable(each.getValue().label(each.getKey())),
                      Phrases.output(each.getValue().atMeans(), each.getValue()),
                      Phrases.output(each.getValue().atDesignPoint(), each.getValue()),
                      note(each.getValue().note())));
      text.append('\n').append(table);
    }
  }

  private static String note(@Nullable String written) {
    return written == null ? "" : TextFiles.printable(written);
  }

  private void values(Figures figures) {
    if (figures.valueShares() != null) {
      TextTable table = new TextTable().row("variable", "value", "share of Pf");
      figures
          .valueShares()
          .forEach(
              (name, values) ->
                  values.stream()
                      .sorted(Comparator.comparingDouble(value -> -value.share()))
                      .limit(MOST_HOT_SPOTS)
                      .forEach(
                          value -> table.row(name, value.value(), Numbers.percent(value.share()))));
      text.append('\n').append(table);
    }
  }

  private void designPoint(Figures figures, List<VariableSummary> variables, String mean) {
    Map<String, Double> point = figures.designPoint();
    Map<String, Double> importance = figures.importance();
    if (point == null || importance == null) {
      return;
    }
    Map<String, Double> factors = Objects.requireNonNullElse(figures.partialFactors(), Map.of());
    TextTable table =
        new TextTable()
            .row(
                "variable",
                "distribution",
                mean,
                "design point",
                "importance",
                factors.isEmpty() ? "" : "partial factor");
    List<VariableSummary> ranked = new ArrayList<>(variables);
    ranked.sort(
        Comparator.comparingLong(v -> -Math.round(1000 * importance.getOrDefault(v.name(), 0.0))));
    for (VariableSummary variable : ranked.subList(0, Math.min(ranked.size(), MOST_VARIABLES))) {
      table.row(
          TextFiles.printable(variable.label()),
          Objects.requireNonNullElse(variable.distribution(), "-"),
          variable.statistics().get(0),
          variable.format(point.getOrDefault(variable.name(), Double.NaN)),
          Numbers.percent(importance.getOrDefault(variable.name(), 0.0)),
          factors.containsKey(variable.name()) ? Numbers.beta(factors.get(variable.name())) : "",
          note(variable.note()));
    }
    if (point.size() > MOST_VARIABLES) {
      table.row("and " + (point.size() - MOST_VARIABLES) + " more in the report");
    }
    text.append('\n').append(table);
    if (figures.designPoints().size() > 1) {
      text.append(Phrases.designPointChoice(figures).indent(2));
    } else if (figures.designPoints().get(0).limitState() != null) {
      text.append("  The design point lies on ")
          .append(figures.designPoints().get(0).limitState())
          .append(".\n");
    }
  }

  private void hotSpots(Figures figures) {
    if (figures.hotSpots() == null) {
      return;
    }
    TextTable table = new TextTable().row("output", "hot spot", "share of Pf");
    figures
        .hotSpots()
        .forEach(
            (output, spots) -> {
              spots.stream()
                  .limit(MOST_HOT_SPOTS)
                  .forEach(spot -> table.row(output, spot.place(), Numbers.percent(spot.share())));
              if (spots.size() > MOST_HOT_SPOTS) {
                table.row(output, "and " + (spots.size() - MOST_HOT_SPOTS) + " more in the report");
              }
            });
    text.append('\n').append(table);
  }

  private void warning(String warning) {
    text.append("  warning: ").append(warning).append('\n');
  }
}
