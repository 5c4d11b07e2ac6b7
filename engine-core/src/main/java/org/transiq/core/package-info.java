/** The vocabulary that all of Transiq shares: schedules, parameters, options, result tables and exceptions. */
@NullMarked
package org.transiq.core;

import org.jspecify.annotations.NullMarked;
