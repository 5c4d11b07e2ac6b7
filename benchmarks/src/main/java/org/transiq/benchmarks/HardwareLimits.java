package org.transiq.benchmarks;

import java.util.List;

/** What one core can do at best: the floors that the time of a step is compared with. */
final class HardwareLimits {
    private HardwareLimits() {}

    static void run() {
        System.out.print(Processes.run(List.of(Processes.compile("hardware_limits.cpp"))));
    }
}
