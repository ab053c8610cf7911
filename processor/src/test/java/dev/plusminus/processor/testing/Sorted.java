package dev.plusminus.processor.testing;

import dev.plusminus.processor.testing.Compiled.Message;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Many programs that were compiled together, until those with errors were all taken out.
 *
 * @param refused the first error of each of those, by the name of its class
 */
public record Sorted(Compiled accepted, Map<String, Message> refused) {
  public static Sorted compile(Javac javac, Map<String, String> sources) {
    Map<String, String> left = new LinkedHashMap<>(sources);
    Map<String, Message> refused = new HashMap<>();
    while (true) {
      Compiled compiled =
          javac.with("-Xmaxerrs", "10000").compile(left.values().toArray(String[]::new));
      for (Message error : compiled.messages().stream().filter(Message::isError).toList()) {
        refused.putIfAbsent(error.file().replaceAll(".*/(Uncertain)?|\\.java", ""), error);
      }
      if (!left.keySet().removeAll(refused.keySet())) {
        return new Sorted(compiled, refused);
      }
    }
  }
}
