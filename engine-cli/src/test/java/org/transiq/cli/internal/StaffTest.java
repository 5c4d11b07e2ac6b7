package org.transiq.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Options;
import org.transiq.formats.InputFile;
import org.transiq.formats.SheetOptions;
import org.transiq.study.ForecastFile;

class StaffTest {
    private static final String PLAIN = """
            Date,Interval,Calls Offered,AHT (s),Agents
            2026-03-02,23:00,41.5,240,9
            2026-03-02,23:30,77,270,14
            2026-03-03,00:00,0,270,6
            2026-03-03,00:30,20,180,4
            """;

    @TempDir
    Path folder;

    private Invocation staff(byte[] content, String options) throws IOException {
        return Invocation.of(
                ("staff --target 20s " + options).strip(), Files.write(folder.resolve("forecast"), content));
    }

    private Invocation staff(String text, String options) throws IOException {
        return staff(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Forecast;;~~Day;Start;Volume;Handle Time (min);Staff~02.03.2026;23:00;41,5;4;9~;23:30;77;4,5;14"
                        + "~03.03.2026;00:00;0;0;6~;00:30;20;3;4~Total;;138,5;;",
                "Queue|Agents|AHT|Contacts|Timestamp~a|9|0:04:00|41.5|2026-03-02T23:00~a|14|4:30|77|2026-03-02T23:30"
                        + "~a|6||0|2026-03-03T00:00~a|4|3 min|20|2026-03-03T00:30",
                "date,from,to,calls,aht_min,agents~3/2/2026,11:00 PM,11:30 PM,41.5,4,9"
                        + "~3/2/2026,11:30 PM,12:00 AM,77,4.5,14"
                        + "~3/3/2026,12:00 AM,12:30 AM,0,4.5,6~3/3/2026,12:30 AM,1:00 AM,20,3,4",
                "Date,Period,Calls,AHT,Agents~2 Mar 2026,23:00-23:29,41.5,240,9~2 Mar 2026,23:30-23:59,77,270,14"
                        + "~3 Mar 2026,00:00-00:29,0,270,6~3 Mar 2026,00:30-00:59,20,180,4"
            })
    void otherSpellingsGiveTheSameReport(String text) throws IOException {
        List<String> expected = staff(PLAIN, "").lines();
        assertThat(staff(text, "").lines()).isEqualTo(expected);
        assertThat(staff(text.replace("~", "\r\n").getBytes(StandardCharsets.UTF_16), "")
                        .lines())
                .isEqualTo(expected);
        assertThat(expected.get(3)).startsWith("2026-03-03 00:00,0,6,,,,0.").endsWith(",");
        assertThat(expected.get(5)).startsWith("total,138.5,8.25,");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWorkbookGivesTheSameReport(boolean from1904) throws IOException {
        int day = from1904 ? 44_621 : 46_083;
        String[][] rows = {
            {"Forecast"},
            {},
            {"Date", "Interval", "Calls Offered", "AHT", "Agents"},
            {"d" + day, "t" + 23 / 24.0, "n41.5", "e" + 240 / 86_400.0, "n9"},
            {"d" + day, "t" + 23.5 / 24, "f77", "e" + 270 / 86_400.0, "n14"},
            {"d" + (day + 1), "t0", "n0", "e" + 270 / 86_400.0, "n6"},
            {"d" + (day + 1), "t" + 0.5 / 24, "n20", "e" + 180 / 86_400.0, "4"}
        };
        Invocation report = staff(Workbooks.of(from1904, new String[][] {{"Read me"}}, rows), "--decimal-mark ,");
        assertThat(report.lines()).isEqualTo(staff(PLAIN, "").lines());
        assertThat(report.err()).contains("reading the sheet 'Sheet 2'");
        rows[4][2] = "n-3";
        staff(Workbooks.of(from1904, rows), "").assertRefused("forecast:5: the number of calls cannot be negative");
    }

    @Test
    void schedulesAndPointsComeFromWorkbooksToo() throws IOException {
        String run = "run erlang -p mu=1 -p servers=3 --until 2 --every 1 ";
        Path schedule = Files.write(folder.resolve("day.xlsx"), Workbooks.of(false, new String[][] {
            {"Time", "Lambda"}, {"t0", "n1.5"}, {"t" + 1 / 24.0, "n2"}
        }));
        assertThat(Invocation.of(run + "--time-unit h --study", folder.resolve("study"), "--schedule", schedule)
                        .lines())
                .isEqualTo(Invocation.of(run + "-p lambda=steps(0,1.5,1,2)").lines());
        Path points = Files.write(folder.resolve("points.xlsx"), Workbooks.of(false, new String[][] {
            {"lambda"}, {"n1.125"}, {"n2"}
        }));
        assertThat(Invocation.of(run + "--points", points).lines())
                .isEqualTo(Invocation.of(run + "--vary lambda=1.125,2").lines());
    }

    @Test
    void aWorkbookThatIsCutOrUnpacksTooFarIsRefused() throws IOException {
        byte[] book = Workbooks.of(false, new String[][] {{"x".repeat(1_000_000)}});
        staff(book, "--max-file-bytes 100000").assertRefused("unpacked so far");
        staff(Arrays.copyOf(book, book.length / 2), "").assertRefused("no whole .xlsx workbook");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "~8:00,5,60,1~8:30,5,60,0 | | the interval at 08:30 has calls, but no agents",
                "~8:00,5,60,0~8:30,5,60,0 | --patience 1min | the interval at 08:00 has calls, but no agents",
                "~8:00,5,60,1~8:30,-5,60,1 | | forecast:3: the number of calls cannot be negative",
                "~8:00-8:45,5,60,1~8:30,5,60,1 | | forecast:2: the interval at 08:00 overlaps",
                "~8:00,5,60,1~8:00,5,60,1 | | forecast:3: the time '8:00' does not come after",
                "~8:00,5,60,1.5~8:30,5,60,1 | | forecast:2: the agents must be a whole number",
                "~8:00,5,0,1~8:30,5,60,1 | | forecast:2: the handling time must be above 0",
                "Start,Calls,AHT (ms),Agents~8:00,5,9,1~8:30,5,60,1 | | cannot tell the unit",
                "~8:00,5,60,1 | | a single row must say when it ends",
                "Start,Calls,Volume,AHT,Agents~8:00-8:30,5,5,60,1 | | name one with --column 'calls=HEADER'",
                "Start,Calls,Agents~8:00-8:30,5,1 | | or give --handling 4min",
                "Start,Calls,AHT~8:00-8:30,5,60 | | or find them with --goal 0.8",
                "Start,Calls,AHT~8:00-8:30,5,60 | --goal 1 | --goal must be above 0 and below 1",
                "Start,Calls,AHT~8:00-8:30,5,60 | --goal 0.8 --patience 3 | --patience needs a duration",
                "Start,Calls,AHT~8:00-8:30,5,60 | --goal 0.8 --repeat 10min | lengthen --repeat",
                "Start,Calls,AHT~8:00-8:30,5,60 | --goal 0.8 --column cals=x | calls"
            })
    void aMistakeIsNamedWithItsPlace(String text, String options, String reason) throws IOException {
        staff(text.replaceFirst("^~", "Start,Calls,AHT,Agents~"), Objects.requireNonNullElse(options, ""))
                .assertRefused(reason);
    }

