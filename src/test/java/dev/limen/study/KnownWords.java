package dev.limen.study;

import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The words that the loader lists when it meets the unknown word {@code zzzz}. */
final class KnownWords {
  private static final Pattern KNOWN = Pattern.compile("(?m)'zzzz'.* Known: (.*)\\.$");

  private KnownWords() {}

  static Set<String> in(String study) {
    return KNOWN
        .matcher(catchThrowable(() -> StudyFile.parse(Path.of("s.yaml"), study, null)).getMessage())
        .results()
        .flatMap(list -> Arrays.stream(list.group(1).split(", ")))
        .collect(Collectors.toSet());
  }
}
