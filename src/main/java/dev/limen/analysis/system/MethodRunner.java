package dev.limen.analysis.system;

import dev.limen.analysis.binding.EvaluationLog;
import dev.limen.analysis.binding.StudyModel;
import dev.limen.analysis.result.AnalysisResult.ConvergenceStep;
import dev.limen.analysis.result.MethodResult;
import dev.limen.analysis.result.ResultConverter;
import dev.limen.analysis.result.StudyLog;
import dev.limen.analysis.result.StudyStatus;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.execution.Replay;
import dev.limen.execution.RunSettings;
import dev.limen.io.BadInputException;
import dev.limen.model.StudyStoppedException;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Iteration;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.Monitor;
import dev.limen.reliability.RunForecast;
import dev.limen.study.Study;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Calls a method on a limit state. Whatever ends it is kept. */
public final class MethodRunner {
  /** The trace keeps every estimate at first, and later one for each 2% more runs. */
  private static final double TRACE_GROWTH = 1.02;

  private final Study study;

  private final StudyModel model;
  private final EvaluationLog evaluations;
  private final StudyLog log;
  private final Map<List<String>, RunForecast> forecasts = new LinkedHashMap<>();
  private volatile MethodCall current = new MethodCall("", AccuracyFloor.NONE);

  private StudyStatus studyStatus = StudyStatus.CONVERGED;

  /**
   * How a method is called.
   *
   * @param subject starts each message, to tell this call from others of the analysis
   */
  public record CallSettings(
      Method method, WarmStarts starts, String subject, AccuracyFloor floor) {
    public CallSettings(Method method, AccuracyFloor floor) {
      this(method, WarmStarts.NONE, "", floor);
    }

    /** For one named limit state. */
    CallSettings of(String name) {
      return new CallSettings(method, starts.of(name), subject + name + ": ", floor);
    }

    CallSettings with(Method other) {
      return new CallSettings(other, starts, subject, floor);
    }
  }

  public MethodRunner(Study study, StudyModel model, EvaluationLog evaluations, StudyLog log) {
    this.study = study;

    this.model = model;
    this.evaluations = evaluations;
    this.log = log;
  }

  /** Of the call that is running, or ran last; from any thread. */
  public @Nullable Estimate latestEstimate() {
    return current.latest;
  }

  /** How many more evaluations that call expects; negative if it cannot tell. */
  public long evaluationsLeft() {
    return current.expectedTotal - evaluations.total();
  }

  /** Of all calls so far; the first for each output of a run. */
  public List<RunForecast> forecasts() {
    return List.copyOf(forecasts.values());
  }

  /** The worst way in which a call was stopped from outside. */
  public StudyStatus studyStatus() {
    return studyStatus;
  }

  public static MethodResult notStarted(StudyStatus cause) {
    return MethodResult.withoutEstimate(cause.status(), 0, "Not started: the study had ended.");
  }

  MethodResult call(LimitState limitState, CallSettings call) {
    return call(limitState, call, OptionalDouble.empty());
  }

  MethodResult call(LimitState limitState, CallSettings call, OptionalDouble errorOfParts) {
    if (studyStatus.halts()) {
      return notStarted(studyStatus);
    }
    current = new MethodCall(call.subject(), call.floor());

    RunSettings run = study.run();
    var context =
        new MethodContext(
            run.seed(),
            run.workers(),
            call.starts().designPoints(),
            call.starts().bracket(),
            errorOfParts,
            call.floor(),
            model.pool().completions(),
            current);
    try {
      MethodOutcome outcome = call.method().run(limitState, context);
      model.requireSomeAnswer();
      return current.ended(outcome);
    } catch (StudyStoppedException stopped) {
      return stopped(StudyStatus.of(stopped), stopped);
    } catch (BadInputException badInput) {
      return stopped(StudyStatus.BAD_INPUT, badInput);
    } catch (Replay.Diverged diverged) {
      throw diverged;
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

  public MethodResult stopped(StudyStatus how, RuntimeException cause) {
    studyStatus = studyStatus.worse(how);
    return current.cutOff(how.status(), String.valueOf(cause.getMessage()));
  }

  /** Follows one call of the method, so that its work so far survives however it ends. */
  private final class MethodCall implements Monitor {
    private final String subject;

    private final AccuracyFloor floor;
    private final List<Diagnostic> warnings = new ArrayList<>();
    private final List<Iteration> history = new ArrayList<>();
    private final List<ConvergenceStep> trace = new ArrayList<>();
    private volatile @Nullable Estimate latest;
    private volatile long expectedTotal = -1;

    MethodCall(String subject, AccuracyFloor floor) {
      this.floor = floor;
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
    public void forecast(RunForecast forecast) {
      forecasts.putIfAbsent(List.of(forecast.run(), forecast.output()), forecast);
    }

    @Override
    public void iteration(Iteration iteration) {
      history.add(iteration);
    }

    @Override
    public void warn(Diagnostic warning) {
      warnings.add(warning.after(subject));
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
      Estimate estimate = outcome.estimate();
      Optional.ofNullable(estimate).ifPresent(this::trace);
      // That nothing or everything fails is normal on a curve.
      boolean certain =
          !floor.equals(AccuracyFloor.NONE)
              && estimate != null
              && (estimate.pf() % 1 == 0 || estimate.pf() < floor.failure());
      Set<Code> normal =
          certain ? Set.of(Code.NOTHING_FAILS, Code.EVERYTHING_FAILS, Code.FEW_SAMPLES) : Set.of();
      warnings.stream().filter(each -> !normal.contains(each.code())).forEach(evaluations::warn);
      return new MethodResult(outcome, history, trace, Map.of());
    }

    MethodResult cutOff(MethodStatus status, String message) {
      return ended(new MethodOutcome(status, latest, history.size(), message));
    }
  }
}
