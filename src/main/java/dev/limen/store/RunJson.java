package dev.limen.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Inputs;
import dev.limen.model.OutputValue;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A run as the text of its row. Numbers that are not finite are written as strings. */
final class RunJson {
  private static final JsonFactory JSON = new JsonFactory();

  /** What starts the text of a solver's complaint: releases without codes know it by that. */
  private static final Map<Code, String> MARKS =
      Map.of(
          Code.SOLVER_MESSAGE, "UNEXPLAINED: ",
          Code.SOLVER_DEFAULT, "DEFAULTED: ",
          Code.MODEL_PART_DROPPED, "DROPPED: ");

  /** Follows an output's key, for a further entry that earlier releases keep as they find it. */
  private static final String HEADROOM = "\nheadroom";

  private RunJson() {}

  static String write(StoredRun run) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      json.writeNumberField("finished", run.finished().toEpochMilli());
      json.writeNumberField("milliseconds", run.wallTime().toMillis());
      json.writeNumberField("exit", run.exitCode());
      json.writeStringField("rules", run.rules());
      json.writeObjectFieldStart("inputs");
      for (Map.Entry<String, Double> input : run.inputs().numbers().entrySet()) {
        json.writeNumberField(input.getKey(), input.getValue());
      }
      json.writeEndObject();
      if (run.evaluation().isAnswered()) {
        writeAnswer(run.evaluation(), json);
      } else {
        json.writeStringField("no_answer", run.evaluation().complaint());
      }
      writeLaterFields(run, json);
      json.writeEndObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  /**
   * Last, and only if needed. An earlier release takes the first of these for the texts, if it
   * knows any, and passes over the rest.
   */
  private static void writeLaterFields(StoredRun run, JsonGenerator json) throws IOException {
    Inputs inputs = run.inputs();
    String[] codes =
        run.evaluation().diagnostics().stream()
            .map(each -> each.code().keyword())
            .toArray(String[]::new);
    boolean readBeforeStop =
        !run.evaluation().isAnswered() && !run.evaluation().outputs().isEmpty();
    if (codes.length > 0 || readBeforeStop || inputs.numbers().size() < inputs.values().size()) {
      json.writeObjectFieldStart("texts");
      for (Map.Entry<String, Object> input : inputs.values().entrySet()) {
        if (input.getValue() instanceof String text) {
          json.writeStringField(input.getKey(), text);
        }
      }
      json.writeEndObject();
    }
    if (readBeforeStop) {
      writeAnswer(run.evaluation(), json);
    }
    if (codes.length > 0) {
      json.writeFieldName("codes");
      json.writeArray(codes, 0, codes.length);
    }
  }

  private static void writeAnswer(Evaluation answer, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("outputs");
    for (Map.Entry<String, OutputValue> output : answer.outputs().entrySet()) {
      json.writeFieldName(output.getKey());
      OutputValue value = output.getValue();
      json.writeArray(new double[] {value.value(), value.resolution()}, 0, 2);
      if (value.headroom() > 0) {
        json.writeFieldName(output.getKey() + HEADROOM);
        json.writeArray(new double[] {value.headroom(), 0}, 0, 2);
      }
    }
    json.writeEndObject();
    json.writeArrayFieldStart("warnings");
    for (Diagnostic each : answer.diagnostics()) {
      // The key of the output that it concerns follows on a line of its own.
      json.writeString(
          MARKS.getOrDefault(each.code(), "")
              + each.text().replace('\n', ' ')
              + (each.subject().isEmpty() ? "" : "\n" + each.subject()));
    }
    json.writeEndArray();
  }

  /** Reads what {@link #write} wrote, field for field; the row's checksum has been checked. */
  static StoredRun read(String key, String text) {
    try (JsonParser json = JSON.createParser(text)) {
      json.nextToken();
      Instant finished = Instant.ofEpochMilli(nextField(json).getLongValue());
      Duration wallTime = Duration.ofMillis(nextField(json).getLongValue());
      int exitCode = nextField(json).getIntValue();
      String rules = nextField(json).getText();
      Map<String, Object> inputs = new LinkedHashMap<>();
      nextField(json);
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        inputs.put(name, nextNumber(json));
      }
      Evaluation evaluation =
          nextField(json).currentToken() == JsonToken.START_OBJECT
              ? readAnswer(json)
              : Evaluation.unanswered(EvaluationStatus.NO_ANSWER, json.getText());
      if (json.nextFieldName() != null) {
        json.nextToken();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
          inputs.put(name, json.nextTextValue());
        }
      }
      String field = json.nextFieldName();
      if ("outputs".equals(field)) {
        json.nextToken();
        Evaluation beforeStop = readAnswer(json);
        evaluation = evaluation.with(beforeStop.outputs(), beforeStop.diagnostics());
        field = json.nextFieldName();
      }
      if (field != null) {
        json.nextToken();
        List<Diagnostic> coded = new ArrayList<>();
        for (Diagnostic each : evaluation.diagnostics()) {
          coded.add(new Diagnostic(Code.named(json.nextTextValue()), each.subject(), each.text()));
        }
        evaluation = evaluation.with(evaluation.outputs(), coded);
      }
      return new StoredRun(
          key, new Inputs(inputs), evaluation, rules, exitCode, wallTime, finished);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private static Evaluation readAnswer(JsonParser json) throws IOException {
    Map<String, OutputValue> values = new LinkedHashMap<>();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      values.merge(
          key.replace(HEADROOM, ""),
          new OutputValue(nextNumber(json), nextNumber(json)),
          (read, room) -> new OutputValue(read.value(), read.resolution(), room.value()));
      json.nextToken();
    }
    List<Diagnostic> warnings = new ArrayList<>();
    nextField(json);
    while (json.nextToken() != JsonToken.END_ARRAY) {
      warnings.add(readWarning(json.getText()));
    }
    return Evaluation.answered(values, warnings);
  }

  private static Diagnostic readWarning(String stored) {
    String[] parts = stored.split("\n", 2);
    return MARKS.entrySet().stream()
        .filter(mark -> stored.startsWith(mark.getValue()))
        .map(mark -> new Diagnostic(mark.getKey(), stored.substring(mark.getValue().length())))
        .findFirst()
        .orElse(new Diagnostic(Code.UNCLASSIFIED, parts.length > 1 ? parts[1] : "", parts[0]));
  }

  private static JsonParser nextField(JsonParser json) throws IOException {
    json.nextToken();
    json.nextToken();
    return json;
  }

  private static double nextNumber(JsonParser json) throws IOException {
    json.nextToken();
    return Double.parseDouble(json.getText());
  }
}
