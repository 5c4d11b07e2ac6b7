/** The PRISM model language: turns modules, commands and rewards into a model of the engine. */
@NullMarked
package org.transiq.formats.internal.prism;

import org.jspecify.annotations.NullMarked;
