/** One pass over the input, just ended. Its state stays alive until `close`, so that memory can be read. */
export interface Pass {
  readonly rows: number;
  /** A digest of everything the subscriber read. Every pass of a contender must give the same one. */
  readonly checksum: number;
  /** The time to count, where the pass also does work that is not being measured. */
  readonly seconds?: number;
  close(): void;
}

/** What contenders must agree on: numbers by key, compared to a relative 1e-9. */
export type Answer = Map<string, number[]>;

/** Runs one pass from empty state. Given an `answer`, the pass is not timed and records into it. */
export type Run = (answer?: Answer) => Pass | Promise<Pass>;

export interface Contender {
  readonly name: string;
  /** Contenders that name the same input must give the same answer. */
  readonly input: string;
  /** Needs the packages in bench/peers. */
  readonly peer?: boolean;
  /** Left out by `--quick`. */
  readonly thorough?: boolean;
  /** A cap on its timed rounds. */
  readonly rounds?: number;
  /** Called once, in the contender's own process, to import code and read data. */
  prepare(): Promise<Run>;
}

export interface Bound {
  readonly atLeast?: number;
  readonly atMost?: number;
}

/** A bound on the ratio between two contenders' medians. */
export interface Target extends Bound {
  readonly measure: 'speed' | 'time per row' | 'memory';
  readonly of: string;
  readonly against: string;
}

export interface Comparison {
  readonly name: string;
  readonly contenders: readonly Contender[];
  readonly targets: readonly Target[];
}

/** A measurement that is no race between contenders. It prints its own figures. */
export interface Scenario {
  readonly name: string;
  /** Left out by `--quick`. */
  readonly thorough?: boolean;
  run(): Promise<void>;
}

/** The default export of each file in bench/suites. */
export interface Suite {
  readonly description: string;
  readonly comparisons: readonly Comparison[];
  readonly scenarios?: readonly Scenario[];
  /** Starts the servers that it needs, and gives the function that stops them. */
  setUp?(): Promise<() => Promise<void>>;
}

export async function loadSuite(name: string): Promise<Suite> {
  return (await import(new URL(`suites/${name}.ts`, import.meta.url).href)).default;
}
