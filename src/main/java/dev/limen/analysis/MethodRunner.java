package dev.limen.analysis;

import dev.limen.expression.Formulas;
import dev.limen.io.BadInputException;
import dev.limen.model.StudyStoppedException;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Calls an analysis's method on each limit state and on their system. Whatever ends it is kept. */
final class MethodRunner {
  private final Study study;
  private final Analysis analysis;
  private final StudyModel model;
  private final MethodMonitor.AnalysisContext context;
  private volatile MethodMonitor monitor;
  private StudyStatus studyStatus = StudyStatus.CONVERGED;

  MethodRunner(
      Study study, Analysis analysis, StudyModel model, MethodMonitor.AnalysisContext context) {
    this.study = study;
    this.analysis = analysis;
    this.model = model;
    this.context = context;
    this.monitor = new MethodMonitor(context, "");
  }

  /** The call of the method that is running, or ran last. */
  MethodMonitor monitor() {
    return monitor;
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
  MethodResult assess(Formulas formulas, WarmStarts neighbours, String subject) {
    Function<List<String>, ModelLimitState> limitStates =
        model.limitStates(formulas, context.evaluations());
    if (!formulas.hasNamedLimitStates()) {
      return call(limitStates.apply(formulas.limitStateNames()), neighbours, subject);
    }
    Map<String, MethodResult> named = new LinkedHashMap<>();
    for (String name : formulas.limitStateNames()) {
      named.put(
          name, call(limitStates.apply(List.of(name)), neighbours.of(name), subject + name + ": "));
    }
    MethodResult first = named.values().iterator().next();
    if (named.size() == 1) {
      return first.withLimitStates(named);
    }
    MethodResult system =
        analysis.methodName().isLocal() || studyStatus.halts()
            ? FirstOrderSystem.of(named, studyStatus, context.evaluations()::warn)
            : call(limitStates.apply(formulas.limitStateNames()), neighbours, subject);
    return system.withLimitStates(named);
  }

  private MethodResult call(LimitState limitState, WarmStarts neighbours, String subject) {
    if (studyStatus.halts()) {
      return notStarted(studyStatus);
    }
    MethodMonitor current = new MethodMonitor(context, subject);
    monitor = current;

    MethodContext methodContext =
        new MethodContext(
            study.run().seed(),
            study.run().workers(),
            neighbours.warmStarts(),
            neighbours.bracket(),
            current);
    try {
      return current.ended(analysis.method().run(limitState, methodContext));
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
      context.log().detail(trace.toString());
      return current.cutOff(
          MethodStatus.FAILED,
          "The method stopped on a fault ("
              + fault
              + "). Try another method; the log has details.");
    }
  }

  private MethodResult stopped(StudyStatus how, RuntimeException cause) {
    studyStatus = studyStatus.worse(how);
    return monitor.cutOff(how.status(), String.valueOf(cause.getMessage()));
  }
}
