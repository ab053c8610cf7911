package dev.plusminus.internal.text;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          372.007177829 | 1.045698321 | W/m² | 2 | 372.0 ± 1.0 W/m²     | 372.0(10) W/m²
          28.26892      | 0.062289    | ''   | 1 | 28.27 ± 0.06         | 28.27(6)
          28.26892      | 0.062289    | ''   | 2 | 28.269 ± 0.062       | 28.269(62)
          1.23456       | 0.0996      | ''   | 2 | 1.23 ± 0.10          | 1.23(10)
          1.23456       | 0.096       | ''   | 1 | 1.2 ± 0.1            | 1.2(1)
          9.9996        | 0.012       | ''   | 2 | 10.000 ± 0.012       | 10.000(12)
          2             | 0.125       | ''   | 2 | 2.00 ± 0.13          | 2.00(13)
          -0.001        | 0.5         | ''   | 2 | 0.00 ± 0.50          | 0.00(50)
          -2.345        | 0.1         | ''   | 2 | -2.35 ± 0.10         | -2.35(10)
          50000838      | 31.66       | nm   | 2 | 50000838 ± 32 nm     | 50000838(32) nm
          12345         | 1234        | ''   | 2 | 12300 ± 1200         | 12300(1200)
          3             | 1234        | ''   | 2 | 0 ± 1200             | 0(1200)
          12345678      | 99600       | m    | 2 | (1.235 ± 0.010)×10⁷ m | 1.235(10)×10⁷ m
          6.6743e-11    | 1.5e-15     | ''   | 2 | (6.67430 ± 0.00015)×10⁻¹¹ | 6.67430(15)×10⁻¹¹
          9.99996e-7    | 2e-10       | ''   | 1 | (1.0000 ± 0.0002)×10⁻⁶ | 1.0000(2)×10⁻⁶
          0             | 5e-200      | ''   | 2 | (0.0 ± 5.0)×10⁻²⁰⁰   | 0.0(50)×10⁻²⁰⁰
          1             | 5e-200      | ''   | 2 | 1 ± 5.0e-200         | 1 ± 5.0e-200
          0             | 0           | ''   | 2 | 0 ± 0                | 0(0)
          299792458     | 0           | m/s  | 2 | 299792458 ± 0 m/s    | 299792458(0) m/s
          2e23          | 0           | ''   | 2 | (2 ± 0)×10²³         | 2(0)×10²³
          0             | Infinity    | m    | 2 | 0 ± ∞ m              | 0 ± ∞ m
          1.5           | NaN         | ''   | 2 | 1.5 ± NaN            | 1.5 ± NaN
          -Infinity     | 1           | ''   | 2 | -∞ ± 1.0             | -∞ ± 1.0
          50            | 2           | %    | 2 | (50.0 ± 2.0) %       | 50.0(20) %
          """)
  void roundsTheValueToMatch(
      double value, double u, String unit, int digits, String plusMinus, String concise) {
    assertThat(new Layout(Notation.UNICODE, digits, false, false, false).write(value, u, unit))
        .isEqualTo(plusMinus);
    assertThat(new Layout(Notation.UNICODE, digits, true, false, false).write(value, u, unit))
        .isEqualTo(concise);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          UNICODE | false | ''     | (2.8269 ± 0.0062)×10¹
          UNICODE | true  | ''     | (2,8269 ± 0,0062)×10¹
          ASCII   | false | m      | (2.8269 +/- 0.0062)e1 m
          LATEX   | false | W·m⁻²  | (2.8269 \\pm 0.0062) \\times 10^{1}\\,\\mathrm{W{\\cdot}m^{-2}}
          LATEX   | true  | %      | (2{,}8269 \\pm 0{,}0062) \\times 10^{1}\\,\\mathrm{\\%}
          """)
  void sharesTheExponent(Notation notation, boolean comma, String unit, String expected) {
    assertThat(new Layout(notation, 2, false, true, comma).write(28.26892, 0.062289, unit))
        .isEqualTo(expected);
  }
}
