package dev.limen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs Python scripts with conda-forge's OpenSees, whose module is {@code opensees}. */
public final class OpenSeesPy {
  private OpenSeesPy() {}

  /** Skips the test, with the reason, on a machine that lacks it. */
  public static Path interpreter() {
    return Requires.programIn("LIMEN_TEST_OPENSEES_PYTHON", "a Python with the module opensees");
  }

  /** The keys of a model section, in flow style, for a script in this folder. */
  public static String keys(Path folder) throws IOException {
    addAlias(folder);
    return "adapter: openseespy, command: ['" + interpreter() + "']";
  }

  /** Makes a study file that says {@code adapter: openseespy} use this interpreter. */
  public static Path useIn(Path study) throws IOException {
    String keys = keys(study.resolveSibling(".")).replace(", command", "\n  command");
    return Files.writeString(study, Files.readString(study).replace("adapter: openseespy", keys));
  }

  /** Lets the scripts in a folder import {@code openseespy.opensees}, as the manual describes. */
  public static void addAlias(Path folder) throws IOException {
    Path alias = Files.createDirectories(folder.resolve("openseespy"));
    Files.writeString(alias.resolve("__init__.py"), "");
    Files.writeString(alias.resolve("opensees.py"), "from opensees import *\n");
  }
}
