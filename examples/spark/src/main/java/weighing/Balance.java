package weighing;

import dev.plusminus.annotation.In;
import dev.plusminus.annotation.Propagate;
import dev.plusminus.annotation.Uncertain;
import java.io.Serializable;

/** A load cell. It is serialisable, so its companion and its models can travel to executors. */
public final class Balance implements Serializable {
  private static final long serialVersionUID = 1;

  @Uncertain
  @In("g/mV")
  private double gain = 2;

  @Uncertain
  @In("g")
  private double tare = 5;

  @Propagate
  @In("g")
  public double mass(@Uncertain @In("mV") double reading) {
    return gain * reading - tare;
  }
}
