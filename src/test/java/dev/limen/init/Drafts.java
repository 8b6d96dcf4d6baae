package dev.limen.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What init makes of a deck's text, without a solver. */
record Drafts(
    String template, Map<String, Double> means, List<String> outputs, List<String> leftOut) {
  static Drafts of(Path deck, String text) throws IOException {
    Survey survey = Surveys.of(Files.writeString(deck, text, ISO_8859_1));
    Variables.Chosen variables = survey.variables().choose(new Names());
    Map<String, Double> means = new LinkedHashMap<>();
    for (Variable variable : variables.kept()) {
      survey.templates().place(variable);
      means.put(variable.name(), variable.mean());
    }
    StringWriter template = new StringWriter();
    survey.templates().write(deck, template);
    List<String> outputs = survey.results().stream().map(Result::keys).toList();
    return new Drafts(template.toString(), means, outputs, variables.leftOut());
  }
}
