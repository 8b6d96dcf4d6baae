package dev.limen.init;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.expression.Expression;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.YamlFile;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class InitPropertiesTest {
  @Property(seed = "1", tries = 300)
  void textFromADeckStaysText(@ForAll @StringLength(max = 12) String middle) {
    String text = "x" + middle + "x";
    String yaml = "key: " + YamlText.text(text) + " # " + YamlText.comment(text) + "\n";

    assertThat(YamlFile.parse(Path.of("s"), yaml, new Diagnostics()).entries().get(0).text())
        .contains(text);
  }

  @Property(seed = "2", tries = 200)
  void namesAreDistinctAndFitForFormulas(@ForAll @Size(max = 8) List<String> stems) {
    NameAllocator names = new NameAllocator();

    assertThat(stems.stream().map(stem -> names.claim(stem, stem)))
        .doesNotHaveDuplicates()
        .allSatisfy(Expression::requireName);
  }
}
