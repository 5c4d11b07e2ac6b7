package org.transiq.study.internal.grid;

import java.util.List;
import java.util.Optional;
import org.transiq.formats.InputFile;
import org.transiq.study.Reduction;

/** What a study adds to its request. */
public record Variation(List<String> ranges, Optional<InputFile> points, Optional<Reduction> reduction) {}
