package io.woestream;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(ScoringModel.class.getProtectionDomain().getCodeSource().getLocation());
    private static final List<String> LAYERS = List.of(
            "cli dev web",
            "stream kafka files report wire",
            "train model spec",
            "binning features scorecard drift data");

    @Test
    void packagesPointDownwardOnly() {
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(layer, layer + 1))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(0, layer))
                    .orShould()
                    .dependOnClassesThat()
                    .resideInAPackage("io.woestream")
                    .check(PRODUCT);
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.woestream.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theScorerKnowsNothingOfKafkaOrFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(2, 4))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..", "java.nio.file..", "java.net..")
                .check(PRODUCT);
    }

    @Test
    void theLibraryNeedsNoOptionalDependency() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "io.woestream.cli", "io.woestream.dev", "io.woestream.report", "gg.jte.generated..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("kafka..", "picocli..", "ch.qos..", "gg.jte..", "io.woestream.report")
                .check(PRODUCT);
    }

    private static String[] packages(int from, int to) {
        return LAYERS.subList(from, to).stream()
                .flatMap(layer -> Stream.of(layer.split(" ")))
                .map(name -> "io.woestream." + name + "..")
                .toArray(String[]::new);
    }
}
