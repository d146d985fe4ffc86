function wholeNumber(name: string, otherwise: number): number {
  const text = process.env[name];
  if (text === undefined || text === '') return otherwise;
  if (!/^-?\d+$/.test(text)) throw new Error(`${name} must be a whole number, but is "${text}".`);
  return Number(text);
}

/**
 * fast-check's parameters. RXCUBE_SEED and RXCUBE_RUNS override the seed and each property's number of runs.
 * The property's name is mixed into the seed, so that two properties do not draw the same histories.
 */
export function settings(name: string, runs: number): { seed: number; numRuns: number } {
  const seed = [...name].reduce((mixed, letter) => (mixed * 31 + letter.charCodeAt(0)) | 0, 0);
  return { seed: seed ^ wholeNumber('RXCUBE_SEED', 0), numRuns: wholeNumber('RXCUBE_RUNS', runs) };
}
