package dev.limen.analysis.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Severity;

/** Brings a {@code results.json} of another release into this one's form. */
final class ResultMigration {
  private ResultMigration() {}

  static void apply(JsonNode results) {
    migrateDiagnostics(results);
    results.path("analyses").forEach(ResultMigration::migrateDiagnostics);
  }

  private static void migrateDiagnostics(JsonNode holder) {
    if (holder instanceof ObjectNode old && !old.has("diagnostics") && old.has("warnings")) {
      ArrayNode diagnostics = old.putArray("diagnostics");
      for (JsonNode warning : old.path("warnings")) {
        Code code = codeOf(warning.asText());
        diagnostics
            .addObject()
            .put("code", code.keyword())
            .put("severity", code.severity().name())
            .put("subject", "")
            .put("text", warning.asText());
      }
    }
    // What a later release has added: a code keeps its severity, and a severity is the worst.
    for (JsonNode each : holder.path("diagnostics")) {
      if (each instanceof ObjectNode diagnostic) {
        diagnostic.put("code", Code.named(diagnostic.path("code").asText()).keyword());
        if (!diagnostic.path("severity").asText().equalsIgnoreCase(Severity.CARE.name())) {
          diagnostic.put("severity", Severity.DO_NOT_SIGN.name());
        }
      }
    }
  }

  /** The releases without codes knew two warnings by these words, and so gave their verdict. */
  private static Code codeOf(String warning) {
    if (warning.contains("PLACEHOLDER")) {
      return Code.PLACEHOLDER_VALUES;
    }
    return warning.contains("gave no answer") ? Code.RUNS_WITHOUT_ANSWER : Code.UNCLASSIFIED;
  }
}
