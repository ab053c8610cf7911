package dev.plusminus.integration;

import java.io.IOException;

/** Users' sources that several builds share. */
final class Examples {
  static final String MANUAL = "docs/getting-started.md";

  /** σT⁴ at 284.6 K is 372.0 W/m², and 4σT³ times 0.2 K is 1.05 W/m². */
  static final String FLUX = "372.0 ± 1.0 W/m²";

  static final String HELPER =
      """
      package lab;

      class Helper {
        static double curve(double x) {
          return x * x;
        }
      }
      """;

  /** Prints the value and the slope of 2 curve(x) at 3. */
  static final String FORMULA =
      """
      package lab;

      import dev.plusminus.annotation.*;

      public class Formula {
        @Propagate
        static double f(@Uncertain double x) {
          return 2 * Helper.curve(x);
        }

        public static void main(String[] arguments) {
          double[] slope = new double[1];
          System.out.println(UncertainFormula.fGradient(3, slope) + " " + slope[0]);
        }
      }
      """;

  static final String FORMULA_PRINTS = "18.0 12.0";

  static final String LIBRARY =
      """
      package geometry;

      import dev.plusminus.annotation.*;

      public final class Square {
        private Square() {}

        @Propagate
        @In("m²")
        public static double area(@Uncertain @In("m") double side) {
          return side * side;
        }
      }
      """;

  /** Prints the volume of a cube of side 2.00 ± 0.01 m. */
  static final String CLIENT =
      """
      package solids;

      import dev.plusminus.Measured;
      import dev.plusminus.annotation.*;
      import geometry.Square;

      public class Cube {
        @Propagate
        @In("m³")
        static double volume(@Uncertain @In("m") double side) {
          return Square.area(side) * side;
        }

        public static void main(String[] arguments) {
          System.out.println(UncertainCube.volume(Measured.of(200, 1, "cm")));
        }
      }
      """;

  static final String CLIENT_PRINTS = "8.00 ± 0.12 m³";

  private Examples() {}

  /** The first program of a page of the manual. */
  static String flux(String page) throws IOException {
    return Checkout.snippets(page, "java").get(0);
  }
}
