package dev.plusminus.internal.storage;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes and reads a tree as JSON. This is the only class that needs Gson. */
public final class Json {
  private static final double LARGEST_WHOLE = 1e15;

  private Json() {}

  public static String write(Object tree) {
    StringWriter text = new StringWriter();
    try (JsonWriter out = new JsonWriter(text)) {
      out.setIndent("  ");
      write(tree, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(Object tree, JsonWriter out) throws IOException {
    if (tree instanceof Map<?, ?> map) {
      out.beginObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(entry.getValue(), out.name((String) entry.getKey()));
      }
      out.endObject();
    } else if (tree instanceof List<?> list) {
      out.beginArray();
      for (Object element : list) {
        write(element, out);
      }
      out.endArray();
    } else if (tree instanceof Double number) {
      boolean whole = number == Math.rint(number) && Math.abs(number) < LARGEST_WHOLE;
      out.jsonValue(whole ? Long.toString(number.longValue()) : number.toString());
    } else if (tree instanceof String text) {
      out.value(text);
    } else {
      out.value(((Boolean) tree).booleanValue());
    }
  }

  /** Reads a tree, or throws IllegalArgumentException with the place and the cause. */
  public static Object read(String text) {
    JsonReader in = new JsonReader(new StringReader(text));
    try {
      Object tree = read(in, 0);
      if (in.peek() != JsonToken.END_DOCUMENT) {
        throw new IOException();
      }
      return tree;
    } catch (EOFException e) {
      throw fault(text.isBlank() ? "it is empty" : "it is cut short", in);
    } catch (IOException | NumberFormatException e) {
      throw fault("it is not valid JSON", in);
    }
  }

  private static Object read(JsonReader in, int depth) throws IOException {
    if (depth > CanonicalBytes.MAX_DEPTH) {
      throw fault("it is nested more than " + CanonicalBytes.MAX_DEPTH + " deep", in);
    }
    JsonToken next = in.peek();
    if (next == JsonToken.BEGIN_OBJECT) {
      return readObject(in, depth);
    }
    if (next == JsonToken.BEGIN_ARRAY) {
      return readArray(in, depth);
    }
    if (next == JsonToken.STRING) {
      return in.nextString();
    }
    if (next == JsonToken.NUMBER) {
      return in.nextDouble();
    }
    if (next == JsonToken.BOOLEAN) {
      return in.nextBoolean();
    }
    throw fault("a value is null or missing", in);
  }

  private static Object readObject(JsonReader in, int depth) throws IOException {
    Map<String, Object> map = new LinkedHashMap<>();
    in.beginObject();
    while (in.hasNext()) {
      if (map.put(in.nextName(), read(in, depth + 1)) != null) {
        throw fault("a key comes twice", in);
      }
    }
    in.endObject();
    return map;
  }

  private static Object readArray(JsonReader in, int depth) throws IOException {
    List<Object> list = new ArrayList<>();
    in.beginArray();
    while (in.hasNext()) {
      list.add(read(in, depth + 1));
    }
    in.endArray();
    return list;
  }

  private static IllegalArgumentException fault(String cause, JsonReader in) {
    // Gson tells the line and column only this way.
    return new IllegalArgumentException(cause + in.toString().replaceFirst("^JsonReader", ""));
  }
}
