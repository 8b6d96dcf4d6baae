package dev.limen.released;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.Limen;
import dev.limen.LimenException;
import dev.limen.Problem;
import dev.limen.Result;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Every released command, flag and Java signature is still there. */
class ReleasedInterfacesTest {
  private final List<String> offered = new ArrayList<>();

  @Test
  void commandsAndFlagsTakeTheSameValues() throws IOException, ClassNotFoundException {
    addCommand(new CommandLine(Class.forName("dev.limen.cli.LimenCommand")));

    assertThat(offered).containsAll(Fixtures.list("commands.txt"));
  }

  private void addCommand(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    String name = spec.qualifiedName();
    offered.add(name);
    for (OptionSpec option : spec.options()) {
      String values =
          option.arity()
              + (option.isMultiValue() ? " repeatable" : "")
              + (option.splitRegex().isEmpty() ? "" : " split at " + option.splitRegex());
      for (String flag : option.names()) {
        offered.add(name + " " + flag + " takes " + values);
      }
    }
    for (int i = 0; i < spec.positionalParameters().size(); i++) {
      CommandLine.Range arity = spec.positionalParameters().get(i).arity();
      offered.add(name + " argument " + (i + 1) + " takes " + arity);
    }
    command.getSubcommands().values().forEach(this::addCommand);
  }

  @Test
  void theJavaApiHasTheSameSignatures() throws IOException {
    for (Class<?> type : List.of(Limen.class, Problem.class, Result.class, LimenException.class)) {
      offered.add(type.toGenericString() + " extends " + type.getSuperclass().getName());
      for (Method method : type.getMethods()) {
        offered.add(method.toGenericString());
      }
    }

    assertThat(offered).containsAll(Fixtures.list("java-api.txt"));
  }
}
