package dev.plusminus.unit;

import static com.google.common.truth.Truth.assertThat;
import static dev.plusminus.unit.UnitOfMeasure.parse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import javax.measure.MetricPrefix;
import javax.measure.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.units.indriya.unit.Units;

class UnitOfMeasureTest {
  private static void assertRefused(String words, Executable action) {
    assertThat(assertThrows(UnitException.class, action)).hasMessageThat().contains(words);
  }

  @ParameterizedTest
  @CsvSource({
    "20, °C, 68, °F",
    "-40, °F, -40, °C",
    "0, K, -459.67, °F",
    "25, °C, 298150, mK",
    "5, Δ°C, 9, Δ°F",
    "5, Δ°C, 5, K",
    "1, °C/min, 0.03, °F/s",
    "60, rpm, 1, Hz",
    "60, rpm, 6.283185307179586, rad/s",
    "1, Hz, 6.283185307179586, rad/s",
    "1, Hz, 1, 1/s",
    "1, rad/s, 1, 1/s",
    "1, rev, 360, deg",
    "360, deg/s, 60, rpm",
    "2, Hz·m, 2, m/s",
    "1, nV/√Hz, 0.001, mV/√MHz",
    "30, dBm, 0, dBW",
    "0, dBV, 120, dBµV",
    "-174, dBm/Hz, -204, dBW/Hz",
    "-174, dBm/Hz, -114, dBm/MHz",
    "-174, dBm Hz-1, -124, dBm/100 kHz",
    "-100, dBc/Hz, -70, dBc/kHz",
    "60, dBµV/m, -60, dB(V/m)",
    "0, dBW/m², -10, dBm/cm²",
    "0, dB re 20 µPa, 26.020599913279625, dB re 1 µPa",
    "4, dBu, 1.781512503836437, dBV",
    "2, dBm/°C, 2, dBW/K",
    "0.2, dB/km, 2e-4, dB/m",
    "1, barg, 14.503773773020923, psig",
    "100, kPa(g), 1, bar g",
    "1, rad³, 1, rad",
    "1, psid, 1, psi",
    "1, psig·in², 1, lbf",
    "1, sr, 3282.806350011744, deg²",
    "1, Np, 8.685889638065037, dB"
  })
  void converts(double value, String from, double expected, String to) {
    assertThat(parse(from).conversionTo(parse(to)).apply(value)).isWithin(1e-9).of(expected);
  }

  @Test
  void decimalFactorsAreTheNearestDouble() {
    assertThat(parse("in").conversionTo(parse("mm"))).isEqualTo(new Conversion(25.4, 0));
    assertThat(parse("°C").conversionTo(parse("°F"))).isEqualTo(new Conversion(1.8, 32));
    assertThat(parse("mL").conversionTo(parse("cm³"))).isEqualTo(Conversion.IDENTITY);
  }

  @ParameterizedTest
  @CsvSource({
    "m, s, dimensions differ",
    "dBm, mW, logarithmic",
    "%, dB, logarithmic",
    "dBm, dB, reference",
    "dBm, dBV, reference",
    "dBm/Hz, dBm, reference",
    "dBm/Hz, dB/Hz, logarithmic",
    "dBmV/Hz, dBmV/MHz, reference",
    "psig, psi, adding the ambient",
    "bar, barg, subtract the ambient",
    "sr, deg, solid angle",
    "rev, sr, solid angle",
    "W/sr, W/rad, solid angle",
    "°C, ΔK, not a difference",
    "ΔK, °C, not a reading",
    "rpm·N·m, W, 2π"
  })
  void refusesToConvert(String from, String to, String words) {
    assertThat(parse(from).isConvertibleTo(parse(to))).isFalse();
    assertRefused(from + " to " + to, () -> parse(from).conversionTo(parse(to)));
    assertRefused(words, () -> parse(from).conversionTo(parse(to)));
  }

