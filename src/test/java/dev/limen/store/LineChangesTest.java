package dev.limen.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class LineChangesTest {
  private static byte[] changes(String base, String file) throws IOException {
    ByteArrayOutputStream changes = new ByteArrayOutputStream();
    LineChanges.write(base.getBytes(UTF_8), file.getBytes(UTF_8), new DataOutputStream(changes));
    return changes.toByteArray();
  }

  @Property(seed = "1", tries = 500)
  void anyFileComesBackFromAnyBase(
      @ForAll @Chars({'a', 'b', '\n'}) @StringLength(max = 12) String base,
      @ForAll @Chars({'a', 'b', '\n'}) @StringLength(max = 12) String file)
      throws IOException {
    ByteArrayOutputStream restored = new ByteArrayOutputStream();
    var changes = new DataInputStream(new ByteArrayInputStream(changes(base, file)));

    LineChanges.apply(base.getBytes(UTF_8), changes, restored);

    assertThat(restored.toString(UTF_8)).isEqualTo(file);
    assertThat(changes.available()).isZero();
  }

  @Example
  void oneChangedNumberInALargeDeckTakesAFewBytes() throws IOException {
    String mesh = "1, 0.0, 0.0, 0.0\n".repeat(10_000);

    assertThat(changes(mesh + "210000.\n" + mesh, mesh + "198765.4321\n" + mesh))
        .hasSizeLessThan(40);
  }
}
