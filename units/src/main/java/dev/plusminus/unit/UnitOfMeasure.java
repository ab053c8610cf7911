package dev.plusminus.unit;

import dev.plusminus.unit.Dimension.Base;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.measure.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A unit: a product of named units with rational exponents. Immutable and thread-safe.
 *
 * <p>A temperature is a reading on a scale with an offset (°C), a difference (Δ°C, ΔK), or in plain
 * kelvin, which may be either. Inside a product, °C stands for the size of its degree. Two units
 * are equal when they are made of the same named units: J and N·m are not equal, though they
 * convert by the identity.
 *
 * <p>A pressure is a gauge reading (psig), a difference (psid), or plain, which may be absolute or
 * a difference.
 */
public final class UnitOfMeasure {
  /** The unit of a pure number. */
  public static final UnitOfMeasure ONE = new UnitOfMeasure(Map.of(), false, null);

  private static final int REMEMBERED_CONVERSIONS = 8;
  private static final Rational MINUS_ONE = Rational.of(-1);
  private static final BoundedCache<String, UnitOfMeasure> PARSED = new BoundedCache<>();

  private final Map<NamedUnit, Rational> terms;
  private final boolean difference;
  private final @Nullable Spelling written;
  private final Dimension dimension;
  private final boolean gauge;
  private final int hash;

  /** What arithmetic has done with cycles, which the terms do not show. Equality ignores it. */
  final Cycles.Mark mark;

  // Caches of immutable values: a race only repeats some work.
  private final @Nullable Known[] conversions = new Known[REMEMBERED_CONVERSIONS];
  private @Nullable String key;
  private @Nullable Double scale;
  private @Nullable UnitOfMeasure simplest;
  private volatile @Nullable Object jsr385;

  /** Kept for {@link Cycles#spent}. */
  volatile @Nullable UnitOfMeasure spent;

  private record Known(UnitOfMeasure target, Conversion conversion) {}

  private UnitOfMeasure(
      Map<NamedUnit, Rational> terms, boolean difference, @Nullable Spelling written) {
    this(terms, difference, written, Cycles.Mark.NONE);
  }

  private UnitOfMeasure(
      Map<NamedUnit, Rational> terms,
      boolean difference,
      @Nullable Spelling written,
      Cycles.Mark mark) {
    Dimension product = Products.dimension(terms);
    this.mark = mark;
    this.terms = terms;
    this.gauge = Gauges.comeToOne(terms, product);
    this.dimension = product;
    this.difference = difference && product.is(Base.TEMPERATURE);
    this.written = written;
    this.hash = 2 * terms.hashCode() + (this.difference ? 1 : 0);
  }

  /**
   * Reads a unit as people type it. Blank text is {@link #ONE}.
   *
   * @throws UnitException naming the position and, where there is one, the likely cure
   */
  public static UnitOfMeasure parse(String text) {
    return PARSED.get(Objects.requireNonNull(text, "the unit is null"), Spelling::read);
  }

  /** Reads {@link #storedText}, which keeps the meaning that it was stored with. */
  public static UnitOfMeasure parseStored(String text) {
    return Spelling.restore(text);
  }

  /** Returns the text by which this is stored. */
  public String storedText() {
    return Spelling.store(this);
  }

  /** Returns the unit of the same size and offset as a JSR 385 unit. */
  public static UnitOfMeasure fromJsr385(Unit<?> unit) {
    return FromJsr385.convert(Objects.requireNonNull(unit, "the unit is null"));
  }

  /** Returns this as an Indriya unit. A difference loses its offset: Δ°C gives the kelvin. */
  public Unit<?> toJsr385() {
    Object known = jsr385;
    if (known == null) {
      known = ToJsr385.convert(this);
      jsr385 = known;
    }
    return (Unit<?>) known;
  }

  static UnitOfMeasure of(NamedUnit unit) {
    return unit.symbol().equals("1") ? ONE : of(Map.of(unit, Rational.ONE), false);
  }

  static UnitOfMeasure ofNumber(BigDecimal number) {
    return of(NamedUnit.number(number));
  }

  static UnitOfMeasure of(Map<NamedUnit, Rational> terms, boolean difference) {
    Products.requireInRange(terms);
    return terms.isEmpty() ? ONE : new UnitOfMeasure(terms, difference, null);
  }

  UnitOfMeasure spelt(Spelling spelling) {
    return isOne() || difference ? this : new UnitOfMeasure(terms, false, spelling);
  }

  @Nullable Spelling spelling() {
    return written;
  }

  /** Returns a sentence with both readings, if the text is legal but rarely meant: W/mK. */
  public @Nullable String doubt() {
    return written == null ? null : written.doubt;
  }

  /** Returns whether the text is not taken literally, as release 0.1 took it: Nm3/h, mbar(a). */
  public boolean isMended() {
    return written != null && written.mended;
  }

  /** Returns whether this is the unit of a pure number, with no scale and no symbol. */
  public boolean isOne() {
    return terms.isEmpty();
  }

  /** Returns whether this measures a ratio or an angle. */
  public boolean isDimensionless() {
    return dimension.matches(Dimension.NONE);
  }

