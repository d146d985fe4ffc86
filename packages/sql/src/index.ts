export { parseColumn, planOf, type SqlSettings } from './compile.ts';
