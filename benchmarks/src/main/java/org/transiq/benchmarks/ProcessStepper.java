package org.transiq.benchmarks;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** A peer in a process of its own, which has read the exported matrix and answers "h steps" with "seconds checksum". */
final class ProcessStepper implements Stepper {
    private final Process process;
    private final BufferedReader answers;
    private final BufferedWriter requests;

    ProcessStepper(List<String> command) {
        process = Processes.start(command);
        answers = process.inputReader();
        requests = process.outputWriter();
        // Wait until it has loaded, so that it takes no core from whoever is timed next.
        run(0, 1);
    }

    @Override
    public Lap run(double h, int steps) {
        try {
            requests.write(h + " " + steps + "\n");
            requests.flush();
            String[] answer = Objects.requireNonNull(answers.readLine(), "the peer has ended")
                    .split(" ", -1);
            return new Lap(Double.parseDouble(answer[0]) / steps, Double.parseDouble(answer[1]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroy();
    }
}
