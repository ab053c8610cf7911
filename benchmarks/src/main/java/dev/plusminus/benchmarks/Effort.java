package dev.plusminus.benchmarks;

/** How long each benchmark runs. */
enum Effort {
  /** Only shows that everything runs: its figures mean nothing. */
  SMOKE(1, 0, 1, 20, 20),
  /** For a machine that has other work: the least time of many short iterations. */
  BUSY(1, 4, 40, 200, 5),
  NORMAL(1, 4, 5, 400, 400),
  CAREFUL(3, 5, 5, 1000, 1000);

  final int forks;
  final int warmups;
  final int iterations;
  final int warmupMilliseconds;
  final int milliseconds;

  Effort(int forks, int warmups, int iterations, int warmupMilliseconds, int milliseconds) {
    this.warmupMilliseconds = warmupMilliseconds;
    this.forks = forks;
    this.warmups = warmups;
    this.iterations = iterations;
    this.milliseconds = milliseconds;
  }
}
