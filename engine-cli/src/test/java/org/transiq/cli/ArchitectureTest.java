package org.transiq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the modules to their layers. It reads sources, and so also sees the modules that are built after this one. */
class ArchitectureTest {
    private static final Path ROOT = Path.of("..");
    private static final int MOST_VECTOR_CLASSES = 6;

    private static final Map<String, Set<String>> MAY_USE = Map.of(
            "core", Set.of(),
            "sparse", Set.of("core"),
            "dense", Set.of("core"),
            "models", Set.of("core", "sparse", "dense"),
            "formats", Set.of("core", "sparse"),
            "study", Set.of("core", "sparse", "dense", "models", "formats"),
            "cli", Set.of("core", "sparse", "dense", "models", "formats", "study"),
            "spark", Set.of("core", "sparse", "dense", "models", "formats", "study", "cli"));

    /** Solvers stand on the core's integrators, studies share file errors, and Spark shares arguments and records. */
    private static final Map<String, Set<String>> MAY_USE_INTERNALS = Map.of(
            "sparse",
            Set.of("core"),
            "dense",
            Set.of("core"),
            "models",
            Set.of("core"),
            "formats",
            Set.of("core"),
            "study",
            Set.of("core", "formats"),
            "cli",
            Set.of("study", "formats"),
            "spark",
            Set.of("study", "cli"));

    /** The libraries that would weigh on every user if they left their module. */
    private static final Map<String, String> HOME_OF_LIBRARY = Map.of(
            "org.ejml", "dense",
            "org.antlr", "formats",
            "picocli", "cli",
            "org.knowm", "cli",
            "org.apache", "spark");

    static Stream<String> modules() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT)) {
            return folders
                    .map(folder -> folder.getFileName().toString())
                    .filter(name -> name.startsWith("engine-"))
                    .map(name -> name.substring("engine-".length()))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("modules")
    void dependsOnlyOnTheModulesBelowIt(String module) throws IOException {
        assertThat(MAY_USE).containsKey(module);
        Set<String> allowed = new HashSet<>(MAY_USE.get(module));
        allowed.add(module);
        String pom = Files.readString(ROOT.resolve("engine-" + module).resolve("pom.xml"));
        assertThat(matches("<artifactId>engine-(\\w+)<", pom)).isSubsetOf(allowed);
        sources(module).forEach((file, code) -> {
            assertThat(matches("(?m)^package org\\.transiq\\.(\\w+)", code))
                    .as("%s", file)
                    .containsExactly(module);
            assertThat(matches("org\\.transiq\\.(\\w+)\\.", code))
                    .as("%s", file)
                    .isSubsetOf(allowed);
        });
    }

    /** Beyond the few exceptions, modules are written on the public API, as users' code is. */
    @ParameterizedTest
    @MethodSource("modules")
    void leavesTheInternalsOfOtherModulesAlone(String module) throws IOException {
        Set<String> allowed = new HashSet<>(MAY_USE_INTERNALS.getOrDefault(module, Set.of()));
        allowed.add(module);
        sources(module)
                .forEach((file, code) -> assertThat(matches("org\\.transiq\\.(\\w+)[\\w.]*\\.internal", code))
                        .as("%s", file)
                        .isSubsetOf(allowed));
    }

    @ParameterizedTest
    @MethodSource("modules")
    void usesNoOtherModulesLibrary(String module) throws IOException {
        sources(module).forEach((file, code) -> {
            for (String imported : matches("(?m)^import (?:static )?([\\w.]+)", code)) {
                HOME_OF_LIBRARY.forEach(
                        (library, home) -> assertThat(imported.startsWith(library) && !home.equals(module))
                                .as("%s imports %s", file, imported)
                                .isFalse());
                if (module.equals("core")) {
                    assertThat(imported)
                            .matches("(java|jdk\\.incubator|com\\.sun\\.management|org\\.jspecify|org\\.transiq)\\..*");
                }
            }
        });
    }

    @Test
    void theVectorApiStaysInAFewPackagePrivateClasses() throws IOException {
        List<Path> users = new ArrayList<>();
        for (String module : modules().toList()) {
            sources(module).forEach((file, code) -> {
                if (!matches("jdk\\.incubator\\.vector\\.([A-Z])", code).isEmpty()) {
                    users.add(file);
                    assertThat(module).as("%s", file).isIn("core", "sparse");
                    assertThat(code).as("%s", file).doesNotContainPattern("(?m)^public ");
                }
            });
        }
        assertThat(users).hasSizeBetween(1, MOST_VECTOR_CLASSES);
    }

    private static Map<Path, String> sources(String module) throws IOException {
        Map<Path, String> sources = new TreeMap<>();
        try (Stream<Path> files = Files.walk(ROOT.resolve("engine-" + module).resolve("src/main/java"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".java")).toList()) {
                sources.put(file, Files.readString(file));
            }
        }
        return sources;
    }

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
