declare module 'snappyjs' {
  const snappy: { compress(bytes: Uint8Array): Uint8Array; uncompress(bytes: Uint8Array): Uint8Array };
  export default snappy;
}

declare module 'lz4js' {
  const lz4: {
    compressBound(length: number): number;
    compressBlock(from: Uint8Array, to: Uint8Array, start: number, length: number, hashes: Uint32Array): number;
    decompress(bytes: Uint8Array): Uint8Array;
  };
  export default lz4;
}

/** Only protocol/kafkajs-adapter.ts may import these, and it says what it takes each to be. */
declare module 'kafkajs/src/*' {
  const internal: unknown;
  export default internal;
}
