package dev.plusminus.processor.emit.form;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** A class of the package {@code emit.carried}, as the source of a nested class of a companion. */
final class CarriedClass {
  /** A comment, a string, or a name that starts with a capital and follows no dot. */
  private static final Pattern TOKEN =
      Pattern.compile("/\\*(?s:.*?)\\*/|//.*|\"(?:\\\\.|[^\"\\\\])*\"|(?<![.\\w])[A-Z]\\w*");

  private static final Pattern IMPORT = Pattern.compile("(?m)^import ([\\w.]+\\.(\\w+));$");

  private CarriedClass() {}

  /**
   * The class, with the names that the companion has for it and its kind. It names all others in
   * full, since the user's may hide them.
   */
  static String source(String name, UnaryOperator<String> newName) {
    String file = read(name);
    Map<String, String> names = new HashMap<>();
    IMPORT.matcher(file).results().forEach(found -> names.put(found.group(2), found.group(1)));
    String body =
        file.substring(file.indexOf("/**"))
            .replace("@Nullable ", "")
            .replaceFirst("\n(public )?final class ", "\nprivate static final class ");
    return TOKEN
        .matcher(body)
        .replaceAll(
            token ->
                Matcher.quoteReplacement(
                    names.computeIfAbsent(
                        token.group(),
                        word ->
                            CarriedClass.class.getResource(resource(word)) == null
                                ? qualified(word)
                                : newName.apply(word))))
        .lines()
        .map(line -> line.isEmpty() ? "\n" : "  " + line + "\n")
        .collect(Collectors.joining());
  }

  private static String qualified(String token) {
    boolean inJavaLang =
        SourceVersion.isIdentifier(token) && Object.class.getResource(token + ".class") != null;
    return inJavaLang ? "java.lang." + token : token;
  }

  private static String resource(String name) {
    return "/META-INF/plusminus/" + name + ".java";
  }

  private static String read(String name) {
    try (InputStream in = CarriedClass.class.getResourceAsStream(resource(name))) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8)
          .replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
