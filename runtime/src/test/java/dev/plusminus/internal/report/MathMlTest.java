package dev.plusminus.internal.report;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MathMlTest {
  /** The markup with each element that has a layout as name{...}, and each row as [...]. */
  private static String outline(String equation) {
    return Objects.requireNonNull(MathMl.of(equation))
        .replaceAll(".*<semantics><mrow>|</mrow><annotation.*|</?m[ino]>", "")
        .replace("<mrow>", "[")
        .replace("</mrow>", "]")
        .replaceAll("<m(\\w+)>", "$1{")
        .replaceAll("</\\w+>", "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "∂q/∂T = 12·e·T²; frac{[∂q][∂T]}=[[12·e]·sup{T2}]",
        "y = a / b * c; y=[frac{ab}·c]",
        "y = a / (b * c); y=frac{a[b·c]}",
        "y = a - (b - c); y=[a−[([b−c])]]",
        "y = (a + b) * -c; y=[[([a+b])]·[([−c])]]",
        "y = -a * b + c; y=[[−[a·b]]+c]",
        "y = pow(a / b, n - 1); y=sup{[(frac{ab})][n−1]}",
        "y = pow(-a, 2); y=sup{[([−a])]2}",
        "y = sqrt(abs(p.x)); y=sqrt{[|p.x|]}",
        "y = atan2(a[i], 2) / 1.5e-7; y=frac{[atan2[(sub{ai},2)]][1.5×sup{10−7}]}"
      })
  void bracketsStayWhereTheyMatter(String equation, String expected) {
    assertThat(outline(equation)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "y",
        "y =",
        "y = (a",
        "y = a)",
        "y = a b",
        "y = f(a,",
        "y = x < 0 ? a : b",
        "y = (int) x",
        "y = a % b",
        "y = f(\"<b>\")",
        "double f(double x) {\n  return x\n}"
      })
  void otherTextIsNotTypeset(String text) {
    assertThat(MathMl.of(text)).isNull();
  }

  @Test
  void aPageShowsOtherTextAsCode() {
    HtmlPage page = new HtmlPage("Title");
    page.formulas(List.of("y = 2 * x", "y = x < 0 ? a : b"));
    assertThat(page.finish()).contains("<mi>y</mi><mo>=</mo><mrow><mn>2</mn>");
    assertThat(page.finish()).contains("<pre>y = x &lt; 0 ? a : b\n</pre>");
  }

  @Test
  void nestingIsBoundedByTheLength() {
    assertThat(MathMl.of("y = " + "(".repeat(50_000) + "x" + ")".repeat(50_000))).isNull();
  }
}
