/** What travels to the executors and back, and the folders that they share. */
@NullMarked
package org.transiq.spark.internal;

import org.jspecify.annotations.NullMarked;
