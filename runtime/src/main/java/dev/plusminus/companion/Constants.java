package dev.plusminus.companion;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plusminus.Measured;
import dev.plusminus.internal.Distribution;
import dev.plusminus.internal.Source;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes the sources that stand for uncertain constants. */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class Constants {
  private Constants() {}

  /**
   * Returns a constant as a measured value. Its identity follows from its qualified name, value,
   * uncertainty and unit alone, so it is one source for every companion, jar and JVM.
   *
   * @param qualifiedName the field's name with its class and package
   * @param shownName its name in budgets
   * @param value its value
   * @param u its standard uncertainty
   * @param unit its unit, or null for none
   * @param difference whether it is a difference of temperatures
   * @return the constant
   */
  public static Measured<?> of(
      String qualifiedName,
      String shownName,
      double value,
      double u,
      @Nullable String unit,
      boolean difference) {
    // Archives hold these identities, so this text must never change. Bits are used because the
    // decimal form of a double differs between Java releases.
    String key =
        String.join(
            "\n",
            qualifiedName,
            Long.toHexString(Double.doubleToLongBits(value)),
            Long.toHexString(Double.doubleToLongBits(u)),
            unit == null ? "" : unit,
            difference ? "difference" : "");
    UUID identity = UUID.nameUUIDFromBytes(key.getBytes(UTF_8));
    Port port = Port.scalar(shownName, unit);
    return Bridges.CORE.input(
        new Source(
            identity.getMostSignificantBits(),
            identity.getLeastSignificantBits(),
            shownName,
            value,
            u,
            (difference ? port.difference() : port).unit(),
            Distribution.NORMAL,
            Double.POSITIVE_INFINITY,
            null));
  }
}
