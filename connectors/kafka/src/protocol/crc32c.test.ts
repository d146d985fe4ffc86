import fc from 'fast-check';
import { expect, it } from 'vitest';
import { crc32c } from './crc32c.ts';

function bitByBit(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0x82f63b78 : crc >>> 1;
  }
  return ~crc >>> 0;
}

it('gives the standard check value', () => expect(crc32c(Buffer.from('123456789'))).toBe(0xe3069283));

it('agrees with the definition at any length and alignment', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 100, size: 'max' }), fc.nat(8), (bytes, start) => {
      expect(crc32c(bytes.subarray(start))).toBe(bitByBit(bytes.subarray(start)));
    }),
    { seed: 1 },
  );
});
