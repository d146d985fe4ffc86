import { getField, type Struct, type Value } from './value.ts';

/** Reads a field under its own name or, if a struct lacks that, under one that differs only in letter case. */
export function anyCaseReader(name: string): (struct: Struct) => Value {
  const lower = name.toLowerCase();
  let spelling = name;
  return (struct) => {
    if (Object.hasOwn(struct, name)) return struct[name] ?? null;
    if (!Object.hasOwn(struct, spelling))
      spelling = Object.keys(struct).find((key) => key.toLowerCase() === lower) ?? name;
    return getField(struct, spelling);
  };
}
