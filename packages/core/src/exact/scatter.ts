import type { Dyadic } from './dyadic.ts';
import { productError, sumError } from './rounding-error.ts';
import type { ExactSums } from './sums.ts';

/** `n·Σxy − Σx·Σy`, which is n² times the covariance, exactly. */
export function exactScatter(n: number, xy: ExactSums, x: ExactSums, y: ExactSums, slot: number): Dyadic {
  return xy
    .exact(slot)
    .times(n)
    .minus(x.exact(slot).times(y.exact(slot)));
}

const ERROR_BOUND = 2 ** -48;

/**
 * The double nearest to `exactScatter`. It is first worked out in doubles, with a bound on the error;
 * only if the two ends of that bound round differently does it take the slow way (Ziv's test).
 */
export function scatter(n: number, xy: ExactSums, x: ExactSums, y: ExactSums, slot: number): number {
  if (!xy.hasSpill(slot) && !x.hasSpill(slot) && !y.hasSpill(slot)) {
    const xHigh = x.limb(slot, 0);
    const xLow = x.limb(slot, 1);
    const yHigh = y.limb(slot, 0);
    const yLow = y.limb(slot, 1);
    const left = n * xy.limb(slot, 0);
    const right = xHigh * yHigh;
    const lead = left - right;
    const leadLost = sumError(left, -right, lead);
    const leftLost = productError(n, xy.limb(slot, 0), left);
    const rightLost = productError(xHigh, yHigh, right);
    let rest = leadLost + leftLost - rightLost - xHigh * yLow - xLow * yHigh - xLow * yLow;
    let size = Math.abs(leadLost) + Math.abs(leftLost) + Math.abs(rightLost);
    size += Math.abs(xHigh * yLow) + Math.abs(xLow * yHigh) + Math.abs(xLow * yLow);
    for (let limb = 1; limb < xy.width; limb++) {
      rest += n * xy.limb(slot, limb);
      size += Math.abs(n * xy.limb(slot, limb));
    }
    const highest = lead + (rest + size * ERROR_BOUND);
    if (highest === lead + (rest - size * ERROR_BOUND)) return highest;
  }
  return exactScatter(n, xy, x, y, slot).toNumber();
}
