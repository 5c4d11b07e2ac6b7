package org.transiq.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.junit.jupiter.api.Test;

class FileErrorsTest {
    @Test
    void aReasonNamesNeitherClassNorPath() {
        assertThat(FileErrors.reason(new NoSuchFileException("runs"))).isEqualTo("no such file or directory");
        assertThat(FileErrors.reason(new FileAlreadyExistsException("runs"))).isEqualTo("a file is in the way");
        assertThat(FileErrors.reason(new FileSystemException("runs", null, "disk full")))
                .isEqualTo("disk full");
        assertThat(FileErrors.reason(new IOException())).doesNotContain("Exception");
    }
}
