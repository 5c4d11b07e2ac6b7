package org.transiq.core.internal.vector;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether this JVM compiles the Vector API. One that only emulates it is 30 to 100 times slower than scalar code.
 */
final class VectorCompiler {
    private static final int FIRST_GRAAL_WITH_VECTORS = 25;

    private VectorCompiler() {}

    /** Returns why it does not, given the system's properties and the JVM's flags; null if it does. */
    static @Nullable String obstacle(BinaryOperator<String> properties, UnaryOperator<String> flags) {
        String mode = properties.apply("java.vm.info", "");
        if (!properties.apply("java.vm.name", "").contains("Server VM")
                || mode.contains("interpreted")
                || mode.contains("emulated-client")
                || (flags.apply("TieredCompilation").equals("true")
                        && flags.apply("TieredStopAtLevel").matches("[0-3]"))) {
            return "the Vector API is fast only with HotSpot's optimising compiler, which is not running.";
        }
        boolean graal = flags.apply("UseJVMCICompiler").equals("true");
        if (flags.apply("EnableVectorSupport").equals("false") && !graal) {
            return "this JVM does not compile the Vector API.";
        }
        if (graal && Integer.parseInt(properties.apply("java.specification.version", "0")) < FIRST_GRAAL_WITH_VECTORS) {
            return "this JVM's compiler lacks the Vector API. Start Java with -XX:-UseJVMCICompiler.";
        }
        return flags.apply("UseFMA").equals("false") ? "this processor has no fused multiply-add." : null;
    }

    /** Returns a flag of HotSpot; empty if it is hidden, or if the runtime lacks the module that tells. */
    static String flag(String name) {
        try {
            return ModuleLayer.boot().findModule("jdk.management").isEmpty()
                    ? ""
                    : ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                            .getVMOption(name)
                            .getValue();
        } catch (IllegalArgumentException hidden) {
            return "";
        }
    }
}
