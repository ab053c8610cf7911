package dev.plusminus.companion;

import dev.plusminus.unit.Conversion;
import dev.plusminus.unit.UnitOfMeasure;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbers of one call, while the {@link Need}s of the method's body are applied to them. */
final class Given {
  /** By number: its conversion and its caution, if it has one. */
  final @Nullable Conversion[] conversions;

  final @Nullable String[] cautions;

  /** Whether the same units will do as they are in any other call. */
  boolean usual = true;

  private final Signature signature;
  private final int[] starts;
  private final @Nullable UnitOfMeasure[] units;
  private final String[] names;

  /** Null in a batch, which has many, and no result that could carry a caution. */
  private final double @Nullable [] values;

  Given(
      Signature signature,
      int[] starts,
      @Nullable UnitOfMeasure[] units,
      String[] names,
      double @Nullable [] values) {
    this.signature = signature;
    this.starts = starts;
    this.units = units.clone();
    this.names = names;
    this.values = values;
    conversions = new Conversion[units.length];
    cautions = new String[units.length];
    for (Need need : signature.needs()) {
      need.apply(this);
    }
  }

  /** The numbers of some ports that came with a unit: one element of each, or all for −1. */
  int[] numbers(int[] ports, int[] elements) {
    return IntStream.range(0, ports.length)
        .flatMap(k -> numbersOf(ports[k], elements[k]))
        .filter(i -> units[i] != null)
        .toArray();
  }

  private IntStream numbersOf(int port, int element) {
    IntStream all = IntStream.range(starts[port], starts[port + 1]);
    return element < 0 ? all : all.skip(element).limit(1);
  }

  boolean hasArray(int[] ports, int[] elements) {
    return IntStream.range(0, ports.length)
        .anyMatch(k -> numbersOf(ports[k], elements[k]).count() > 1);
  }

  /** Whether this is the number of a field, which was fixed when the companion was made. */
  boolean isField(int number) {
    return number
        >= starts[
            signature.inputs().stream()
                .filter(input -> !input.isField())
                .mapToInt(input -> input.ports().size())
                .sum()];
  }

  UnitOfMeasure unit(int number) {
    return Objects.requireNonNull(units[number]);
  }

  String name(int number) {
    return names[number];
  }

  boolean reaches(int number, double size) {
    usual = false;
    return values != null && values[number] >= size;
  }

  void convert(int number, Conversion conversion, UnitOfMeasure to) {
    usual = false;
    conversions[number] = conversion;
    units[number] = to;
  }

  void doubt(int number, String fault, boolean certain) {
    if (certain && values == null) {
      throw refusal(fault);
    }
    usual = false;
    cautions[number] = sentence(fault) + ".";
  }

  IllegalArgumentException refusal(String fault) {
    return new IllegalArgumentException(sentence(fault));
  }

  private String sentence(String fault) {
    return signature.method() + ": " + fault + "; declare the units with @In";
  }
}
