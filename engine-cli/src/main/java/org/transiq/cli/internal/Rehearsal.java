package org.transiq.cli.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.transiq.cli.Main;
import org.transiq.cli.internal.terminal.Console;

/** Runs small typical commands, from which the launcher learns which classes to put in its class-data archive. */
final class Rehearsal {
    static final String MODEL = """
            ctmc
            const double arrival = 1;
            formula busy = n > 0;
            module queue
              n : [0..40] init 0;
              [arrive] n < 40 -> arrival : (n' = n + 1);
              [] busy -> 2 * min(n, 2) : (n' = n - 1);
            endmodule
            label "full" = n = 40;
            rewards "jobs" true : n; endrewards
            """;

    static final String FORECAST = "Date,Start,Calls,AHT,Agents\n2026-01-05,08:00,9,240,2\n2026-01-05,08:30,9,240,3\n";

    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        Path model = Files.writeString(Files.createTempFile("transiq", ".sm"), MODEL);
        Path forecast = Files.writeString(Files.createTempFile("transiq", ".csv"), FORECAST);
        try {
            Dispatcher dispatcher = new Dispatcher(
                    new Console(
                            OutputStream.nullOutputStream(),
                            new PrintStream(OutputStream.nullOutputStream()),
                            false,
                            false),
                    () -> false);
            commands(model.toString(), forecast.toString()).forEach(dispatcher::run);
        } finally {
            Files.delete(model);
            Files.delete(forecast);
        }
        Main.main(new String[] {"--version"});
    }

    static List<String[]> commands(String modelFile, String forecastFile) {
        return List.of(
                words("run two-level -p lambda=pulse(0.5,6,1,2) --until=3 --stats"),
                words("run common-store -p capacity=60 -p lambda1=sine(1,1,9) --start empty --until 1 --every 1"),
                words("run fg-bg --until 1 --every 1 --vary mu1=1:1:2 --reduce max"),
                words("steady common-store -p mu1=1/2 --measure loss1,quantile(i,0.9)"),
                new String[] {"staff", forecastFile, "--target", "20s", "--patience", "3min", "--goal", "0.8"},
                new String[] {"check", modelFile, "--property", "P=? [ F<=1 \"full\" ]"});
    }

    private static String[] words(String command) {
        return command.split(" ", -1);
    }
}
