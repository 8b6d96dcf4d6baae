package dev.limen.cli;

import static dev.limen.cli.CountedCantilever.WORKERS;
import static dev.limen.cli.CountedCantilever.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zeroturnaround.exec.ProcessExecutor;

class FullDiskTest {
  @TempDir Path folder;
  private Path disk;
  private boolean mounted;

  @BeforeEach
  void mountASmallDisk() throws Exception {
    disk = Files.createDirectory(folder.resolve("disk"));
    String mount = Requires.program("mount").toString();
    var command = new ProcessExecutor(mount, "-t", "tmpfs", "-o", "size=6m", "none", "" + disk);
    mounted = command.execute().getExitValue() == 0;
    assumeTrue(mounted, "this user may not mount a small tmpfs");
  }

  @AfterEach
  void unmount() throws Exception {
    if (mounted) {
      new ProcessExecutor("umount", "--lazy", disk.toString()).exitValueNormal().execute();
    }
  }

  @Test
  void aResultThatWasCutShortIsNotStored() throws Exception {
    String script =
        """
        head -c 4088 /dev/zero | tr '\\0' '\\n' > result
        [ -e '%s/mended' ] || cat /dev/zero > ballast
        echo 'load = 12.5' >> result
        exit 0 # ${S}
        """;
    Path study =
        Studies.scripted(
            folder, script.formatted(folder), "", "limit_state: R - load\nrun: {scratch: disk}");
    Files.writeString(
        study, Files.readString(study).replace("{pattern:", "{file: result, pattern:"));

    assertThat(Cli.run("check", study).exitedWith(4).err()).contains("is full", "run.scratch");

    Files.createFile(folder.resolve("mended"));
    assertThat(Cli.run("check", study, "--json").json().at("/outputs/load").asDouble())
        .isEqualTo(12.5);
  }

  /** With scratch elsewhere, it is the store that finds the disk full. */
  @ParameterizedTest
  @ValueSource(strings = {"", "scratch: roomy, "})
  void withRoomAgainTheStudyEndsWithTheSameNumbers(String scratch) throws Exception {
    String fillsTheDisk = "[ $(number) = 4 ] && cat /dev/zero > \"$home/disk/ballast\" 2>&-";
    var undisturbed = CountedCantilever.write(folder.resolve("sound"), "{method: form}", "");
    var study = CountedCantilever.write(folder, "{method: form}", fillsTheDisk);
    Files.writeString(
        study.study(), Files.readString(study.study()).replace("run: {", "run: {" + scratch));
    Object[] run = {"run", study.study(), "--json", "--out", disk.resolve("out")};
    JsonNode expected = undisturbed.finish();

    assertThat(Cli.run(run).exitedWith(4).err()).contains("full").doesNotContain("Exception");
    Files.delete(disk.resolve("ballast"));

    assertThat(numbers(Cli.run(run).exitedWith(0).analysis(0))).isEqualTo(numbers(expected));
    assertThat(study.starts() - undisturbed.starts()).isBetween(0, scratch.isEmpty() ? WORKERS : 0);
  }
}