  @ParameterizedTest
  @CsvSource({
    "1, km, +, 500, m, 1.5, km",
    "10, °C, -, 5, °C, 5, ΔK",
    "50, °F, -, 5, °C, 9, Δ°F",
    "10, °C, +, 5, K, 15, °C",
    "9, Δ°F, +, 10, °C, 15, °C",
    "10, °C, -, 9, Δ°F, 5, °C",
    "300, K, -, 20, °C, 6.85, ΔK",
    "300, K, -, 290, K, 10, ΔK",
    "20, °C, -, 5, K, 288.15, K",
    "10, dBm, -, 3, dB, 7, dBm",
    "40, dBm, -, 0, dBW, 10, dB",
    "-174, dBm/Hz, +, 5, dB, -169, dBm/Hz",
    "-170, dBm/Hz, -, -204, dBW/Hz, 4, dB",
    "2, barg, +, 1013, hPa, 3.013, bar",
    "1013, hPa, +, 2, barg, 3013, hPa",
    "2, barg, +, 100, mbar(d), 2.1, barg",
    "100, mbar(d), +, 2, barg, 2.1, barg",
    "2, barg, +, 100, kPag, 3, barg",
    "2, barg, -, 100, mbar, 1.9, barg",
    "2, barg, -, 50, kPag, 1.5, bar(d)",
    "3, bar, -, 2, barg, 1, bar",
    "0.1, rad, -, 0.005, rad², 0.095, rad",
    "3, dB, +, 10, dBm, 13, dBm"
  })
  void addsAndSubtracts(
      double a, String left, char sign, double b, String right, double expected, String unit) {
    Alignment sum = sign == '+' ? parse(left).plus(parse(right)) : parse(left).minus(parse(right));
    double value = sum.left().apply(a) + (sign == '+' ? 1 : -1) * sum.right().apply(b);
    assertThat(value).isWithin(1e-9).of(expected);
    assertThat(sum.unit()).isEqualTo(parse(unit));
  }

  @Test
  void aReadingIsNoAmount() {
    assertRefused("both are readings", () -> parse("°C").plus(parse("°F")));
    assertRefused("from a difference", () -> parse("ΔK").minus(parse("°C")));
    assertRefused("convert it to K", () -> parse("°C").pow(4));
    assertRefused("convert it to K", () -> parse("J/K").multiply(parse("°C")));
    assertRefused("convert it to K", () -> parse("°C").divide(parse("°C")));
    assertThat(parse("Ω/°C").multiply(parse("°C"))).isEqualTo(parse("Ω"));
  }

  @Test
  void aGaugePressureIsNeverTakenForAnAbsoluteOne() {
    assertRefused("add the ambient", () -> parse("barg").multiply(parse("L")).divide(parse("mol")));
    assertRefused("add the ambient", () -> parse("barg").divide(parse("K")));
    assertRefused("add the ambient", () -> parse("bar").divide(parse("barg")));
    assertThat(parse("mV").divide(parse("mV/psig")).simplest().isGauge()).isTrue();
    assertThat(parse("kPag").multiply(parse("m²")).divide(parse("m²")).isGauge()).isTrue();
    assertThat(parse("psig").toJsr385().isCompatible(Units.PASCAL)).isFalse();
    assertThat(UnitOfMeasure.fromJsr385(parse("psig").toJsr385())).isEqualTo(parse("psig"));
  }

  @Test
  void aLevelKnowsItsReference() {
    assertThat(parse("dBm/Hz").levelReference()).hasValue(parse("mW/Hz"));
    assertThat(parse("dBm").levelReference()).hasValue(parse("mW"));
    assertThat(parse("dB").levelReference()).isEmpty();
    assertThat(parse("dBm/Hz").toJsr385().isCompatible(parse("dBm").toJsr385())).isFalse();
  }

  @Test
  void aDifferenceStaysADifference() {
    assertThat(parse("ΔK").expressedIn(parse("°F"))).isEqualTo(parse("Δ°F"));
    assertThat(parse("ΔK").multiply(parse("%")).isDifference()).isTrue();
    assertThat(parse("°C/s").multiply(parse("s"))).isEqualTo(parse("Δ°C"));
  }

