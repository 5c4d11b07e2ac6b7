/** A service desk whose load and staff change over the day: the M(t)/M/c(t)/K+M queue. */
@NullMarked
package org.transiq.models.erlang;

import org.jspecify.annotations.NullMarked;
