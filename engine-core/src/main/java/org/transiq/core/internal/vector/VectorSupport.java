package org.transiq.core.internal.vector;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Decides once whether the Vector API can be used, and loads the classes that use it by name. */
public final class VectorSupport {
    private static final @Nullable String OBSTACLE = findObstacle();
    private static final int LANES = OBSTACLE == null ? VectorWidth.lanes() : 1;
    private static final AtomicBoolean ADVISED = new AtomicBoolean();

    private VectorSupport() {}

    /** Returns the doubles in a vector; 1 for scalar code. */
    public static int lanes() {
        return LANES;
    }

    public static String kernelName() {
        return lanes() == 1 ? "scalar" : "vector-" + Double.SIZE * lanes();
    }

    /** Says why the scalar kernel runs, once in the life of the JVM and only if the user did not ask for it. */
    public static void adviseOnce() {
        if (OBSTACLE != null && !OBSTACLE.isEmpty() && !ADVISED.getAndSet(true)) {
            System.getLogger("org.transiq")
                    .log(System.Logger.Level.INFO, "Transiq runs its slower scalar kernel, because " + OBSTACLE);
        }
    }

    /** No descriptor requires this module, as the compiler would then warn all users that it is incubating. */
    public static Optional<Module> vectorModule() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector");
    }

    private static @Nullable String findObstacle() {
        String chosen = System.getProperty("transiq.kernel", "");
        if (chosen.equals("scalar")) {
            return "";
        }
        if (vectorModule().isEmpty()) {
            return "the Vector API is off. Start Java with --add-modules jdk.incubator.vector to get the fast one.";
        }
        return chosen.equals("vector") ? null : VectorCompiler.obstacle(System::getProperty, VectorCompiler::flag);
    }
}
