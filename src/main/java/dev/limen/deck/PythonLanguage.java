package dev.limen.deck;

import dev.limen.deck.PythonExpression.Call;
import dev.limen.deck.PythonWalk.PlacedCall;
import dev.limen.deck.References.Reach;
import dev.limen.deck.References.Sourced;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Follows a Python script's own modules, and the texts in it that name files. */
public final class PythonLanguage implements Language {
  /** A function is read before its calls are, so each pass gives the next one its arguments. */
  private static final int PASSES = 3;

  private static final Pattern WRITER =
      Pattern.compile("save.*|to_.*|tofile|write_.*|imsave|ExcelWriter|FileHandler");
  private static final Pattern READER =
      Pattern.compile("open|load|loadtxt|loadmat|genfromtxt|fromfile|read_.*");

  @Override
  public boolean isComment(String line) {
    return line.stripLeading().startsWith("#");
  }

  @Override
  public void follow(Script main, DeckFiles files) throws IOException {
    References references = new References(files);
    Map<String, Texts> passed = Map.of();
    List<PlacedCall> calls = List.of();
    for (int pass = 0; pass < PASSES; pass++) {
      PythonWalk walk = new PythonWalk(references, passed);
      walk.read(new Sourced(main.name(), main));
      passed = walk.passed();
      calls = walk.calls();
    }
    // The order of lines is not the order in which they run, so all that is written comes first.
    for (PlacedCall placed : calls.stream().filter(PythonLanguage::writes).toList()) {
      note(placed, references);
    }
    for (PlacedCall placed : calls.stream().filter(placed -> !writes(placed)).toList()) {
      note(placed, references);
    }
    references.finish();
  }

  private static boolean writes(PlacedCall placed) {
    Call call = placed.call();
    return call.name().equals("recorder")
        || WRITER.matcher(call.name()).matches()
        || (call.name().equals("open") && FileArguments.isWriting(all(call)));
  }

  private static void note(PlacedCall placed, References references) throws IOException {
    Call call = placed.call();
    Texts named = Texts.anyOf(List.copyOf(call.named().values()));
    Texts first = call.arguments().isEmpty() ? named : call.arguments().get(0);
    Texts path = call.name().matches("open|(read|write)_.*") ? call.receiver().or(first) : first;
    if (call.name().matches("print|write|writelines|append|exit|makedirs|mkdir|remove")) {
      return;
    }
    if (writes(placed) && !call.name().equals("recorder")) {
      references.writes(FileArguments.from(placed.folder(), path));
    } else if (READER.matcher(call.name()).matches()) {
      references.reads(FileArguments.from(placed.folder(), path), placed.place(), Reach.POSSIBLE);
    } else {
      new FileArguments(references, placed.folder(), placed.place(), placed.reach())
          .note(call.name(), call.arguments());
      references.mayRead(FileArguments.from(placed.folder(), named), placed.place());
    }
  }

  private static Texts all(Call call) {
    return Texts.anyOf(call.arguments()).or(call.named().getOrDefault("mode", Texts.NONE));
  }
}
