package dev.limen.analysis;

import dev.limen.analysis.result.AnalysisResult.ConvergenceStep;
import dev.limen.execution.RunSettings;
import dev.limen.expression.Formulas;
import dev.limen.io.BadInputException;
import dev.limen.model.StudyStoppedException;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.Iteration;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.Monitor;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Calls an analysis's method on each limit state and on their system. Whatever ends it is kept. */
final class MethodRunner {
  /** The trace keeps every estimate at first, and later one for each 2% more runs. */
  private static final double TRACE_GROWTH = 1.02;

  private final Study study;
  private final Analysis analysis;
  private final StudyModel model;
  private final EvaluationLog evaluations;
  private final StudyLog log;
  private volatile MethodCall current = new MethodCall("");
  private StudyStatus studyStatus = StudyStatus.CONVERGED;

  MethodRunner(
      Study study, Analysis analysis, StudyModel model, EvaluationLog evaluations, StudyLog log) {
    this.study = study;
    this.analysis = analysis;
    this.model = model;
    this.evaluations = evaluations;
    this.log = log;
  }

  /** Of the call that is running, or ran last; from any thread. */
  @Nullable Estimate latestEstimate() {
    return current.latest;
  }

  /** How many more evaluations that call expects; negative if it cannot tell. */
  long evaluationsLeft() {
    return current.expectedTotal - evaluations.total();
  }

  /** The worst way in which a call was stopped from outside. */
  StudyStatus studyStatus() {
    return studyStatus;
  }

  static MethodResult notStarted(StudyStatus cause) {
    return MethodResult.of(
        new MethodOutcome(cause.status(), null, 0, "Not started: the study had ended."));
  }

  /** Assesses the study at one set of constants. */
  MethodResult assess(Formulas formulas, WarmStarts starts, String subject) {
    Function<List<String>, LimitState> limitStates = model.limitStates(formulas, evaluations);
    if (!formulas.hasNamedLimitStates()) {
      return call(limitStates.apply(formulas.limitStateNames()), starts, subject);
    }
    Map<String, MethodResult> named = new LinkedHashMap<>();
    for (String name : formulas.limitStateNames()) {
      LimitState alone = limitStates.apply(List.of(name));
      named.put(name, call(alone, starts.of(name), subject + name + ": "));
    }
    MethodResult first = named.values().iterator().next();
    if (named.size() == 1) {
      return first.withLimitStates(named);
    }
    MethodResult system =
        analysis.methodName().isLocal() || studyStatus.halts()
            ? FirstOrderSystem.of(named, studyStatus, evaluations::warn)
            : call(
                limitStates.apply(formulas.limitStateNames()),
                starts,
                subject,
                errorOfSum(named.values()));
    return system.withLimitStates(named);
  }

  private MethodResult call(LimitState limitState, WarmStarts starts, String subject) {
    return call(limitState, starts, subject, OptionalDouble.empty());
  }

  private MethodResult call(
      LimitState limitState, WarmStarts starts, String subject, OptionalDouble errorOfParts) {
    if (studyStatus.halts()) {
      return notStarted(studyStatus);
    }
    current = new MethodCall(subject);

    RunSettings run = study.run();
    var context =
        new MethodContext(
            run.seed(),
            run.workers(),
            starts.designPoints(),
            starts.bracket(),
            errorOfParts,
            current);
    try {
      MethodOutcome outcome = analysis.method().run(limitState, context);
      model.requireSomeAnswer();
      return current.ended(outcome);
    } catch (StudyStoppedException stopped) {
      return stopped(StudyStatus.of(stopped), stopped);
    } catch (BadInputException badInput) {
      return stopped(StudyStatus.BAD_INPUT, badInput);
    } catch (OutOfMemoryError exhausted) {
      return current.cutOff(
          MethodStatus.FAILED,
          "Java ran out of memory. Ask for fewer samples, or set JAVA_OPTS=-Xmx8g or more.");
    } catch (RuntimeException fault) {
      StringWriter trace = new StringWriter();
      fault.printStackTrace(new PrintWriter(trace));
      log.detail(trace.toString());
      return current.cutOff(
          MethodStatus.FAILED,
          "The method stopped on a fault ("
              + fault
              + "). Try another method; the log has details.");
    }
  }

  /** Empty unless each has an interval. */
  private static OptionalDouble errorOfSum(Collection<MethodResult> parts) {
    double sum = 0;
    double error = 0;
    for (MethodResult part : parts) {
      Interval interval = part.result().map(Estimate::interval).orElse(null);
      if (interval == null) {
        return OptionalDouble.empty();
      }
      sum += part.result().orElseThrow().pf();
      error = Math.hypot(error, (interval.upper() - interval.lower()) / 2);
    }
    return OptionalDouble.of(sum > 0 ? error / sum : 0);
  }

  private MethodResult stopped(StudyStatus how, RuntimeException cause) {
    studyStatus = studyStatus.worse(how);
    return current.cutOff(how.status(), String.valueOf(cause.getMessage()));
  }

  /** Follows one call of the method, so that its work so far survives however it ends. */
  private final class MethodCall implements Monitor {
    /** Starts each message, to tell this call from others of the analysis. */
    private final String subject;

    private final List<Iteration> history = new ArrayList<>();
    private final List<ConvergenceStep> trace = new ArrayList<>();
    private volatile @Nullable Estimate latest;
    private volatile long expectedTotal = -1;

    MethodCall(String subject) {
      this.subject = subject;
    }

    @Override
    public void estimate(Estimate estimate) {
      latest = estimate;
      if (trace.isEmpty()
          || evaluations.runsUsed() >= TRACE_GROWTH * trace.get(trace.size() - 1).runs()) {
        trace(estimate);
      }
      model.stop().throwIfRequested();
    }

    private void trace(Estimate estimate) {
      long runs = evaluations.runsUsed();
      trace.removeIf(step -> step.runs() == runs);
      trace.add(new ConvergenceStep(runs, estimate.pf(), ResultConverter.interval(estimate)));
    }

    @Override
    public void iteration(Iteration iteration) {
      history.add(iteration);
    }

    @Override
    public void warn(String warning) {
      evaluations.warn(subject + warning);
    }

    @Override
    public void announce(String news) {
      log.line(subject + news);
    }

    @Override
    public void expect(long more) {
      expectedTotal = evaluations.total() + more;
    }

    MethodResult ended(MethodOutcome outcome) {
      Optional.ofNullable(outcome.estimate()).ifPresent(this::trace);
      return new MethodResult(outcome, history, trace, Map.of());
    }

    MethodResult cutOff(MethodStatus status, String message) {
      return ended(new MethodOutcome(status, latest, history.size(), message));
    }
  }
}
