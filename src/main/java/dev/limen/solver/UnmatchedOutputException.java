package dev.limen.solver;

/** The solver finished, but an output matches nothing or several values: the study's fault. */
public final class UnmatchedOutputException extends RuntimeException {
  private final String outputKey;

  public UnmatchedOutputException(Output output, String complaint) {
    super(complaint);
    this.outputKey = output.key();
  }

  public String outputKey() {
    return outputKey;
  }

  public String complaint() {
    return String.valueOf(getMessage());
  }
}
