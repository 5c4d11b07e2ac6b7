/** Block methods: Markovian arrival processes, queues seen at arrival epochs, and quasi-birth-death chains. */
@NullMarked
package org.transiq.dense;

import org.jspecify.annotations.NullMarked;
