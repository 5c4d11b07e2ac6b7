/** Studies on Apache Spark, from {@code spark-submit} or from Java. */
@NullMarked
package org.transiq.spark;

import org.jspecify.annotations.NullMarked;
