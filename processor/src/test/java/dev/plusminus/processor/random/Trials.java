package dev.plusminus.processor.random;

import dev.plusminus.processor.testing.Compiled;
import dev.plusminus.processor.testing.Compiled.Message;
import dev.plusminus.processor.testing.Handle;
import dev.plusminus.processor.testing.Javac;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles programs, many at a time, and compares each form with the oracle. */
final class Trials {
  private static final Javac JAVAC =
      Javac.LENIENT.with("-Xmaxwarns", "100000", "-Xmaxerrs", "10000");

  /** Something wrong with one program. Faults of one {@code kind} likely have one cause. */
  record Fault(RandomProgram program, String kind, String detail) {
    @Override
    public String toString() {
      return "seed %d: %s%n%s%n%s".formatted(program.seed(), kind, detail, program.source());
    }
  }

  private final List<Fault> faults = new ArrayList<>();
  private int withSlopes;
  private @Nullable Path jars;

  /** From now on, all of each program is compiled beforehand into a library under the folder. */
  Trials throughJars(Path folder) {
    jars = folder;
    return this;
  }

  private Compiled compile(List<RandomProgram> programs) {
    Stream<String> twins = programs.stream().map(RandomProgram::twinSource);
    Stream<String> base = Stream.of(Members.BASE);
    if (jars == null) {
      return JAVAC.compile(
          Stream.of(programs.stream().map(RandomProgram::source), twins, base)
              .flatMap(each -> each)
              .toArray(String[]::new));
    }
    Path jar =
        JAVAC
            .with("-g:none")
            .compile(
                Stream.concat(programs.stream().map(RandomProgram::librarySource), base)
                    .toArray(String[]::new))
            .writeTo(jars);
    return JAVAC
        .against(jar)
        .compile(
            Stream.concat(programs.stream().map(RandomProgram::callerSource), twins)
                .toArray(String[]::new));
  }

  private int switches;

  List<Fault> faults() {
    return faults;
  }

  /** How many programs had a slope other than zero to compare. */
  int withSlopes() {
    return withSlopes;
  }

  /** How many kinks and jumps were found and checked. */
  int switches() {
    return switches;
  }

  Trials run(List<RandomProgram> programs) {
    if (programs.isEmpty()) {
      return this;
    }

    Compiled compiled;
    try {
      compiled = compile(programs);
    } catch (RuntimeException | StackOverflowError crash) {
      return bisect(programs, "crash", crash.toString());
    }
    List<Message> messages = compiled.messages().stream().filter(Trials::isFault).toList();
    List<RandomProgram> sound = new ArrayList<>();
    for (RandomProgram program : programs) {
      messages.stream()
          .filter(message -> message.file().endsWith(program.name() + ".java"))
          .findFirst()
          .ifPresentOrElse(
              message -> faults.add(new Fault(program, kindOf(message), message.toString())),
              () -> sound.add(program));
    }
    if (compiled.succeeded()) {
      sound.forEach(program -> check(new Subject(program, compiled)));
      return this;
    }
    return sound.size() < programs.size()
        ? run(sound)
        : bisect(programs, "error in no file", messages.toString());
  }

  private Trials bisect(List<RandomProgram> programs, String kind, String detail) {
    int size = programs.size();
    if (size == 1) {
      faults.add(new Fault(programs.get(0), kind, detail));
      return this;
    }
    return run(programs.subList(0, size / 2)).run(programs.subList(size / 2, size));
  }

  /** A random program may deserve a warning. Its companion never does. */
  private static boolean isFault(Message message) {
    return message.isError() || message.file().contains("/Uncertain");
  }

  private static String kindOf(Message message) {
    String text = message.text().lines().findFirst().orElseThrow();
    String key = text.contains("[plusminus:") ? text.substring(text.lastIndexOf('[')) : text;
    return message.file().replaceAll(".*/|\\d+\\.java", "")
        + ": "
        + key.replaceAll("variable \\S+|\\d+", "#");
  }

  private void check(Subject subject) {
    List<Expectation> expectations = Expectation.of(subject);
    withSlopes += expectations.stream().anyMatch(Expectation::hasSlope) ? 1 : 0;
    for (Form form : Form.values()) {
      Optional<String> mismatch;
      try {
        mismatch =
            form.existsFor(subject.program())
                ? check(subject, form, expectations)
                : Optional.empty();
      } catch (AssertionError | RuntimeException | LinkageError | StackOverflowError e) {
        mismatch = Optional.of("unusable " + e);
      }
      if (mismatch.isPresent()) {
        String aspect = mismatch.get().substring(0, mismatch.get().indexOf(' '));
        faults.add(new Fault(subject.program(), form + " " + aspect, mismatch.get()));
        return;
      }
    }
    SwitchingPoints switching = new SwitchingPoints(subject);
    switching
        .mismatch()
        .ifPresent(
            text ->
                faults.add(
                    new Fault(
                        subject.program(),
                        "switching " + text.substring(0, text.indexOf(' ')),
                        text)));
    switches += switching.found();
  }

  private static Optional<String> check(
      Subject subject, Form form, List<Expectation> expectations) {
    Handle owner = form == Form.ORIGINAL ? subject.original() : subject.companion();
    List<Outcome> outcomes = new ArrayList<>();
    if (form != Form.BATCH) {
      expectations.forEach(
          e -> outcomes.add(Outcome.observe(() -> form.call(subject, owner, e.point()))));
    } else if (expectations.size() == Point.of(subject.program()).size()
        && expectations.stream().allMatch(e -> e.outcome().thrown().isEmpty())) {
      Outcome batch = Outcome.observe(() -> form.call(subject, owner, expectations.get(0).point()));
      outcomes.addAll(rowsOf(batch, expectations));
    }
    Optional<String> mismatch = Optional.empty();
    for (int i = 0; i < outcomes.size() && mismatch.isEmpty(); i++) {
      Point point = expectations.get(i).point();
      mismatch =
          expectations
              .get(i)
              .mismatch(outcomes.get(i))
              .filter(
                  text ->
                      !text.matches("(?s)(slope|uncertainty) .*")
                          || !new SwitchingPoints(subject).isTie(point));
    }
    return mismatch;
  }

  /** Deals a batch's log out to its rows. The last row takes whatever is left. */
  private static List<Outcome> rowsOf(Outcome batch, List<Expectation> expectations) {
    if (!batch.thrown().isEmpty()) {
      return List.of(batch);
    }
    List<Outcome> rows = new ArrayList<>();
    List<String> log = batch.log();
    for (Expectation expectation : expectations) {
      int row = rows.size();
      int lines = row + 1 < expectations.size() ? expectation.outcome().log().size() : log.size();
      lines = Math.min(lines, log.size());
      rows.add(
          Outcome.of(batch.values()[row])
              .withUncertainties(batch.uncertainties()[row])
              .withLog(log.subList(0, lines)));
      log = log.subList(lines, log.size());
    }
    return rows;
  }
}
