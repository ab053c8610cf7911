/** The annotations that users put on plain Java. They are kept in class files, not at run time. */
package dev.plusminus.annotation;
