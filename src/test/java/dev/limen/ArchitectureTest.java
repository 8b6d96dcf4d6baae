package dev.limen;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.limen.cli.Main;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(location -> isSource(location.asURI().toString()))
          .importPackages("dev.limen");

  private static boolean isSource(String classFile) {
    String name = classFile.replaceFirst(".*/(dev/limen/[^$.]*).*", "$1.java");
    return Files.exists(Path.of("src/main/java", name));
  }

  @Test
  void packagesUseOnlyWhatTheArchitectureAllows() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("probability")
        .definedBy("dev.limen.probability..")
        .layer("expression")
        .definedBy("dev.limen.expression..")
        .layer("reliability")
        .definedBy("dev.limen.reliability..")
        .layer("solver")
        .definedBy("dev.limen.solver..")
        .layer("store")
        .definedBy("dev.limen.store..")
        .layer("study")
        .definedBy("dev.limen.study..")
        .layer("report")
        .definedBy("dev.limen.report..")
        .layer("front")
        .definedBy("dev.limen", "dev.limen.cli..")
        .whereLayer("probability")
        .mayNotAccessAnyLayer()
        .whereLayer("expression")
        .mayNotAccessAnyLayer()
        .whereLayer("solver")
        .mayNotAccessAnyLayer()
        .whereLayer("reliability")
        .mayOnlyAccessLayers("probability")
        .whereLayer("store")
        .mayOnlyAccessLayers("solver")
        .whereLayer("study")
        .mayOnlyAccessLayers("probability", "expression", "reliability", "solver", "store")
        .whereLayer("report")
        .mayOnlyAccessLayers("study", "reliability")
        .whereLayer("front")
        .mayOnlyAccessLayers("study", "report", "reliability", "solver")
        .check(SOURCE);
  }

  @Test
  void theStoreAndTheFrontSeeOnlyTheSolversValueTypes() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.limen", "dev.limen.cli..", "dev.limen.store..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..solver.process..", "..solver.calculix..", "..solver.opensees..", "..solver.table..")
        .check(SOURCE);
  }

  @Test
  void methodsKnowNothingOfFiles() {
    noClasses()
        .that()
        .resideInAPackage("dev.limen.reliability..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio.file..", "java.sql..")
        .check(SOURCE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.limen.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void theApiShowsNoInternalType() {
    List<String> leaks =
        SOURCE.stream()
            .filter(type -> type.getPackageName().equals("dev.limen"))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    signature(member).anyMatch(t -> t.getPackageName().startsWith("dev.limen.")))
            .map(JavaCodeUnit::getFullName)
            .toList();
    assertThat(leaks).isEmpty();
  }

  private static Stream<JavaClass> signature(JavaCodeUnit member) {
    return member.getAllInvolvedRawTypes().stream();
  }

  @Test
  void anInternalTypeIsPublicOnlyForAnotherPackage() {
    List<String> needlesslyPublic =
        SOURCE.stream()
            .filter(
                type -> type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                type ->
                    !type.getPackageName().equals("dev.limen") && !type.isEquivalentTo(Main.class))
            .filter(type -> !usedElsewhere(type) && !inPublicSignature(type))
            .map(JavaClass::getName)
            .toList();
    assertThat(needlesslyPublic).isEmpty();
  }

  private static boolean usedElsewhere(JavaClass type) {
    return SOURCE.stream()
        .filter(part -> part.equals(type) || part.getName().startsWith(type.getName() + "$"))
        .flatMap(part -> part.getDirectDependenciesToSelf().stream())
        .anyMatch(use -> !use.getOriginClass().getPackageName().equals(type.getPackageName()));
  }

  private static boolean inPublicSignature(JavaClass type) {
    return SOURCE.stream()
        .filter(
            owner ->
                owner.getModifiers().contains(JavaModifier.PUBLIC)
                    && !owner.getName().startsWith(type.getName()))
        .flatMap(owner -> owner.getCodeUnits().stream())
        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
        .flatMap(ArchitectureTest::signature)
        .anyMatch(type::equals);
  }
}
