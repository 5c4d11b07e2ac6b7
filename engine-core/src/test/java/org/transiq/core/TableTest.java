package org.transiq.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
    private final Table.Builder builder = Table.builder(List.of("name", "value"))
            .add("a")
            .add(1.5)
            .add("long")
            .add(2);

    @Test
    void cellsKeepTheirKindThroughSelectionAndJoining() {
        Table other = Table.builder(List.of("x")).addAll(7, 8).build(Accuracy.estimate(1e-9), Statistics.NONE);
        Table table = builder.build(Accuracy.bound(1e-6), Statistics.NONE)
                .beside(other)
                .select(List.of("x", "name"));
        assertThat(table).hasToString("x  name\n7  a\n8  long\n");
        assertThat(table.isText(0, 1)).isTrue();
        assertThat(table.accuracy()).isEqualTo(Accuracy.estimate(1e-6));
    }

    @Test
    void aBuiltTableIgnoresLaterRows() {
        Table table = builder.build(Accuracy.EXACT, Statistics.NONE);
        builder.add("b").add(3);
        assertThat(table.column("value")).containsExactly(1.5, 2);
        assertThatThrownBy(() -> table.column("vlue")).hasMessageContaining("did you mean 'value'");
    }
}
