package dev.limen.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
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
      writeTexts(run.inputs(), json);
      json.writeEndObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  /** Last and only if there are any, so that a reader which knows no texts passes over them. */
  private static void writeTexts(Inputs inputs, JsonGenerator json) throws IOException {
    if (inputs.numbers().size() < inputs.values().size()) {
      json.writeObjectFieldStart("texts");
      for (Map.Entry<String, Object> input : inputs.values().entrySet()) {
        if (input.getValue() instanceof String text) {
          json.writeStringField(input.getKey(), text);
        }
      }
      json.writeEndObject();
    }
  }

  private static void writeAnswer(Evaluation answer, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("outputs");
    for (Map.Entry<String, OutputValue> output : answer.outputs().entrySet()) {
      json.writeFieldName(output.getKey());
      OutputValue value = output.getValue();
      json.writeArray(new double[] {value.value(), value.resolution()}, 0, 2);
    }
    json.writeEndObject();
    json.writeFieldName("warnings");
    json.writeArray(answer.warnings().toArray(String[]::new), 0, answer.warnings().size());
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
      values.put(key, new OutputValue(nextNumber(json), nextNumber(json)));
      json.nextToken();
    }
    List<String> warnings = new ArrayList<>();
    nextField(json);
    while (json.nextToken() != JsonToken.END_ARRAY) {
      warnings.add(json.getText());
    }
    return Evaluation.answered(values, warnings);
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
