package org.tlets;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      Stream.of(
              ("util.work util.numerics util.interval data data.screen data.clusters margins.cycles margins margins.change margins.model margins.yearly tpd.hr tpd.pairs tpd.model tpd.likelihood tpd.search tpd.fit tpd.bias tpd.inference process.generator process.sites process.resample process.diagnosis risk.event risk.dryspell risk.season risk.question risk.yearly risk.region study api rbridge.script rbridge")
                  .split(" "))
          .map(name -> "org.tlets." + name)
          .toList();

  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.tlets");

  @Test
  void eachPackageSeesOnlyThoseBeforeIt() {
    classes().should().resideInAnyPackage(LAYERS.toArray(String[]::new)).check(ENGINE);
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new))
          .check(ENGINE);
    }
  }

  @Test
  void questionsAndResamplingKnowNoFamily() {
    noClasses()
        .that()
        .haveNameMatching(
            ".*\\.(resample\\..*|diagnosis\\..*|season\\..*|question\\..*|ResampleOperations|QuestionOperations)")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*(Arma|Generator).*")
        .check(ENGINE);
  }

  @Test
  void eachPackageStatesItsJob() throws IOException {
    for (String layer : LAYERS) {
      Path folder = Path.of("src/main/java", layer.split("\\."));
      assertTrue(Files.readString(folder.resolve("package-info.java")).startsWith("/**"), layer);
    }
  }

  @Test
  void nothingUsesTheApiOrReflection() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.tlets.api")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.tlets.api")
        .check(ENGINE);
    noClasses().should().dependOnClassesThat().resideInAPackage("java.lang.reflect").check(ENGINE);
  }

  @Test
  void noTwoClassesShareAName() {
    List<String> names =
        ENGINE.stream()
            .filter(JavaClass::isTopLevelClass)
            .map(JavaClass::getSimpleName)
            .filter(name -> !name.equals("package-info"))
            .toList();
    assertEquals(
        List.of(), names.stream().filter(name -> Collections.frequency(names, name) > 1).toList());
  }

  @Test
  void theApiShowsOnlyItsOwnTypesAndJavas() {
    for (JavaClass type : ENGINE.getPackage("org.tlets.api").getClasses()) {
      for (JavaMember member : type.getMembers()) {
        if (isShown(type) && isShown(member)) {
          assertTrue(member instanceof JavaCodeUnit || type.isEnum(), member.getFullName());
          for (JavaClass used : member.getAllInvolvedRawTypes()) {
            assertTrue(
                used.getPackageName().matches("org\\.tlets\\.api|java\\.(lang|util|time)"),
                member.getFullName());
          }
        }
      }
    }
  }

  private static boolean isShown(HasModifiers part) {
    return part.getModifiers().contains(JavaModifier.PUBLIC)
        || part.getModifiers().contains(JavaModifier.PROTECTED);
  }
}
