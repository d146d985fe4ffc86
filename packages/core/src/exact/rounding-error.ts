/** What rounding lost from `sum = a + b`, exactly (Knuth's two-sum). NaN if anything is not finite. */
export function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

const SPLITTER = 2 ** 27 + 1;

/** What rounding lost from `product = a * b`, exactly (Dekker's two-product), barring overflow and underflow. */
export function productError(a: number, b: number, product: number): number {
  const aSplit = SPLITTER * a;
  const aHigh = aSplit - (aSplit - a);
  const aLow = a - aHigh;
  const bSplit = SPLITTER * b;
  const bHigh = bSplit - (bSplit - b);
  const bLow = b - bHigh;
  return aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}

/** Whether `value` is a double whose products, up to four factors, stay clear of overflow and underflow. */
export function isTame(value: number | bigint): value is number {
  if (typeof value !== 'number') return false;
  const size = Math.abs(value);
  return size < 1e60 && (size > 1e-60 || size === 0);
}
