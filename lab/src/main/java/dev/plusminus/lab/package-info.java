/**
 * A laboratory's work, in its order: {@link dev.plusminus.lab.Readings} from a file, their {@link
 * dev.plusminus.lab.Anova}, a {@link dev.plusminus.lab.CurveFit}, a {@link
 * dev.plusminus.lab.Decision} against a tolerance, and the {@link dev.plusminus.lab.Certificate}.
 */
@NullMarked
package dev.plusminus.lab;

import org.jspecify.annotations.NullMarked;
