package org.transiq.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.sparse.family.Query;

class PublicationTest {
    /** Only final fields are sure to be seen by a thread that gets the object without a lock. */
    @ParameterizedTest
    @ValueSource(classes = {Options.class, Query.class, Request.class, Study.class, Limits.class, Parameters.class})
    void settingsHaveOnlyFinalFields(Class<?> settings) {
        assertThat(settings.getDeclaredFields()).allMatch(field -> Modifier.isFinal(field.getModifiers()));
    }
}