  /** Returns whether this measures a temperature or a difference of temperatures. */
  public boolean isTemperature() {
    return dimension.is(Base.TEMPERATURE);
  }

  /** Returns whether this is a logarithmic unit such as dB or dBm. */
  public boolean isLevel() {
    return dimension.is(Base.LEVEL);
  }

  /** Returns the linear unit that a level is relative to: mW for dBm, and nothing for dB. */
  public Optional<UnitOfMeasure> levelReference() {
    return Optional.ofNullable(isLevel() && hasOffset() ? soleUnit() : null).map(Levels::reference);
  }

  /** Returns whether this is a pressure above the ambient one, such as psig. */
  public boolean isGauge() {
    return gauge;
  }

  /** Returns this with plain pressures for gauge ones: psi for psig. */
  public UnitOfMeasure withoutGauge() {
    return Gauges.as(this, 'a');
  }

  /** Returns whether this is marked as a difference of temperatures. */
  public boolean isDifference() {
    return difference;
  }

  /** Returns whether this is a reading on a scale whose zero is a convention: °C, °F, dBm. */
  public boolean hasOffset() {
    NamedUnit sole = soleUnit();
    return !difference && sole != null && sole.hasOffset();
  }

  /** Returns what is added to a reading to count it from the true zero: 273.15 for °C. */
  public double offset() {
    return exactOffset().doubleValue();
  }

  /** Returns whether the two measure the same thing, whatever their scales and offsets. */
  public boolean hasDimensionOf(UnitOfMeasure other) {
    return dimension.matches(other.dimension);
  }

  /** Returns the exponents of mass, length, time and the other base quantities, in one order. */
  public double[] baseExponents() {
    return dimension.physicalExponents();
  }

  /** Returns the exponent of the angle in this unit: 1 for rad/s and for deg. */
  public double angleExponent() {
    return dimension.exponent(Base.ANGLE).doubleValue();
  }

  /** Returns the exponent of whole periods in this unit: 1 for Hz and for rpm. */
  public double cycleExponent() {
    return dimension.exponent(Base.CYCLE).doubleValue();
  }

  /** Returns the exponent of revolutions in this unit: 1 for rpm, 0 for Hz. */
  public double turnExponent() {
    return dimension.exponent(Base.TURN).doubleValue();
  }

  /** Returns the size of this unit in SI units, a cycle counting as 1. */
  public double scale() {
    Double known = scale;
    if (known == null) {
      known = exactScale().doubleValue();
      scale = known;
    }
    return known;
  }

  /** Returns the exponent with which a named unit appears in this one: −2 for °C in V/°C². */
  public Rational exponentOf(UnitOfMeasure named) {
    NamedUnit sole = named.soleUnit();
    return sole == null ? Rational.ZERO : terms.getOrDefault(sole, Rational.ZERO);
  }

  /** Returns the named units that this is made of: V and °C for V/°C². */
  public List<UnitOfMeasure> parts() {
    return terms.keySet().stream().map(UnitOfMeasure::of).toList();
  }

  /** Returns the factors that turn this, or any one part of it, into another unit of the table. */
  public List<Double> usualFactors() {
    return Conversions.usualFactors(this);
  }

  /** Returns the unit of a difference of two numbers in this unit: Δ°C, dB for dBm, psid. */
  public UnitOfMeasure asDifference() {
    if (gauge) {
      return Gauges.as(this, 'd');
    }
    if (isLevel() && hasOffset()) {
      return parse("dB");
    }
    return difference || !isTemperature() ? this : new UnitOfMeasure(terms, true, null);
  }

  /** Returns this without the mark of a difference: °C for Δ°C. */
  public UnitOfMeasure asReading() {
    return difference ? new UnitOfMeasure(terms, false, null) : this;
  }

  /** Returns the unit that a number ends up in when asked for in the target unit. */
  public UnitOfMeasure expressedIn(UnitOfMeasure target) {
    return difference ? target.asDifference() : target.marked(mark);
  }

  /**
   * Returns the conversion of a number in this unit to the target unit.
   *
   * @throws UnitException naming both units, if there is none
   */
  public Conversion conversionTo(UnitOfMeasure target) {
    if (equals(target)) {
      return Conversion.IDENTITY;
    }
    for (Known known : conversions) {
      if (known != null && known.target.equals(target)) {
        return known.conversion;
      }
    }
    Conversion conversion = Conversions.between(beside(target), target.beside(this));
    int slot = 0;
    while (slot < conversions.length - 1 && conversions[slot] != null) {
      slot++;
    }
    conversions[slot] = new Known(target, conversion);
    return conversion;
  }

  /** Returns whether {@link #conversionTo} has an answer. */
  public boolean isConvertibleTo(UnitOfMeasure target) {
    return Conversions.obstacle(beside(target), target.beside(this)) == null;
  }

  /** Returns whether the conversion takes a solid angle for 1, as W/sr to W does. */
  public boolean dropsSolidAngle(UnitOfMeasure target) {
    return Conversions.dropsSolidAngle(this, target);
  }

