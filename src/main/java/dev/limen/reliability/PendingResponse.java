package dev.limen.reliability;

import dev.limen.model.PendingEvaluation;
import java.util.function.Supplier;

/**
 * A point whose run has been started.
 *
 * @param response waits for it
 */
public record PendingResponse(PendingEvaluation evaluation, Supplier<Response> response) {}
