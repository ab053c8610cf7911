package other;

public class Device {
  protected static final long SERIAL = 1L << 40;
  protected static int made;
  protected double offset = 0.5;
  public int shadowed = 1;

  protected double read(int channel) {
    return channel + offset;
  }

  public String describe() {
    return "device";
  }
}
