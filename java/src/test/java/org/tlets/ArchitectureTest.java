package org.tlets;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      Stream.of(
              ("work numerics hr interval record clusters pairs margins event model likelihood search"
                      + " fit generator resample diagnosis question script api.. bridge")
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
            ".*\\.(resample\\..*|diagnosis\\..*|question\\..*|ResampleOperations|QuestionOperations)")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*(Arma|Generator).*")
        .check(ENGINE);
  }
}
