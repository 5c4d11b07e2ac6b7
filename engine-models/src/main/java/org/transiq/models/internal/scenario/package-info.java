/** What the scenarios of several families have in common. */
@NullMarked
package org.transiq.models.internal.scenario;

import org.jspecify.annotations.NullMarked;
