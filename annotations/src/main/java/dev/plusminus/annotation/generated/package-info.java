/** What the processor puts on its output, kept out of the way of users' imports with a star. */
package dev.plusminus.annotation.generated;
