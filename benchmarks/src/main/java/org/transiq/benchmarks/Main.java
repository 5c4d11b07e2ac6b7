package org.transiq.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.transiq.core.internal.vector.VectorSupport;

/** Runs the suites named on the command line, or all; see {@code docs/performance.md}. */
public final class Main {
    private Main() {}

    /** Takes names of suites and, for {@code steps}, workloads or model files as {@code FILE:NAME=VALUE,...}. */
    public static void main(String[] arguments) {
        List<String> workloads = new ArrayList<>();
        Map<String, Runnable> suites = new LinkedHashMap<>();
        suites.put("answers", AnswerTargets::run);
        suites.put("precision", PrecisionPlot::run);
        suites.put("hardware", HardwareLimits::run);
        suites.put("steps", () -> StepComparison.run(workloads.isEmpty() ? Workload.STANDARD : workloads));
        suites.put("control", ControlTargets::run);
        suites.put("scale", ScaleTargets::run);
        suites.put("process", ProcessTargets::run);
        suites.put("questions", QuestionTargets::run);
        suites.put("staff", StaffTargets::run);
        suites.put("flow", FlowTargets::run);
        suites.put("arrivals", ArrivalTargets::run);
        suites.put("slotted", SlottedTargets::run);
        suites.put("qbd", QbdTargets::run);
        suites.put("cycle", CycleTargets::run);
        suites.put("files", ModelFileTargets::run);
        suites.put("study", StudyTargets::run);
        suites.put("jmh", StepBenchmark::run);

        List<String> chosen = new ArrayList<>();
        for (String argument : arguments) {
            (suites.containsKey(argument) ? chosen : workloads).add(argument);
        }
        if (chosen.isEmpty()) {
            chosen.addAll(workloads.isEmpty() ? suites.keySet() : List.of("steps"));
        }
        System.out.println("JDK " + Runtime.version() + ", kernel " + VectorSupport.kernelName() + ", "
                + Runtime.getRuntime().availableProcessors() + " cores");
        suites.forEach((name, suite) -> {
            if (chosen.contains(name)) {
                System.out.println("\n== " + name);
                suite.run();
            }
        });
    }
}
