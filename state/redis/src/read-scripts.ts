/** The scripts that only read. Those that return records stop at about `MOST_BYTES`, and the caller asks for the rest. */
import { FENCE, Script, SERVER, SIZES } from './script.ts';

const MOST_BYTES = 1 << 20;
const MOST_SCANNED = 2000;
/** How many records are read between looks at the size of the reply. */
const STEP = 32;
/** A record of format 1 with more entries than this has them scanned. */
const MOST_ENTRIES = 500;

export const READ_META = new Script('no-writes', `return redis.call('HGETALL', KEYS[1])`);

export const OWN_META = new Script('no-writes', FENCE, `return redis.call('HGETALL', KEYS[1])`);

export const EXISTS = new Script('no-writes', `return redis.call('EXISTS', KEYS[1])`);

/** KEYS: meta, hashes. */
export const COUNT = new Script(
  'no-writes',
  FENCE,
  SIZES,
  `local sizes = {}
for i = 2, #KEYS do sizes[i - 1] = sizeOf(KEYS[i]) end
return sizes`,
);

/** KEYS: meta, a table. ARGV after the fence: keys. Returns the text, or nil, of each of the first so many. */
export const LOAD = new Script(
  'no-writes',
  FENCE,
  SIZES,
  `local problem = damage(KEYS[2])
if problem then return problem end
local texts, count, bytes = {}, 0, 0
for first = 5, #ARGV, ${STEP} do
  local some = redis.call('HMGET', KEYS[2], unpack(ARGV, first, math.min(first + ${STEP - 1}, #ARGV)))
  for i = 1, #some do
    local text = some[i]
    texts[count + i] = text
    if text then bytes = bytes + #text end
  end
  count = count + #some
  if bytes > ${MOST_BYTES} then break end
end
return texts`,
);

/** KEYS: meta, entry hashes of format 1. Returns the fields and values of each of the first so many, or nil if it is large. */
export const LOAD_ENTRIES = new Script(
  'no-writes',
  FENCE,
  `local hashes, count, bytes = {}, 0, 0
for i = 2, #KEYS do
  local flat = redis.call('HLEN', KEYS[i]) <= ${MOST_ENTRIES} and redis.call('HGETALL', KEYS[i])
  hashes[i - 1] = flat
  for _, text in ipairs(flat or {}) do count, bytes = count + 0.5, bytes + #text end
  if bytes > ${MOST_BYTES} or count > ${MOST_SCANNED} then break end
end
return hashes`,
);

/** Ends a script with a `HashPage` of the hash KEYS[2], from `cursor`. */
const SCAN_HASH = `
local size, steps, bytes = sizeOf(KEYS[2]), {}, 0
if size == 0 then return {server, '0', 0, steps} end
repeat
  local step = redis.call('HSCAN', KEYS[2], cursor, 'COUNT', ${STEP})
  local flat = step[2]
  cursor, steps[#steps + 1] = step[1], flat
  for i = 1, #flat do bytes = bytes + #flat[i] end
until cursor == '0' or bytes > ${MOST_BYTES} or #steps * ${STEP} >= ${MOST_SCANNED}
return {server, cursor, size, steps}`;

/** KEYS: meta, a table or an entry hash. ARGV after the fence: a cursor. */
export const SCAN = new Script('no-writes', FENCE, SIZES, SERVER, 'local cursor = ARGV[5]', SCAN_HASH);

/** KEYS: meta, the result. ARGV: its generation, and a cursor. Returns nil if the result has been replaced or dropped. */
export const SCAN_VIEW = new Script(
  'no-writes',
  SIZES,
  SERVER,
  `local cursor, generation = ARGV[2], redis.call('HGET', KEYS[1], 'generation') or ''
if generation ~= ARGV[1] or redis.call('HEXISTS', KEYS[1], 'header') == 0 then return false end
local problem = damage(KEYS[2])
if problem then return problem end`,
  SCAN_HASH,
);

/** KEYS: the result. ARGV: a key. */
export const READ_ROW = new Script('no-writes', `return redis.call('HGET', KEYS[1], ARGV[1])`);

/** ARGV: a cursor and a pattern. Returns the server, the next cursor and some keys. */
export const SCAN_KEYS = new Script(
  'no-writes',
  SERVER,
  `local step = redis.call('SCAN', ARGV[1], 'MATCH', ARGV[2], 'COUNT', 1000)
return {server, step[1], step[2]}`,
);
