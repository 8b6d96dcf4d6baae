package dev.limen.study.analysis;

import dev.limen.reliability.Context;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Outcome;
import dev.limen.reliability.Status;
import dev.limen.solver.BadInputException;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import dev.limen.study.evaluation.Evaluator;
import dev.limen.study.formula.Formulas;
import dev.limen.study.runs.StudyStopped;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Calls an analysis's method on each limit state and on their system. Whatever ends it is kept. */
final class Assessor {
  private final Study study;
  private final Analysis analysis;
  private final Evaluator evaluator;
  private final Watch.Surroundings around;
  private volatile Watch watch;
  private Ending ending = Ending.CONVERGED;

  Assessor(Study study, Analysis analysis, Evaluator evaluator, Watch.Surroundings around) {
    this.study = study;
    this.analysis = analysis;
    this.evaluator = evaluator;
    this.around = around;
    this.watch = new Watch(around, "");
  }

  /** The call of the method that is running, or ran last. */
  Watch watch() {
    return watch;
  }

  /** The worst way in which a call was stopped from outside. */
  Ending ending() {
    return ending;
  }

  static Assessment notStarted(Ending cause) {
    return Assessment.of(new Outcome(cause.status(), null, 0, "Not started: the study had ended."));
  }

  /** Assesses the study at one set of constants. */
  Assessment assess(Formulas formulas, Neighbours neighbours, String subject) {
    Evaluator.LimitStates limitStates = evaluator.limitStates(formulas, around.ledger());
    if (!formulas.hasNamedLimitStates()) {
      return call(limitStates.of(formulas.limitStateNames()), neighbours, subject);
    }
    Map<String, Assessment> named = new LinkedHashMap<>();
    for (String name : formulas.limitStateNames()) {
      named.put(
          name, call(limitStates.of(List.of(name)), neighbours.of(name), subject + name + ": "));
    }
    Assessment first = named.values().iterator().next();
    if (named.size() == 1) {
      return first.withLimitStates(named);
    }
    Assessment system =
        analysis.methodName().isLocal() || ending.halts()
            ? FirstOrderSystem.of(named, ending, around.ledger()::warn)
            : call(limitStates.of(formulas.limitStateNames()), neighbours, subject);
    return system.withLimitStates(named);
  }

  private Assessment call(LimitState limitState, Neighbours neighbours, String subject) {
    if (ending.halts()) {
      return notStarted(ending);
    }
    Watch current = new Watch(around, subject);
    watch = current;

    Context context =
        new Context(
            study.run().seed(),
            study.run().workers(),
            neighbours.warmStarts(),
            neighbours.bracket(),
            current);
    try {
      return current.ended(analysis.method().run(limitState, context));
    } catch (StudyStopped stopped) {
      return stopped(Ending.of(stopped), stopped);
    } catch (BadInputException badInput) {
      return stopped(Ending.BAD_INPUT, badInput);
    } catch (OutOfMemoryError exhausted) {
      return current.cutOff(
          Status.FAILED,
          "Java ran out of memory. Ask for fewer samples, or set JAVA_OPTS=-Xmx8g or more.");
    } catch (RuntimeException fault) {
      StringWriter trace = new StringWriter();
      fault.printStackTrace(new PrintWriter(trace));
      around.log().detail(trace.toString());
      return current.cutOff(
          Status.FAILED,
          "The method stopped on a fault ("
              + fault
              + "). Try another method; the log has details.");
    }
  }

  private Assessment stopped(Ending how, RuntimeException cause) {
    ending = ending.worse(how);
    return watch.cutOff(how.status(), String.valueOf(cause.getMessage()));
  }
}
