package io.woestream;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(ScoringModel.class.getProtectionDomain().getCodeSource().getLocation());
    /** From the top down. A subpackage is listed by its own name, so a new one must be given a place. */
    private static final List<String> LAYERS = List.of(
            "cli cli.options cli.console dev web",
            "stream stream.intake stream.transaction stream.order stream.order.rule stream.history stream.store stream.scoring stream.drift stream.performance stream.models stream.runtime kafka kafka.rules kafka.registry kafka.serde kafka.send kafka.pull kafka.replay files files.output report export wire",
            "train batch performance model spec",
            "binning boosting features features.history scorecard regression decision drift",
            "data data.parse data.table document binary util");
    /** This layer and those below it are the engine, which files and streams share. */
    private static final int ENGINE = 2;

    @Test
    void everyPackageIsInOneLayer() {
        assertThat(PRODUCT.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.startsWith("io.woestream."))
                        .distinct())
                .containsExactlyInAnyOrder(packages(0, LAYERS.size()));
    }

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
    void packagesAndSubpackagesFormNoCycle() {
        slices().matching("io.woestream.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theEngineKnowsNothingOfKafkaOrFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(ENGINE, LAYERS.size()))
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
                        "io.woestream.cli..", "io.woestream.dev", "io.woestream.report", "gg.jte.generated..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("kafka..", "picocli..", "ch.qos..", "gg.jte..", "io.woestream.report")
                .check(PRODUCT);
    }

    private static String[] packages(int from, int to) {
        return LAYERS.subList(from, to).stream()
                .flatMap(layer -> Stream.of(layer.split(" ")))
                .map(name -> "io.woestream." + name)
                .toArray(String[]::new);
    }
}