    @Test
    void aPlanIsComparedWithTheFormulaAndDrawn() throws IOException {
        Path plot = folder.resolve("plan.svg");
        Invocation plan = staff(PLAIN, "--patience 3min --goal 80% --plot " + plot);
        assertThat(plan.lines()).hasSize(6);
        assertThat(plan.err())
                .containsPattern("takes [\\d.]+ agent hours; the steady-state formula takes .* of 3 intervals");
        assertThat(Files.readString(plot)).contains(">Goal<", ">Agents<", ">23:30<", ">2026-03-03<");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2026-03-02 08:00,2026-03-04 08:30", "2026-03-02 08:00,2026-03-02 07:30", "Mon 08:00,Wed 08:30"})
    void anEndOnAnotherDayIsNotCutShort(String times) throws IOException {
        assertThat(staff("Start,End,Calls,AHT,Agents~" + times + ",9,240,2", "").err())
                .contains(":2: ", "not within a day after the start");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "08:00,08:04,9,240,2~08:04,08:08,9,240,2|240",
                "08:00,08:04,9,240,2~08:05,08:09,9,240,2|300",
                "3/4/2026 23:30,4/4/2026 00:00,9,240,2|1800",
                "Sun 23:30,Mon 00:00,9,240,2|1800"
            })
    void endsGiveTheLengths(String rows, double length) {
        InputFile file = InputFile.of("forecast", ("Start,End,Calls,AHT,Agents~" + rows).replace('~', '\n'));
        assertThat(ForecastFile.of(file).read(SheetOptions.defaults(), Options.defaults()))
                .isNotEmpty()
                .allMatch(interval -> interval.length() == length);
    }
}
