package dev.plusminus;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixtures were written by the first release, and are never written again. */
class StorageTest {
  @TempDir Path folder;

  private static byte[] fixture(String name) throws IOException {
    try (InputStream in = StorageTest.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  private static String json() throws IOException {
    return new String(fixture("version-1.json"), UTF_8);
  }

  private static byte[] serialise(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  private static Object deserialise(byte[] bytes) throws Exception {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  private static List<Measured<?>> copies(Measured<?> value) throws Exception {
    return List.of(
        (Measured<?>) deserialise(serialise(value)),
        Archive.fromJson(Archive.of("v", value).toJson()).get("v"));
  }

  private static String refusal(String json) {
    return assertThrows(IllegalArgumentException.class, () -> Archive.fromJson(json)).getMessage();
  }

  @Test
  void version1StaysReadable() throws Exception {
    Archive archive = Archive.fromJson(json());
    MeasuredVector impedance = archive.getVector("impedance");
    MeasuredVector serialised = (MeasuredVector) deserialise(fixture("version-1.ser"));

    assertThat(archive.keys()).containsExactly("impedance", "sum", "rise").inOrder();
    assertThat(impedance.get("R").value()).isWithin(1e-9).of(127.732169928);
    assertThat(impedance.get("R").uncertainty()).isWithin(1e-10).of(0.0710714074);
    assertThat(impedance.get("R").degreesOfFreedom()).isEqualTo(4);
    assertThat(impedance.get("R").correlation(serialised.get("X"))).isWithin(1e-9).of(-0.588429784);
    assertThat(serialised).isEqualTo(impedance);
    assertThat(archive.get("sum").uncertainty()).isWithin(1e-10).of(0.2645751311);
    assertThat(archive.get("rise").to("°F").value()).isWithin(1e-12).of(9);
    assertThat(archive.get("rise").budget().entries().get(0).distribution())
        .isEqualTo("rectangular");
  }

  @Test
  void aCopyIsTheSameValue() throws Exception {
    Measured<?> x = TypeB.arcsine(20, 0.5, "°C").named("t \"1\"\n☃").withDegreesOfFreedom(7);
    Fit fit = Fit.line(new double[] {1e9, 1e9 + 1, 1e9 + 2}, new double[] {1, 2.1, 2.9}, "s", "V");
    Model root = HandModels.of(1, v -> Double.NaN, v -> new double[] {Double.POSITIVE_INFINITY});
    for (Measured<?> value :
        List.of(
            x,
            x.to("°F"),
            x.subtract(x),
            Measured.exact(1e300, "m"),
            Measured.of(0, 3e-200),
            fit.inverse(2),
            fit.intercept(),
            root.firstOrder(x).get(0))) {
      for (Measured<?> copy : copies(value)) {
        assertThat(copy).isEqualTo(value);
        assertThat(copy.uncertainty()).isEqualTo(value.uncertainty());
        assertThat(copy.budget().toString()).isEqualTo(value.budget().toString());
        assertThat(copy.isInput()).isEqualTo(value.isInput());
      }
    }
  }

  @Test
  void membersOfAGroupStoredApartStayCorrelated() throws Exception {
    Measured<?> a = Measured.of(2, 0.1);
    MeasuredVector ab =
        MeasuredVector.withCorrelation(new double[][] {{1, 0.5}, {0.5, 1}}, a, Measured.of(3, 0.2));

    Measured<?> product = copies(ab.get(0)).get(0).multiply(copies(ab.get(1)).get(1));

    assertThat(product.uncertainty()).isWithin(1e-9).of(0.608276253);
    assertThat(product.sensitivity(a)).isEqualTo(3);
  }

  @Test
  void aChangedByteNeverGivesAnotherValue() throws Exception {
    Measured<?> value = TypeB.rectangular(12.5, 0.5, "V").named("x");
    String json = Archive.of("v", value).toJson();
    for (int i = 0; i < json.length(); i++) {
      for (int bit = 1; bit < 128; bit *= 2) {
        char[] changed = json.toCharArray();
        changed[i] ^= (char) bit;
        try {
          assertThat(Archive.fromJson(new String(changed)).get("v")).isEqualTo(value);
        } catch (IllegalArgumentException e) {
          assertThat(e).hasMessageThat().startsWith("The text is ");
        }
      }
    }
    byte[] bytes = serialise(value);
    int start = new String(bytes, Charset.forName("ISO-8859-1")).indexOf("checksum") - 10;
    for (int i = start; i < bytes.length; i++) {
      byte[] changed = bytes.clone();
      changed[i] ^= 0x40;
      assertThrows(InvalidObjectException.class, () -> deserialise(changed));
    }
  }

  @Test
  void saysWhatIsWrongWithTheWhole() throws IOException {
    String json = json();

    assertThat(refusal(json.replace("\"version\": 1", "\"version\": 3, \"new\": 0")))
        .contains("is of version 3, and this Plusminus reads version 1 to 2");
    assertThat(refusal(json.replace("127.73", "127.74"))).contains("checksum");
    assertThat(refusal(json.substring(0, 700))).contains("cut short at line");
    assertThat(refusal(json + json)).contains("not valid JSON at line");
    assertThat(refusal("")).contains("empty");
    assertThat(refusal("{\"a\": 1}")).contains("not a Plusminus archive");
    assertThat(refusal("{\"a\": 1, \"a\": 2}")).contains("twice");
    assertThat(refusal("[".repeat(100_000))).contains("nested more than 32 deep");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "source": 0        | "source": 99        | $.values.impedance[0].terms[0].source is not the index
          "u": 0.1,          | "u": -0.1,          | must be finite and not negative
          "u": 0.1,          | "u": "0.1",         | .u is not a number
          "u": 0.1,          | ''                  | has no u
          "dof": 4           | "dof": 4, "df": 4   | $.sources[0] has the unknown key df
          "rectangular"      | "uniform"           | is not normal, rectangular
          "unit": "mA"       | "unit": "mAmpz"     | $.sources[1] is not valid
          "group": 0         | "group": 1          | not a member of its correlation group
          "factor": [        | "factor": [[2],     | not a unit vector
          "id": "            | "id": "x            | is not a UUID
          """)
  void anArchiveWithNoChecksumIsStillChecked(String from, String to, String cause)
      throws IOException {
    String unsigned = json().replaceFirst(",\\s*\"checksum\": \"\\w+\"", "");

    assertThat(Archive.fromJson(unsigned).keys()).hasSize(3);
    assertThat(refusal(unsigned.replace(from, to))).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void survivesAnEditor(String charset) throws IOException {
    String edited = json().replace("  ", "\t").replace("\n", "\r\n").replace(": 4,", ": 4.0,");
    for (String mark : List.of("", "\ufeff")) {
      Path file = Files.writeString(folder.resolve("a"), mark + edited, Charset.forName(charset));

      assertThat(Archive.read(file).getVector("impedance").get("R").toString())
          .isEqualTo("127.732 ± 0.071 Ω");
    }
  }

  @Test
  void aRefusalNamesTheFile() throws IOException {
    Path latin = Files.write(folder.resolve("latin"), new byte[] {'"', (byte) 0xb0, '"'});
    Path huge = folder.resolve("huge");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength((64 << 20) + 1);
    }

    assertThat(assertThrows(IOException.class, () -> Archive.read(latin)).getMessage())
        .contains("latin is damaged, or was saved in an encoding");
    assertThat(assertThrows(IOException.class, () -> Archive.read(huge)).getMessage())
        .contains("huge is larger than the limit of 64 MiB");
  }

  @Test
  void aWriteReplacesTheFileInsteadOfWritingIntoIt() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file = Files.writeString(folder.resolve("file"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    Archive archive = Archive.of("x", Measured.of(1, 0.1));

    try (InputStream reader = Files.newInputStream(file)) {
      archive.write(link);
      assertThat(new String(reader.readAllBytes(), UTF_8)).isEqualTo("old");
    }

    assertThat(Archive.read(file).keys()).containsExactly("x");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThrows(IOException.class, () -> archive.write(folder));
    assertThrows(IOException.class, () -> archive.write(folder.resolve("missing/file")));
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left.toList()).containsExactly(file, link);
    }
  }

  @Test
  void aLinkIsFollowedToAFileThatIsNotThereYet() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path link = Files.createSymbolicLink(folder.resolve("current"), Path.of("2027"));
    Path circle = Files.createSymbolicLink(folder.resolve("circle"), Path.of("circle"));
    Archive archive = Archive.of("x", Measured.of(1, 0.1));

    archive.write(link);

    assertThat(Files.isSymbolicLink(link)).isTrue();
    assertThat(Archive.read(folder.resolve("2027")).keys()).containsExactly("x");
    assertThrows(IOException.class, () -> archive.write(circle));
  }

  @Test
  void aFileKeepsItsGroup() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("unix"));
    Path file = Files.writeString(folder.resolve("file"), "old");
    assumeTrue(Files.getAttribute(file, "unix:uid").equals(0), "only root may pick any group");
    Files.setAttribute(file, "unix:gid", 50);

    Archive.of("x", Measured.of(1, 0.1)).write(file);

    assertThat(Files.getAttribute(file, "unix:gid")).isEqualTo(50);
  }

  @Test
  void aWrongKeyListsTheRightOnes() throws IOException {
    Archive archive = Archive.fromJson(json());

    assertThat(assertThrows(IllegalArgumentException.class, () -> archive.get("x")).getMessage())
        .contains("[impedance, sum, rise]");
    assertThrows(IllegalArgumentException.class, () -> archive.get("impedance"));
    assertThrows(IllegalArgumentException.class, () -> archive.getVector("sum"));
  }
}
