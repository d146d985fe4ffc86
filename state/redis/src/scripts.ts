/**
 * The Lua scripts. Redis does not roll a script back, so each checks everything before its first write, and the `#!lua`
 * line makes Redis refuse it up front when memory is full. Each is safe to run twice, since a client may resend it.
 * KEYS[1] is always the meta hash. A refusal is an error reply that starts with RXCUBE.
 */
import { createHash } from 'node:crypto';

export interface Script {
  readonly source: string;
  readonly sha: string;
}

function script(flags: string, ...parts: string[]): Script {
  const source = [`#!lua${flags && ` flags=${flags}`}`, ...parts].join('\n');
  return { source, sha: createHash('sha1').update(source).digest('hex') };
}

const REFUSE = `local function refuse(reason) return redis.error_reply('RXCUBE ' .. reason) end`;

/** ARGV[1..3]: the caller's epoch and token, and the last sequence that Redis acknowledged to it. */
const FENCE = `${REFUSE}
local owner = redis.call('HMGET', KEYS[1], 'epoch', 'token', 'sequence')
local sequence = tonumber(owner[3]) or 0
if (tonumber(owner[1]) or 0) < tonumber(ARGV[1]) then return refuse('WENT_BACK') end
if owner[2] ~= ARGV[2] then return refuse('FENCED') end
if sequence < tonumber(ARGV[3]) then return refuse('WENT_BACK') end`;

/** A table whose size is not the one on record has been evicted or tampered with. */
const SIZES = `
local function sizeField(key) return 'size:' .. string.match(key, '}:t:([^:]*)$') end
local function damage(first, count)
  for i = first, first + count - 1 do
    local found, recorded = redis.call('HLEN', KEYS[i]), tonumber(redis.call('HGET', KEYS[1], sizeField(KEYS[i]))) or 0
    if found ~= recorded then return 'DAMAGED the key ' .. KEYS[i] .. ' has ' .. found .. ' records, not ' .. recorded end
  end
end`;

/**
 * A part's `args` are runs of [command, index in KEYS, count, ...that many arguments]. KEYS from 3: its `tables` table hashes.
 * It comes as JSON, since one long argument costs the client far less than thousands of short ones.
 */
const WRITE = `
local function write(part)
  local args, at = part.args, 1
  while at <= #args do
    local count = args[at + 2]
    redis.call(args[at], KEYS[args[at + 1]], unpack(args, at + 3, at + 2 + count))
    at = at + 3 + count
  end
  for i = 3, part.tables + 2 do redis.call('HSET', KEYS[1], sizeField(KEYS[i]), redis.call('HLEN', KEYS[i])) end
end`;

export const READ_META = script('no-writes', `return redis.call('HGETALL', KEYS[1])`);

/** KEYS: meta, journal, tables. ARGV: token, format, fingerprint. Returns the meta hash, and the eviction policy. */
export const CLAIM = script(
  '',
  REFUSE,
  SIZES,
  `local stored = redis.call('HMGET', KEYS[1], 'token', 'format', 'fingerprint', 'parts')
local foreign = stored[3] and (stored[3] ~= ARGV[3] or (tonumber(stored[2]) or 0) > tonumber(ARGV[2]))
if not foreign and stored[1] ~= ARGV[1] then
  local problem = damage(3, #KEYS - 2)
  if problem then return refuse(problem) end
  local parts = tonumber(stored[4]) or 0
  if parts > 0 and redis.call('HLEN', KEYS[2]) ~= parts then return refuse('DAMAGED the key ' .. KEYS[2] .. ' is incomplete') end
  if parts == 0 then redis.call('UNLINK', KEYS[2]) end
  redis.call('HINCRBY', KEYS[1], 'epoch', 1)
  redis.call('HSET', KEYS[1], 'token', ARGV[1])
end
local memory = redis.pcall('INFO', 'memory')
return {redis.call('HGETALL', KEYS[1]), type(memory) == 'string' and string.match(memory, 'maxmemory_policy:(%S+)') or ''}`,
);

/**
 * KEYS: meta, journal, tables, entry hashes. ARGV after the fence: format, fingerprint, query, header, the number of
 * staged parts, and the first part. It is the one step at which a checkpoint takes effect.
 */
export const COMMIT = script(
  '',
  FENCE,
  SIZES,
  WRITE,
  `if sequence > tonumber(ARGV[3]) then return 0 end
local part = cjson.decode(ARGV[9])
local problem = damage(3, part.tables)
if problem then return refuse(problem) end
if redis.call('HLEN', KEYS[2]) ~= tonumber(ARGV[8]) then return refuse('WENT_BACK') end
for i = 3 + part.tables, #KEYS do redis.call('HLEN', KEYS[i]) end
write(part)
redis.call('HSET', KEYS[1], 'sequence', sequence + 1, 'format', ARGV[4], 'fingerprint', ARGV[5], 'query', ARGV[6], 'header', ARGV[7], 'parts', ARGV[8])
return 1`,
);

/** KEYS: meta, journal. ARGV after the fence: the part's number and its text. */
export const STAGE = script(
  '',
  FENCE,
  `if sequence == tonumber(ARGV[3]) then redis.call('HSET', KEYS[2], ARGV[4], ARGV[5]) end`,
);

/** KEYS: meta, journal. ARGV after the fence: a part's number. */
export const READ_PART = script('no-writes', FENCE, `return redis.call('HGET', KEYS[2], ARGV[4])`);

/** KEYS as for COMMIT. ARGV after the fence: the number of a staged part. Parts count down. */
export const APPLY = script(
  '',
  FENCE,
  SIZES,
  WRITE,
  `local parts = redis.call('HGET', KEYS[1], 'parts')
if sequence > tonumber(ARGV[3]) or tonumber(parts) < tonumber(ARGV[4]) then return 0 end
if parts ~= ARGV[4] then return refuse('WENT_BACK') end
local text = redis.call('HGET', KEYS[2], ARGV[4])
if not text then return refuse('DAMAGED the key ' .. KEYS[2] .. ' is incomplete') end
local part = cjson.decode(text)
local problem = damage(3, part.tables)
if problem then return refuse(problem) end
write(part)
redis.call('HDEL', KEYS[2], ARGV[4])
return redis.call('HINCRBY', KEYS[1], 'parts', -1)`,
);

/** KEYS: meta, a table, and each key's entry hash if it has them. ARGV after the fence: keys. Returns [index, head, entries]s. */
export const LOAD = script(
  'no-writes',
  FENCE,
  `local found = {}
for first = 4, #ARGV, 4000 do
  for i, head in ipairs(redis.call('HMGET', KEYS[2], unpack(ARGV, first, math.min(first + 3999, #ARGV)))) do
    local index = first + i - 5
    if head then found[#found + 1] = {index, head, KEYS[index + 3] and redis.call('HGETALL', KEYS[index + 3])} end
  end
end
return found`,
);

/** KEYS: meta, a table. ARGV after the fence: a cursor. */
export const SCAN = script('no-writes', FENCE, `return redis.call('HSCAN', KEYS[2], ARGV[4], 'COUNT', 2000)`);

/** KEYS: meta, tables. */
export const COUNT = script(
  'no-writes',
  FENCE,
  `local sizes = {}
for i = 2, #KEYS do sizes[i - 1] = redis.call('HLEN', KEYS[i]) end
return sizes`,
);