  @ParameterizedTest
  @CsvSource({
    "V/mA, kΩ",
    "kg·m²/s², J",
    "V·A/m², W/m²",
    "Ω·F, s",
    "N/kg, m/s²",
    "Hz·m, m/s",
    "kW·h, kWh",
    "Hz·s, 1",
    "1/s, 1/s",
    "rad/s, rad/s",
    "m²/s², m²/s²",
    "km/h, km/h",
    "V/√Hz, V/√Hz"
  })
  void findsTheSimplestName(String unit, String simplest) {
    assertThat(parse(unit).simplest().toString()).isEqualTo(simplest);
  }

  @ParameterizedTest
  @CsvSource({
    "°C, Temperature",
    "ft, Length",
    "kΩ, ElectricResistance",
    "deg, Angle",
    "kg·m²/s², Energy",
    "rpm, Frequency",
    "%, Dimensionless",
    "mSv, RadiationDoseEffective",
    "N·m,",
    "1/s,",
    "rad/s,",
    "J/kg,",
    "W/m²,",
    "dB,"
  })
  void namesTheQuantityWhereThereIsOnlyOne(String unit, String name) throws Exception {
    assertThat(parse(unit).quantityName().orElse(null)).isEqualTo(name);
    if (name != null) {
      assertThat(Class.forName("javax.measure.quantity." + name).isInterface()).isTrue();
    }
  }

  @Test
  void givesIndriyasOwnUnits() throws Exception {
    assertThat(parse("degC").toJsr385()).isEqualTo(Units.CELSIUS);
    assertThat(parse("km").toJsr385()).isEqualTo(MetricPrefix.KILO(Units.METRE));
    assertThat(parse("W m-2").toJsr385()).isEqualTo(Units.WATT.divide(Units.SQUARE_METRE));
    assertThat(parse("°F").toJsr385().getConverterToAny(Units.CELSIUS).convert(68.0))
        .isWithin(1e-12)
        .of(20);
    assertThat(parse("psi").toJsr385().getConverterToAny(Units.PASCAL).convert(1.0))
        .isWithin(1e-6)
        .of(6894.75729317);
    assertThat(parse("dB").toJsr385().isCompatible(Units.PERCENT)).isFalse();
  }

  @Test
  void readsEachOfIndriyasUnitsAtItsOwnSize() throws Exception {
    List<Unit<?>> units = new ArrayList<>(Units.getInstance().getUnits());
    units.add(MetricPrefix.MILLI(Units.GRAM).divide(Units.LITRE));
    units.add(Units.METRE.multiply(0.3048));
    units.add(Units.METRE.divide(Units.SECOND).divide(Units.SECOND));
    for (Unit<?> unit : units) {
      Unit<?> system = unit.getSystemUnit();
      double expected = unit.getConverterToAny(system).convert(7.0);
      assertThat(
              UnitOfMeasure.fromJsr385(unit)
                  .conversionTo(UnitOfMeasure.fromJsr385(system))
                  .apply(7))
          .isWithin(1e-13 * expected)
          .of(expected);
    }
    assertThat(UnitOfMeasure.fromJsr385(Units.CELSIUS).toString()).isEqualTo("°C");
    assertRefused("offset", () -> UnitOfMeasure.fromJsr385(Units.KELVIN.shift(100)));
  }

  @Test
  void loadsIndriyaOnlyWhenAskedAndWhateverTheContextClassLoader() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      path.add(new File(entry).toURI().toURL());
    }
    class Isolated extends URLClassLoader {
      Isolated() {
        super(path.toArray(URL[]::new), getPlatformClassLoader());
      }

      boolean hasIndriya() {
        return findLoadedClass("tech.units.indriya.AbstractUnit") != null;
      }
    }
    try (Isolated loader = new Isolated()) {
      Class<?> type = loader.loadClass(UnitOfMeasure.class.getName());
      Object unit = type.getMethod("parse", String.class).invoke(null, "°F");
      type.getMethod("quantityName").invoke(unit);
      assertThat(loader.hasIndriya()).isFalse();
      assertThat(type.getMethod("toJsr385").invoke(unit).toString()).isEqualTo("°F");
      assertThat(loader.hasIndriya()).isTrue();
    }
  }
}
