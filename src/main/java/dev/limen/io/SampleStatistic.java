package dev.limen.io;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.statistics.distribution.TDistribution;

/** What people compute from their tests and write beside them, with the words for it. */
enum SampleStatistic {
  MEAN(
      "mean",
      "means?|average|avg|mittel(wert)?|durchschnitt|moyenne|m[eé]dia|promedio|gemiddelde?|średnia"
          + "|průměr|medel(värde)?|gjennomsnitt|gennemsnit|keskiarvo|átlag|ortalama|среднее|平均[值値]?|평균"),
  SUM(
      "sum",
      "sum|(sub)?totale?|summ[ae]|gesamt|somm[ae]|suma|soma|totaal|toplam|сумма|итого|合[计計]"),
  STANDARD_DEVIATION(
      "standard deviation",
      "std?\\.? ?dev|std|sd|deviation|standardabweichung|stabw|[eé]cart.type|desviaci[oó]n|desvio"
          + "|deviazione|standaardafwijking|odchylenie|отклонение|[标標][准準]偏?差"),
  VARIANCE("variance", "variance|varianza?"),
  VARIATION("coefficient of variation", "cov|c\\.o\\.v|variation|variationskoeffizient"),
  COUNT("count", "count|anzahl"),
  MEDIAN("median", "m[eé]dian[ae]?"),
  LEAST("least", "min|m[ií]nim(um|o)|lowest|kleinstwert|минимум|最小[值値]?"),
  LARGEST("largest", "max|m[aá]xim(um|o)|massimo|highest|größtwert|максимум|最大[值値]?"),
  RANGE("range", "spannweite"),
  CHARACTERISTIC(
      "characteristic value",
      "characteristic|charakteristischer?|caract[eé]ristique|(quant|fra[ck]t|percent)ile?");

  /** Words that may stand beside those above in the label of a summary. */
  private static final String FILLERS =
      "values?|wert|valeur|valore?|значение|of|all|the|tests|overall|grand|sample|arithmetic|standard"
          + "|est[aá]ndar|padrão|coeff(icient)?|\\d+ ?%|[\\[(][^\\])]*[\\])]";

  private static final int LONGEST_LABEL = 80;
  private static final Pattern ANY =
      word(String.join("|", Arrays.stream(values()).map(each -> each.words).toList()));
  private static final Pattern FILLER = word(FILLERS);

  private final String noun;
  private final String words;
  private final Pattern name;

  SampleStatistic(String noun, String words) {
    this.noun = noun;
    this.words = words;
    name = word(words);
  }

  private static Pattern word(String choices) {
    return Pattern.compile("(?iu)(?<![\\p{L}\\d])(?:" + choices + ")(?![\\p{L}\\d])");
  }

  /**
   * Whether a label names a statistic and nothing else: "Mean value (MPa)", but not "Max bridge".
   */
  static boolean isNameOfOne(String label) {
    String bare =
        label.length() <= LONGEST_LABEL && ANY.matcher(label).find()
            ? FILLER.matcher(label).replaceAll(" ")
            : "";
    return ANY.matcher(bare).find()
        && ANY.matcher(bare).replaceAll("").chars().noneMatch(Character::isLetterOrDigit);
  }

  boolean isNamedIn(String label) {
    return name.matcher(label).find();
  }

  /** Whether people write it even where they give no other, or no label. */
  boolean isCommon() {
    return this == MEAN || this == SUM || this == STANDARD_DEVIATION;
  }

  String noun() {
    return noun;
  }

  /** Its values by the usual conventions. The tests are two or more. */
  double[] of(double[] tests, double mean, double std) {
    int n = tests.length;
    double variance = std * std;
    double ofPopulation = Math.sqrt((n - 1.0) / n);
    return switch (this) {
      case MEAN -> new double[] {mean};
      case SUM -> new double[] {n * mean};
      case STANDARD_DEVIATION -> new double[] {std, std * ofPopulation};
      case VARIANCE -> new double[] {variance, variance * (n - 1) / n};
      case VARIATION ->
          DoubleStream.of(1, 100, ofPopulation, 100 * ofPopulation)
              .map(k -> k * std / mean)
              .toArray();
      case COUNT -> new double[] {n};
      case MEDIAN -> new double[] {StatUtils.percentile(tests, 50)};
      case LEAST -> new double[] {StatUtils.min(tests)};
      case LARGEST -> new double[] {StatUtils.max(tests)};
      case RANGE -> new double[] {StatUtils.max(tests) - StatUtils.min(tests)};
      // The last factor is that of EN 1990, annex D, for an unknown scatter.
      case CHARACTERISTIC ->
          DoubleStream.of(
                  -1.645,
                  1.48,
                  1.64,
                  1.645,
                  2,
                  TDistribution.of(n - 1).inverseCumulativeProbability(0.95)
                      * Math.sqrt(1 + 1.0 / n))
              .map(k -> mean - k * std)
              .toArray();
    };
  }
}
