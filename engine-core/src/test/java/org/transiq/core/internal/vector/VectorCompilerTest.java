package org.transiq.core.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorCompilerTest {
    @ParameterizedTest
    @CsvSource({
        "OpenJDK 64-Bit Server VM, 17, TieredStopAtLevel=4, true",
        "OpenJDK 64-Bit Server VM, 17, TieredStopAtLevel=3, false",
        "OpenJDK 64-Bit Server VM, 17, UseFMA=false, false",
        "OpenJDK 64-Bit Server VM, 21, EnableVectorSupport=false, false",
        "OpenJDK 64-Bit Server VM, 21, UseJVMCICompiler=true, false",
        "OpenJDK 64-Bit Server VM, 25, UseJVMCICompiler=true, true",
        "Eclipse OpenJ9 VM, 21, UseFMA=true, false"
    })
    void onlyACompilerThatHasThemGetsVectors(String name, String version, String flag, boolean compiled) {
        Map<String, String> properties = Map.of("java.vm.name", name, "java.specification.version", version);
        Map<String, String> flags = Map.of("TieredCompilation", "true", flag.split("=")[0], flag.split("=")[1]);
        assertThat(VectorCompiler.obstacle(properties::getOrDefault, key -> flags.getOrDefault(key, "")) == null)
                .isEqualTo(compiled);
    }
}