  /** Returns a sentence if the conversion leaves out what the units say, as Vpp to Vrms does. */
  public @Nullable String cautionOnConverting(UnitOfMeasure target) {
    return Conversions.caution(this, target);
  }

  /** A program that stored Nm3/h and asks for Nm3/h gets it, whatever the stored text meant. */
  private UnitOfMeasure beside(UnitOfMeasure other) {
    UnitOfMeasure typed = written == null ? null : written.typed;
    return typed != null && (typed.equals(other) || !hasDimensionOf(other)) ? typed : this;
  }

  /** Returns how a number in this unit and one in the other are added. */
  public Alignment plus(UnitOfMeasure other) {
    return Arithmetic.plus(beside(other), other.beside(this));
  }

  /** Returns how a number in the other unit is subtracted from one in this. */
  public Alignment minus(UnitOfMeasure other) {
    return Arithmetic.minus(beside(other), other.beside(this));
  }

  /** Returns the unit of the product. A °C reading is refused, unless the other is per °C. */
  public UnitOfMeasure multiply(UnitOfMeasure other) {
    Arithmetic.requireProduct(this, other, Rational.ONE);
    return timesSizeOf(other, Rational.ONE).marked(mark.times(other.mark));
  }

  /** Returns the unit of the quotient. A °C reading is refused, as in {@link #multiply}. */
  public UnitOfMeasure divide(UnitOfMeasure other) {
    Arithmetic.requireProduct(this, other, MINUS_ONE);
    return timesSizeOf(other, MINUS_ONE).marked(mark.over(other.mark));
  }

  /** Returns the unit of a power. A °C reading is refused. */
  public UnitOfMeasure pow(int exponent) {
    return pow(Rational.of(exponent));
  }

  /** Returns the unit of a power or a root. A °C reading is refused. */
  public UnitOfMeasure pow(Rational exponent) {
    if (exponent.equals(Rational.ONE)) {
      return this;
    }
    Arithmetic.requireProduct(ONE, this, exponent);
    return ONE.timesSizeOf(this, exponent);
  }

  /** Returns this times a power of the other, taking °C for the size of its degree. */
  public UnitOfMeasure timesSizeOf(UnitOfMeasure other, Rational exponent) {
    if (other.isOne() && !hasOffset()) {
      return this;
    }
    if (isOne() && exponent.equals(Rational.ONE) && !other.hasOffset()) {
      return other;
    }
    Map<NamedUnit, Rational> product = new LinkedHashMap<>();
    Products.multiply(product, terms, Rational.ONE);
    Products.multiply(product, other.terms, exponent);
    product.values().removeIf(Rational::isZero);
    boolean stillDifference =
        (difference && other.isDimensionless()) || (other.difference && isDimensionless());
    return of(product, stillDifference || product.keySet().stream().anyMatch(NamedUnit::hasOffset));
  }

  /** Returns the simplest unit in which the number stays the same: kΩ for V/mA. */
  public UnitOfMeasure simplest() {
    UnitOfMeasure known = simplest;
    if (known == null) {
      known = Simplifier.simplest(this);
      simplest = known;
    }
    return known;
  }

  UnitOfMeasure marked(Cycles.Mark other) {
    return other == mark ? this : new UnitOfMeasure(terms, difference, written, other);
  }

  /** Returns the simple name of the one JSR 385 quantity that this measures, if there is one. */
  public Optional<String> quantityName() {
    return QuantityNames.of(this);
  }

  /** Returns whether this has the dimension of the JSR 385 quantity with the given simple name. */
  public boolean measures(String quantityName) {
    return QuantityNames.measures(this, quantityName);
  }

  Map<NamedUnit, Rational> terms() {
    return Collections.unmodifiableMap(terms);
  }

  Dimension dimension() {
    return dimension;
  }

  /** Returns the named unit that this is, if it is no product or power. */
  @Nullable NamedUnit soleUnit() {
    return terms.size() == 1 && terms.containsValue(Rational.ONE)
        ? terms.keySet().iterator().next()
        : null;
  }

  BigDecimal exactOffset() {
    NamedUnit sole = soleUnit();
    return sole == null || difference ? BigDecimal.ZERO : sole.offset();
  }

  BigDecimal exactScale() {
    return Products.scale(terms);
  }

  /** Returns what is printed after a number: nothing for {@link #ONE}, and K for ΔK. */
  public String label() {
    if (isOne()) {
      return "";
    }
    return difference && !asReading().hasOffset() ? asReading().toString() : toString();
  }

  /** Returns the unit as it was written, or else in usual symbols. It parses back to this unit. */
  @Override
  public String toString() {
    return written != null ? written.text : symbols();
  }

  /** Returns the unit in its usual symbols, however it was written. */
  public String symbols() {
    return (difference ? "Δ" : "") + UnitPrinter.print(terms);
  }

  @Override
  public boolean equals(Object other) {
    return other == this
        || (other instanceof UnitOfMeasure that
            && hash == that.hash
            && difference == that.difference
            && key().equals(that.key()));
  }

  /** Comparing the maps themselves would allocate an iterator on every call. */
  private String key() {
    String known = key;
    if (known == null) {
      known = Products.key(terms);
      key = known;
    }
    return known;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
