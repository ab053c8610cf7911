/** Lays out a report as plain text, Markdown or HTML, and escapes what goes in. Not API. */
@NullMarked
package dev.plusminus.internal.report;

import org.jspecify.annotations.NullMarked;
