package dev.limen.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Writes the starter study of one deck. */
final class StudyText {
  private static final int MOST_NAMED = 10;

  private final Configuration templates = new Configuration(Configuration.VERSION_2_3_34);
  private final Path deck;
  private final String adapter;
  private final Variables.Chosen variables;
  private final String constant;

  /**
   * @param constant the name of the limit
   */
  StudyText(Path deck, String adapter, Variables.Chosen variables, String constant) {
    this.deck = deck;
    this.adapter = adapter;
    this.variables = variables;
    this.constant = constant;
    templates.setClassForTemplateLoading(StudyText.class, Starter.RESOURCES);
    templates.setDefaultEncoding(UTF_8.name());
    templates.setLocalizedLookup(false);
  }

  String with(Map<String, Result> outputs, Limit limit) throws IOException {
    String file = String.valueOf(deck.getFileName());
    List<String> leftOut = variables.leftOut();
    Map<String, Object> model =
        Map.of(
            "original", Yaml.remark(file),
            "name", Yaml.text(file.replaceFirst("(?<=.)\\.[^.]*$", "")),
            "variables", variables.kept().stream().map(StudyText::row).toList(),
            "leftOut", leftOut.stream().limit(MOST_NAMED).map(Yaml::remark).toList(),
            "more", Integer.toString(Math.max(0, leftOut.size() - MOST_NAMED)),
            "adapter", adapter,
            "deck", Yaml.text(String.valueOf(Templates.of(deck).getFileName())),
            "outputs",
                outputs.entrySet().stream()
                    .map(
                        output -> Map.of("name", output.getKey(), "keys", output.getValue().keys()))
                    .toList(),
            "limit",
                Map.of(
                    "name", constant,
                    "value", Yaml.number(limit.value()),
                    "remark", limit.remark(),
                    "formula", limit.formula(constant)));
    StringWriter text = new StringWriter();
    try {
      templates.getTemplate("study.yaml.ftl").process(model, text);
    } catch (TemplateException failure) {
      throw new IllegalStateException("The starter study's template is faulty", failure);
    }
    return text.toString();
  }

  private static Map<String, String> row(Variable variable) {
    double mean = variable.mean();
    double cov = variable.role().cov();
    double std = BigDecimal.valueOf(-mean * cov).round(new MathContext(3)).doubleValue();
    return Map.of(
        "name", variable.name(),
        "meaning", Yaml.remark(variable.meaning()),
        "distribution", mean < 0 || variable.role().isAction() ? "normal" : "lognormal",
        "mean", Yaml.number(mean),
        "scatter", mean < 0 ? "std: " + Yaml.number(std) : "cov: " + Yaml.number(cov));
  }
}
