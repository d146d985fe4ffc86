export type IntegralType = 'tinyint' | 'smallint' | 'int' | 'bigint';

/** What is known of an expression before any row arrives. Without a schema, a column is `unknown`. */
export type DataType =
  | 'unknown'
  | 'null'
  | 'boolean'
  | IntegralType
  | 'float'
  | 'double'
  | 'string'
  | 'binary'
  | 'date'
  | 'timestamp'
  | 'interval'
  | { readonly element: DataType }
  | { readonly fields: readonly Field[] };

export interface Field {
  readonly name: string;
  readonly type: DataType;
}

export function isIntegral(type: DataType): type is IntegralType {
  return type === 'tinyint' || type === 'smallint' || type === 'int' || type === 'bigint';
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || type === 'float' || type === 'double';
}

/** The type in Spark's DDL spelling. */
export function printType(type: DataType): string {
  if (typeof type === 'string') return type.toUpperCase();
  if ('element' in type) return `ARRAY<${printType(type.element)}>`;
  const fields = type.fields.map((field) => `\`${field.name.replaceAll('`', '``')}\`: ${printType(field.type)}`);
  return `STRUCT<${fields.join(', ')}>`;
}
