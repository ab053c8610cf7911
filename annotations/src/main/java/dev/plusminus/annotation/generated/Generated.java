package dev.plusminus.annotation.generated;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a companion and the classes in it. JaCoCo, Error Prone and NullAway know generated code by
 * this simple name. Unlike the JDK's annotation it stays in the class file, where JaCoCo looks, and
 * needs neither the module {@code java.compiler} nor Java 9.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Generated {
  /**
   * The generator.
   *
   * @return its name
   */
  String value();
}
