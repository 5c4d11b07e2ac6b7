package org.transiq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;

class ScheduleFileTest {
    private static final List<String> NAMES = List.of("lambda", "servers", "mu", "theta");
    private static final SheetOptions MINUTES = SheetOptions.defaults().withTimeUnit("min");

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,lambda,servers\n0,4.5,15\n30,1250,21\n",
                "\uFEFFtime,lambda,servers\r\n0,4.5,15\r\n30,1250,21",
                "time;lambda;servers\n0;4,5;15\n30;1.250;21\n",
                "sep=;\ntime;lambda;servers\n0;4.5;15\n30;1250;21\n",
                "time\tlambda\tservers\n0\t4,5\t15\n30\t1\u00A0250\t21\n",
                "time  lambda  servers\n0     4.5     15\n30    1250    21\n",
                "\"time\",\"lambda\",\"servers\"\n\"0\",\"4,5\",\"15\"\n\"30\",\"1250\",\"21\"\n",
                "time, \"lambda\", servers\n0, 4.5, 15\n30,\"1,250\", 21\n",
                "TIME,Servers,LAMBDA\n0,15,4.5\n30,21.0,1.25E+03\n",
                "Monday: lambda, servers\nmu,0.25\n,,\n\ntime,lambda,servers\n\n0,4.5,15\n,,\n30,1250,21\n \n",
                "time,date,lambda,note,servers,\n0,2025-03-31,4.5,\"a, b\nc\",15,\n30,2025-03-31,1250,:(,21,\n",
                ",time,lambda,servers\n0,0,4.5,15\n1,30,1250,21\n",
                ",,,\n,Start,\u03BB (1/min),Servers [n]\n,0,4.5,15\n,30,1250,21\n",
                "time,lambda,servers\nmin,1/min,agents\n0,4.5,15\n# peak\ntime,lambda,servers\n"
                        + "30,1250,21\nTotal,1254.5,36\nBy Kim\n",
                "time,lambda,servers\n00:00,450%,15\n0:30:00,1'250,=\"21\"\n",
                "interval,lambda,servers\n12:00 AM - 12:30 AM,4.5,15\n00:30-01:00,1250,21\n",
                "# time lambda servers\n0 4.5 15\n30 1250 21\n",
                "time,lambda,servers,remark\n0,4.5,15,\"\n30,1250,21,\"\n",
                "time,site,lambda,servers\n0,\",4.5,15\n30,\",1250,21\n",
                "time,lambda,servers,remark\n0,4.5,15,\"open\n30,1250,21,\"late\"\n",
                "Plan,\"draft\ntime,lambda,servers\n0,4.5,15\n# old,\"ignore\n30,1250,21\n",
                "time;lambda;servers\n31.03.2025 00:00;4,5;15\n31.03.2025 00:30;1250;21\n"
            })
    void givesTheCleanFilesResult(String text) {
        Parameters read = read(text, MINUTES);
        assertThat(read.asMap()).containsOnlyKeys("lambda", "servers");
        assertThat(read.get("lambda")).hasToString("steps(0,4.5,30,1250)");
        assertThat(read.get("servers")).hasToString("steps(0,15,30,21)");
    }

    @Test
    void countsClockTimesFromMidnightOrTheOrigin() {
        String text = "time,lambda\n08:30,1\n1:15 pm,2\n23:00,3\n01:00,4\n";
        SheetOptions hours = SheetOptions.defaults().withTimeUnit("hours");
        assertThat(read(text, hours).get("lambda")).hasToString("steps(8.5,1,13.25,2,23,3,25,4)");
        assertThat(notes)
                .anyMatch(note -> note.contains("08:30 is time 8.5"))
                .anyMatch(note -> note.contains("midnight"));
        assertThat(read(text, MINUTES.withTimeOrigin("08:30")).get("lambda"))
                .hasToString("steps(0,1,285,2,870,3,990,4)");
        assertThat(read("t,lambda\n2025-02-28T12:00,1\n2025-03-02 06:00,2", hours)
                        .get("lambda"))
                .hasToString("steps(12,1,54,2)");
    }

    @Test
    void asksWhatAnAmbiguousNumberMeans() {
        String text = "time;lambda\n0;1.250\n";
        assertRefused(text, "s.csv:2: '1.250'", "SheetOptions.withDecimalMark");
        assertRefused("time\tlambda\n0\t1,250\n", "s.csv:2: '1,250'", "SheetOptions.withDecimalMark");
        assertThat(read(text, MINUTES.withDecimalMark(".")).schedule("lambda").at(0))
                .isEqualTo(1.25);
        assertThat(read(text, MINUTES.withDecimalMark(",")).schedule("lambda").at(0))
                .isEqualTo(1250);
    }

    @Test
    void notesExtraColumnsButCatchesMisspeltOnes() {
        assertThat(read("time,lambda,cost\n0,1,7\n", MINUTES).asMap()).containsOnlyKeys("lambda");
        assertThat(notes).anyMatch(note -> note.contains("'cost'"));
        assertRefused("time,lamda,servers\n0,1,2\n", "s.csv:1:", "did you mean 'lambda'");
        assertRefused("time,lambda,severs\n0,1,2\n", "s.csv:1:", "did you mean 'servers'");
        assertRefused("Plan\ntime,calls\n0,1\n", "s.csv:2:", "unknown parameter 'calls'");
    }

    @Test
    void tellsNamesApartThatDifferOnlyInCase() {
        List<String> names = List.of("rate", "Rate", "t");
        assertThat(ScheduleFile.read(InputFile.of("s", "t,Rate\n0,1\n"), names).asMap())
                .containsOnlyKeys("Rate");
        assertThatThrownBy(() -> ScheduleFile.read(InputFile.of("s", "t,RATE\n0,1\n"), names))
                .hasMessageContaining("rate or Rate");
    }

    @Test
    void namesTheLineAndTheCause() {
        assertRefused("", "s.csv:", "empty");
        assertRefused("0,1\n5,2\n", "s.csv:", "no header");
        assertRefused("time,mu\n0,1\ntime,mu,lambda\n5,1,2\n", "s.csv:2:", "above the header");
        assertRefused("time,lambda\n", "s.csv:1:", "no rows");
        assertRefused("lambda,servers\n1,2\n", "s.csv:1:", "first column must hold the times");
        assertRefused("time,lambda,Lambda\n0,1,2\n", "s.csv:1:", "two columns");
        assertRefused("time,lambda\n0,4,5\n", "s.csv:2:", "decimal commas");
        assertRefused("time;lambda\n0;4,5\n1;5.5\n", "s.csv:2:", "both decimal points");
        assertRefused("time,lambda,mu\n0,1,1\n5,,1\n", "s.csv:3:", "lambda is blank");
        assertRefused("time,lambda\n0,1\n5,NaN\n", "s.csv:3:", "finite number");
        assertRefused("time,lambda\n0,1\n#REF!,2\n", "s.csv:3:", "not a time");
        assertRefused("time,lambda\n5,1\n5,2\n", "s.csv:3:", "does not come after");
        assertRefused("time,lambda\n12:30,1\n1:00,2\n", "s.csv:3:", "24-hour clock");
        assertRefused("time,lambda\n08:61,1\n", "s.csv:2:", "no time of day");
        assertRefused("time,lambda\n08:00,1\n600,2\n", "s.csv:3:", "throughout");
        assertRefused("time,lambda\n01/02/2025 08:00,1\n02/02/2025 08:00,1\n", "s.csv:2:", "2025-03-31");
        assertRefused("date,time,lambda\nLundi,08:00,1\n", "s.csv:2:", "'Lundi' is no date");
        assertRefused("date,time,lambda\n2025-02-30,08:00,1\n", "s.csv:2:", "is no date");
        assertRefused("day,time,lambda\nMon,08:00,1\n2025-03-04,08:00,1\n", "s.csv:3:", "throughout");
        assertRefused("time,a,b,lambda,c\n0,\",\",1,2\n", "s.csv:2:", "quotation marks");
        assertRefused("time,lambda\n45730.25,1\n45730.5,2\n", "s.csv:", "day numbers");
        assertRefused("time,lambda,note\n0,1,\"open\n5,2,x\"\n", "s.csv:2:", "quotation mark");
        assertThatThrownBy(() -> read("time,lambda\n08:30,1\n", SheetOptions.defaults()))
                .hasMessageContainingAll("s.csv:2:", "SheetOptions.withTimeUnit");
        assertThatThrownBy(() -> MINUTES.withTimeUnit("week")).hasMessageContaining("s, min, h or d");
    }

    /** Each file has 8:00 and 21:00 on Friday, 14 March 2025, and 8:00 on Monday. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Time,lambda|2025-03-14,08:00,1|2025-03-14,21:00,2|2025-03-17,08:00,3",
                "Time,lambda,DAY|08:00,1,Fri|21:00,2,\"|08:00,3,Monday",
                "Weekday,Date,Interval,lambda|Fri,14/03/25,8:00,1|,,21:00,2|Mon,17/03/25,8:00,3",
                "Day,Time,lambda|1,08:00,1|1,21:00,2|4,08:00,3",
                "Date,Time,lambda|20250314,08:00,1|20250314,21:00,2|20250317,08:00,3",
                "When,Time,lambda|2025-03-14 00:00:00,08:00,1|2025-03-14 00:00:00,21:00,2|2025-03-17 00:00:00,08:00,3",
                "Date Time lambda|14.03.2025 08:00 1|14.03.2025 21:00 2|17.03.2025 08:00 3",
                "Time,lambda|3/14/2025 8:00,1|3/14/2025 9:00 PM,2|3/17/2025 8:00,3",
                "Time,lambda|14 Mar 2025 08:00,1|14-MAR-25 21:00,2|17 March 2025 08:00,3",
                "Time;lambda|Fri, Mar 14, 2025 08:00;1|March 14th 2025, 9 pm;2|Monday 2025-03-17 08:00;3",
                "Time,lambda|Fri 08:00,1|21:00,2|mon 08:00,3"
            })
    void countsTheDaysHoweverTheyAreWritten(String rows) {
        assertThat(read(rows.replace('|', '\n'), MINUTES).get("lambda")).hasToString("steps(480,1,1260,2,4800,3)");
        assertThat(notes).noneMatch(note -> note.contains("midnight"));
    }

    @Test
    void daysInARowShowWhetherTheMonthComesFirst() {
        SheetOptions days = SheetOptions.defaults().withTimeUnit("d");
        for (String date : List.of("3/%d/2025", "%d/3/2025")) {
            String rows = "time,lambda\n%s 0:00,1\n12:00,2\n%s 0:00,3\n%s 0:00,4\n%3$s 12:00,5\n"
                    .formatted(date.formatted(4), date.formatted(5), date.formatted(6));
            assertThat(read(rows, days).get("lambda")).hasToString("steps(0,1,0.5,2,1,3,2,4,2.5,5)");
        }
        assertThat(notes).hasSize(2).allMatch(note -> note.endsWith(" first"));
        assertThat(read("date,lambda\n2025-02-28,1\n2025-03-02,2\n", days).get("lambda"))
                .hasToString("steps(0,1,2,2)");
    }

    @Test
    void notesAnIntervalThatDoesNotEndWhereTheNextBegins() {
        read("time,lambda\n00:00-00:29,1\n00:30-01:00,2\n01:00-02:00,2\n", MINUTES);
        assertThat(notes).isEmpty();
        read("time,lambda\n00:00-00:30,1\n02:00-02:30,2\n", MINUTES);
        assertThat(notes).singleElement().asString().contains("gap", "00:00-00:30", "hold on");
        read("time,lambda\n00:00-03:00,1\n02:00-02:30,2\n", MINUTES);
        assertThat(notes).last().asString().contains("overlaps");
    }

    @Test
    void keepsToTheCallersLimits() {
        InputFile points = InputFile.of("p.csv", "lambda\n\"repeat(1,repeat(1,repeat(1,2)))\"\n");
        Options flat = Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.NESTING, 2));
        assertThatThrownBy(() -> PointsFile.read(points, NAMES, MINUTES, flat)).hasMessageContaining("nesting");
        Options small = Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.FILE_BYTES, 5));
        assertThatThrownBy(() -> ScheduleFile.read(InputFile.of("s", "t,mu\n0,1\n"), NAMES, MINUTES, small))
                .hasMessageContaining("bytes");
    }

    private void assertRefused(String text, String place, String cause) {
        assertThatThrownBy(() -> read(text, MINUTES))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(place)
                .hasMessageContaining(cause);
    }

    private Parameters read(String text, SheetOptions options) {
        return ScheduleFile.read(
                InputFile.of("s.csv", text), NAMES, options, Options.defaults().withNotes(notes::add));
    }
}
