package dev.plusminus.processor.endtoend;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.plusminus.Column;
import dev.plusminus.Fit;
import dev.plusminus.Measured;
import dev.plusminus.MeasuredVector;
import dev.plusminus.Model;
import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Companions, models, fits and columns keep their units and sources through a stream. */
class SerializationTest {
  private static final Compiled LAB =
      Javac.clean(
          """
          @SuppressWarnings("serial")
          class Lab implements java.io.Serializable {
            @Uncertain @In("V/K") private double gain = 2;
            @Uncertain @In("V") private double[] offsets = {1};

            @Propagate @In("V") double volts(@Uncertain @In("K") double t, int n) { return n * gain * t + offsets[0]; }
            @Propagate @In("K") static double twice(@Uncertain @In("K") double a, @Uncertain @In("K") double b) { return a + b; }
            @Propagate static <T extends Number> double[] both(@Uncertain double x, T k) throws Exception { return new double[] {x, k.doubleValue() * x}; }

            static class Fixed { @Propagate double f(@Uncertain double x) { return x; } }
          }
          """);

  static byte[] bytes(Object object) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings("unchecked")
  static <T> T copy(T object, Compiled classes) {
    ClassLoader loader = classes.type("Lab").type().getClassLoader();
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes(object))) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
            return Class.forName(type.getName(), false, loader);
          }
        }) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  @Test
  void aModelTakesItsCompanionAndItsArgumentsAlong() {
    Measured<?> gain = Measured.of(2000, 30, "mV/K");
    Handle companion =
        LAB.type("UncertainLab")
            .create(LAB.type("Lab").create(), gain, MeasuredVector.of(Measured.exact(1, "V")));
    Model model = copy(copy(companion.<Model>call("voltsModel", 10), LAB), LAB);

    Measured<?> volts = model.firstOrder(Measured.of(100, 2, "K")).get(0);

    assertThat(volts.toString()).isEqualTo("2001 ± 50 V");
    assertThat(volts.correlation(gain)).isWithin(1e-12).of(0.6);
  }

  @Test
  void aStaticModelNeedsNoObject() {
    Model model = copy(LAB.type("UncertainLab").<Model>call("bothModel", 3), LAB);

    assertThat(model.evaluate(2)).isEqualTo(new double[] {2, 6});
  }

  @Test
  void anObjectThatCannotTravelIsNamed() {
    Model model =
        LAB.type("UncertainLab_Fixed").create(LAB.type("Lab$Fixed").create()).call("fModel");

    assertThat(assertThrows(UncheckedIOException.class, () -> bytes(model)))
        .hasMessageThat()
        .endsWith("NotSerializableException: test.Lab$Fixed");
  }

  @Test
  void aClassMayHaveMoreModelsThanCanTravel() {
    Handle many =
        Javac.clean(
                IntStream.range(0, 251)
                    .mapToObj(
                        i ->
                            "@Propagate static double f"
                                + i
                                + "(@Uncertain double x, int a, long b) { return x; }")
                    .collect(Collectors.joining("\n", "class Many {", "}")))
            .type("UncertainMany");
    Model last = many.call("f250Model", 1, 2L);

    assertThat(bytes(many.call("f249Model", 1, 2L))).isNotEmpty();
    assertThat(assertThrows(UncheckedIOException.class, () -> bytes(last)))
        .hasMessageThat()
        .contains("more than 250");
    assertThat(last.sum(Column.of(new double[] {1, 2}, new double[] {3, 4})).get(0).toString())
        .isEqualTo("3.0 ± 5.0");
  }

  @Test
  void columnsKeepTheirUnitsTheirSourcesAndWhichAreTheSame() {
    Column celsius = Column.of(new double[] {26.85}, new double[] {3}, "°C");
    Measured<?> shared = Measured.of(100, 4, "K");
    List<Column> copies = copy(List.of(celsius, celsius.parallel(), Column.repeat(shared)), LAB);
    Model twice = LAB.type("UncertainLab").call("twiceModel");

    assertThat(twice.sum(copies.get(0), copies.get(1)).get(0).toString())
        .isEqualTo("600.0 ± 6.0 K");
    assertThat(twice.sum(copies.get(0), copies.get(2)).get(0).correlation(shared))
        .isWithin(1e-12)
        .of(0.8);
  }

  /** Far from zero, a fit holds more than its coefficients tell. */
  @Test
  void aFitIsTheSameFit() {
    for (double origin : new double[] {0, 1e12}) {
      Fit fit =
          Fit.line(
              new double[] {origin - 1, origin, origin + 1}, new double[] {1, 5, 3}, "s", "°C");

      Fit again = copy(fit, LAB);

      // The residuals are −1, 2 and −1, so s is √6, and the middle is known to s/√3.
      assertThat(again.at(origin).toString()).isEqualTo("3.0 ± 1.4 °C");
      assertThat(again.at(origin + 7).subtract(fit.at(origin + 7)).uncertainty()).isEqualTo(0);
      assertThat(again.coefficients()).isEqualTo(fit.coefficients());
      assertThat(again.inverse(4.0).degreesOfFreedom()).isWithin(1e-9).of(1);
      assertThat(again.inverse(Measured.exact(277.15, "K")).value()).isWithin(1e-3).of(origin + 1);
    }
  }
}
