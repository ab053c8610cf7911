package dev.plusminus;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The programs that {@link StorageProcessesTest} runs, each in a JVM of its own. */
final class StorageSteps {
  private StorageSteps() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[1]);
    Path calibration = folder.resolve("calibration.json");
    switch (arguments[0]) {
      case "calibrate" -> Archive.of("gain", Measured.of(2, 0.1)).write(calibration);
      case "measure-to-json" ->
          Archive.of("y", Archive.read(calibration).get("gain").multiply(Measured.of(3, 0.2)))
              .write(folder.resolve("first.json"));
      case "measure-to-stream" ->
          serialise(
              Archive.read(calibration).get("gain").multiply(Measured.of(3, 0.2)),
              folder.resolve("second.ser"));
      case "compare" -> {
        Measured<?> first = Archive.read(folder.resolve("first.json")).get("y");
        System.out.print(first.correlation(deserialise(folder.resolve("second.ser"))));
      }
      case "without-gson" -> {
        Measured<?> x = Measured.of(2, 0.1);
        serialise(x, folder.resolve("x.ser"));
        System.out.println(x.correlation(deserialise(folder.resolve("x.ser"))));
        try {
          Archive.of("x", x).write(calibration);
        } catch (IllegalStateException e) {
          System.out.print(e.getMessage());
        }
      }
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }

  private static void serialise(Object value, Path file) throws IOException {
    try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(file))) {
      out.writeObject(value);
    }
  }

  private static Measured<?> deserialise(Path file) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file))) {
      return (Measured<?>) in.readObject();
    }
  }
}
