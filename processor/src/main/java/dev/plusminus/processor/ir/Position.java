package dev.plusminus.processor.ir;

/** A place in the user's source. The frontend knows how to put a caret on it. */
public interface Position {
  /** The position of generated code. */
  Position NONE =
      new Position() {
        @Override
        public String text() {
          return "";
        }

        @Override
        public String where() {
          return "generated code";
        }
      };

  /** The source text here, on one line. */
  String text();

  /** The file name and line, as in {@code Radiometer.java:12}. */
  String where();
}
