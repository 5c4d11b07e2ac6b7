/**
 * Models with named parameters, and the analyses that can be asked of them by name. Built-in models and model files
 * both take this form, which is all that studies and the command line know of them.
 */
@NullMarked
package org.transiq.sparse.family;

import org.jspecify.annotations.NullMarked;
