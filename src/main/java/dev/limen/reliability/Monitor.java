package dev.limen.reliability;

import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import java.util.Locale;
import java.util.function.Consumer;

/** Hears from a method while it runs. */
public interface Monitor {
  /** For a step within a method that the analyst need not hear of. */
  Monitor SILENT = new Monitor() {};

  /** The best estimate so far. */
  default void estimate(Estimate estimate) {}

  /** One step of a design point search. */
  default void iteration(Iteration iteration) {}

  /** A run has ended that the method had predicted. */
  default void forecast(RunForecast forecast) {}

  /** Something that the analyst must know before signing the result. */
  default void warn(Diagnostic warning) {}

  default void warn(Code code, String text) {
    warn(new Diagnostic(code, text));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  default void warn(Code code, String format, Object... figures) {
    warn(code, String.format(Locale.ROOT, format, figures));
  }

  /** A line for the progress log. */
  default void announce(String news) {}

  /** How many more evaluations the method expects to ask for. */
  default void expect(long evaluations) {}

  /** This monitor, but with its warnings held back for the consumer. */
  default Monitor withWarningsTo(Consumer<Diagnostic> warnings) {
    Monitor whole = this;
    return new Monitor() {
      @Override
      public void estimate(Estimate estimate) {
        whole.estimate(estimate);
      }

      @Override
      public void forecast(RunForecast forecast) {
        whole.forecast(forecast);
      }

      @Override
      public void warn(Diagnostic warning) {
        warnings.accept(warning);
      }

      @Override
      public void expect(long evaluations) {
        whole.expect(evaluations);
      }
    };
  }
}
