/** Benchmarks: JMH step throughput, runs beside peers, and the speed targets of each analysis. */
@NullMarked
package org.transiq.benchmarks;

import org.jspecify.annotations.NullMarked;
