/** The one table of options, and the reading of a request into a scenario and a query. */
@NullMarked
package org.transiq.study.internal.request;

import org.jspecify.annotations.NullMarked;
