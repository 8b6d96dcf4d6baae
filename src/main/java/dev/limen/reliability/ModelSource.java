package dev.limen.reliability;

import dev.limen.model.PendingEvaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The runs of one model at one fidelity. A run has the limit state's value if this model alone
 * decides it, and otherwise NaN.
 */
public interface ModelSource {
  ModelDescription description();

  /**
   * Earlier runs, oldest first, which cost nothing and are the same in every replay. The variables
   * that the model does not read are at their medians. Runs beyond {@link
   * JointDistribution#FARTHEST} are left out.
   */
  List<Response> known();

  /** Asks for a run at each point. Work begins with {@link #start}, or when any run is awaited. */
  PendingRuns submit(double[][] points);

  /** Begins the runs that have been asked for, without waiting for any. */
  void start();

  RunBudget budget();

  /** About how long a run takes; zero if that is not known. */
  default double runSeconds() {
    return 0;
  }

  default Fidelity fidelity() {
    return Fidelity.FINE;
  }

  /** A cheaper version of the same model. */
  default Optional<ModelSource> coarse() {
    return Optional.empty();
  }

  /**
   * Runs that have been asked for.
   *
   * @param responses waits for all of them, and gives them in the order of their points
   */
  record PendingRuns(List<PendingEvaluation> evaluations, Supplier<List<Response>> responses) {
    public List<Response> await() {
      return responses.get();
    }

    /**
     * Runs that are paid for are awaited and stored, whatever has ended the study. Gives that cause
     * back.
     */
    public static RuntimeException finishAfter(RuntimeException cause, List<PendingRuns> paid) {
      for (PendingRuns each : paid) {
        try {
          var unused = each.await();
        } catch (RuntimeException again) {
          if (!again.equals(cause)) {
            cause.addSuppressed(again);
          }
        }
      }
      return cause;
    }

    public static List<List<Response>> awaitAll(List<PendingRuns> pending) {
      List<List<Response>> responses = new ArrayList<>();
      try {
        pending.forEach(each -> responses.add(each.await()));
      } catch (RuntimeException stopped) {
        throw finishAfter(stopped, pending.subList(responses.size() + 1, pending.size()));
      }
      return responses;
    }

    public PendingRuns map(UnaryOperator<Response> change) {
      return new PendingRuns(evaluations, () -> await().stream().map(change).toList());
    }
  }

  /**
   * What a run is worth, and what it costs.
   *
   * @param isCoarse then a run confirms no result, and shows no region without an answer
   * @param cost a run's share of a fine one's time; if that is measured, both must have run
   * @param corrects the source whose outputs this one corrects, and which must run at each of its
   *     points
   */
  record Fidelity(boolean isCoarse, DoubleSupplier cost, Optional<ModelSource> corrects) {
    static final Fidelity FINE = new Fidelity(false, () -> 1, Optional.empty());

    /** Not where a coarse run has no answer, nor where that leaves a correction without one. */
    public boolean teaches(Response run) {
      return run.answered() ? Arrays.stream(run.outputs()).allMatch(Double::isFinite) : !isCoarse;
    }
  }
}
