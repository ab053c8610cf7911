package dev.plusminus;

import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractList;

/**
 * Stops Kryo from copying a value field by field, which would lose its unit and its sources. Kryo
 * calls no method of such a value, but asks a collection in one of its fields for its size.
 */
final class KryoGuard extends AbstractList<Object> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  static final KryoGuard INSTANCE = new KryoGuard();

  private KryoGuard() {}

  @Override
  public int size() {
    for (StackTraceElement caller : new Throwable().getStackTrace()) {
      if (caller.getClassName().contains(".esotericsoftware.")) {
        throw new IllegalStateException(
            "Kryo would lose the unit and the uncertainty. Call kryo.addDefaultSerializer(type,"
                + " new JavaSerializer()) for Measured, MeasuredVector, Model, Fit and Column;"
                + " in Spark, do so in a class that spark.kryo.registrator names");
      }
    }
    return 0;
  }

  @Override
  public Object get(int index) {
    throw new IndexOutOfBoundsException(index);
  }
}
