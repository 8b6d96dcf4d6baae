package dev.limen.study;

import static dev.limen.study.yaml.ValueType.TEXT;

import dev.limen.execution.slurm.SlurmSettings;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The keys of {@code run.slurm}. */
final class SlurmKeys {
  private static final Pattern SLURM_TIME = Pattern.compile("(\\d+-)?\\d+(:\\d+){0,2}");
  private static final Pattern SLURM_SIZE =
      Pattern.compile("(?i)(\\d+(?:\\.\\d+)?) *(?:([kmgt])i?b?)?");
  private static final ValueType<Integer> POSITIVE = ValueType.SMALL_COUNT.map(SlurmKeys::positive);
  private static final String CLUSTERS = "the cluster's";

  private static final KeyTable KEYS = new KeyTable("slurm");
  private static final Key<String> PARTITION =
      KEYS.optional("partition", TEXT, CLUSTERS, "The partition.");
  private static final Key<String> ACCOUNT =
      KEYS.optional("account", TEXT, CLUSTERS, "The account to charge.");
  private static final Key<String> TIME =
      KEYS.optional("time", TEXT.map(SlurmKeys::timeLimit), CLUSTERS, "The time limit of a task.");
  private static final Key<Integer> CPUS =
      KEYS.optional("cpus", POSITIVE, CLUSTERS, "Processors for each task.");
  private static final Key<String> MEMORY =
      KEYS.optional(
          "memory", TEXT.map(SlurmKeys::memory), CLUSTERS, "Memory for each task, such as 4G.");
  private static final Key<List<String>> SETUP =
      KEYS.optional("setup", TEXT.oneOrMore(), "Lines of bash to run before the solver.");
  private static final Key<Integer> RUNS_PER_TASK =
      KEYS.withDefault(
          "runs_per_task",
          POSITIVE,
          SlurmSettings.defaults().runsPerTask(),
          "Short runs to pack into one task.");

  static final ValueType<SlurmSettings> TYPE = ValueType.section(SlurmKeys::read, KEYS);

  private SlurmKeys() {}

  private static Optional<SlurmSettings> read(YamlMap slurm) {
    return Optional.of(
        new SlurmSettings(
            slurm.find(PARTITION).orElse(null),
            slurm.find(ACCOUNT).orElse(null),
            slurm.find(TIME).orElse(null),
            slurm.find(CPUS).orElse(null),
            slurm.find(MEMORY).orElse(null),
            String.join("\n", slurm.all(SETUP)),
            slurm.owner().file().resolveSibling(".").toAbsolutePath(),
            slurm.get(RUNS_PER_TASK)));
  }

  private static int positive(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("must be at least 1, not " + count + ".");
    }
    return count;
  }

  /** Slurm's own notation as it is, where a bare number is minutes; or a time with units. */
  private static String timeLimit(String text) {
    if (SLURM_TIME.matcher(text).matches()) {
      return text;
    }
    return Long.toString((Scalars.duration(text).toMillis() + 59_999) / 60_000);
  }

  /** As in Slurm, units are powers of 1024 and a bare number is megabytes. */
  private static String memory(String text) {
    Matcher size = SLURM_SIZE.matcher(text.strip());
    if (!size.matches()) {
      throw Scalars.refusal(text, "is not a size. Write it like 500M or 4G.");
    }
    char unit = size.group(2) == null ? 'M' : Character.toUpperCase(size.group(2).charAt(0));
    double megabytes = Double.parseDouble(size.group(1)) * Math.pow(1024, "KMGT".indexOf(unit) - 1);
    return (long) Math.ceil(megabytes) + "M";
  }
}
