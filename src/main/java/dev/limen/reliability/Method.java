package dev.limen.reliability;

/** A way to estimate a failure probability. The same context gives the same batches and result. */
public interface Method {
  Outcome run(LimitState limitState, Context context);
}
