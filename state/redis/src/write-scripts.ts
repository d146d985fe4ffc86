/** The scripts that write. `script.ts` has the rules that they all keep, and `parts.ts` the form of a part. */
import { FENCE, Script, SIZES } from './script.ts';

/**
 * `decode` gives a part's runs and how many tables it names. `write` applies the runs, and records the tables' sizes.
 * The placeholder is there meanwhile, so that no table vanishes halfway; with `keep` it stays in one that ends empty.
 */
const WRITE = `
local function decode(text)
  local runs = {}
  if string.sub(text, 1, 1) == '{' then
    local part, at = cjson.decode(text), 1
    while at <= #part.args do
      local count = part.args[at + 2]
      runs[#runs + 1] = {part.args[at], part.args[at + 1], count, {unpack(part.args, at + 3, at + 2 + count)}}
      at = at + 3 + count
    end
    return runs, part.tables
  end
  local keys, at = struct.unpack('s', text)
  while at <= #text do
    local command, key, count, first = struct.unpack('sss', text, at)
    count = tonumber(count)
    local values = {struct.unpack(string.rep('s', count), text, first)}
    runs[#runs + 1] = {command, tonumber(key), count, values}
    at = values[count + 1]
  end
  return runs, #cjson.decode(keys)
end
local function write(runs, tables, keep)
  local written = {}
  for _, run in ipairs(runs) do
    local key = KEYS[run[2]]
    if run[2] <= tables + 2 and not written[key] then written[key] = redis.call('HSET', key, PLACEHOLDER, '') end
    redis.call(run[1], key, unpack(run[4], 1, run[3]))
  end
  for key in pairs(written) do
    local size = redis.call('HLEN', key) - 1
    if size > 0 or not keep then redis.call('HDEL', key, PLACEHOLDER) end
    redis.call('HSET', KEYS[1], sizeField(key), size)
  end
end`;

/** KEYS[2] is the journal. Deletes one of its parts. */
const FORGET = `
local function forget(number, keep)
  if keep and redis.call('HLEN', KEYS[2]) == 1 then redis.call('HSET', KEYS[2], PLACEHOLDER, '') end
  redis.call('HDEL', KEYS[2], number)
end`;

/**
 * Makes the caller the owner, if the state still has the identity that it accepted. KEYS: meta, tables. ARGV: a token,
 * and that format and fingerprint, empty for none. Returns the meta hash, and the eviction policy.
 */
export const CLAIM = new Script(
  '',
  SIZES,
  `local stored = redis.call('HMGET', KEYS[1], 'token', 'format', 'fingerprint')
if stored[1] ~= ARGV[1] and (stored[2] or '') == ARGV[2] and (stored[3] or '') == ARGV[3] then
  for i = 2, #KEYS do
    local problem = damage(KEYS[i])
    if problem then return problem end
  end
  redis.call('HINCRBY', KEYS[1], 'epoch', 1)
  redis.call('HSET', KEYS[1], 'token', ARGV[1])
  redis.call('HDEL', KEYS[1], 'pieces')
end
local memory = redis.pcall('INFO', 'memory')
return {redis.call('HGETALL', KEYS[1]), type(memory) == 'string' and string.match(memory, 'maxmemory_policy:(%S+)') or ''}`,
);

/**
 * The one step at which a checkpoint takes effect. KEYS: meta, the journal, the first part's keys, any others. ARGV
 * after the fence: a `CommitPlan` as JSON, the first part, and fields and values for the meta hash.
 */
export const COMMIT = new Script(
  '',
  FENCE,
  SIZES,
  WRITE,
  `if sequence > acknowledged then return 0 end
local plan = cjson.decode(ARGV[5])
local runs, tables = decode(ARGV[6])
for _, i in ipairs(plan.checks) do
  local problem = damage(KEYS[i])
  if problem then return problem end
end
if plan.parts > 0 and sizeOf(KEYS[2]) ~= plan.parts then return refuse('WENT_BACK') end
local function drop(key)
  redis.call('UNLINK', key)
  redis.call('HDEL', KEYS[1], sizeField(key))
end
for _, i in ipairs(plan.drops) do drop(KEYS[i]) end
for _, pair in ipairs(plan.renames) do
  local from, to = KEYS[pair[1]], KEYS[pair[2]]
  drop(to)
  if sizeOf(from) > 0 then
    redis.call('RENAME', from, to)
    redis.call('HSET', KEYS[1], sizeField(to), sizeOf(to))
  end
  drop(from)
end
write(runs, tables, plan.keep)
for _, field in ipairs(plan.unset) do redis.call('HDEL', KEYS[1], field) end
redis.call('HSET', KEYS[1], 'sequence', sequence + 1, 'parts', plan.parts, unpack(ARGV, 7))
return 1`,
);

/**
 * Creates hashes that hold only the placeholder, where it can. KEYS: meta. ARGV after the fence: for each hash, the end
 * of its key, and the field of the meta hash that says it may exist already, perhaps on another node. The hashes are not
 * in KEYS, because a node that is importing the slot refuses a script that names several keys, if it lacks any.
 */
export const RESERVE = new Script(
  '',
  FENCE,
  SIZES,
  `for i = 5, #ARGV, 2 do
  local key = string.sub(KEYS[1], 1, -1 - #'meta') .. ARGV[i]
  if redis.call('HSETNX', KEYS[1], ARGV[i + 1], 0) == 1 and redis.pcall('EXISTS', key) == 0 then
    redis.pcall('HSET', key, PLACEHOLDER, '')
  end
end`,
);

/** KEYS: meta, journal. ARGV after the fence: a part's number and its text. */
export const STAGE = new Script(
  '',
  FENCE,
  SIZES,
  `if sequence > acknowledged then return 0 end
redis.call('HSET', KEYS[2], ARGV[5], ARGV[6])
return redis.call('HDEL', KEYS[2], PLACEHOLDER)`,
);

/**
 * Deletes a part that was staged and never committed. KEYS: meta, journal. ARGV after the fence: keep. Returns how many
 * are left. With none left it raises the epoch, so that the owner notices if Redis loses this and the parts come back.
 */
export const DISCARD = new Script(
  'allow-oom',
  FENCE,
  SIZES,
  FORGET,
  `local size = sizeOf(KEYS[2])
if sequence > acknowledged then return 0 end
if size > 0 then forget(redis.call('HRANDFIELD', KEYS[2]), ARGV[5] == '1') end
if size <= 1 then redis.call('HSET', KEYS[1], 'epoch', ARGV[1] + 1) end
return math.max(0, size - 1)`,
);

/** Applies the journal's next part. KEYS: meta, journal, tables. ARGV after the fence: keep. Returns how many are left. */
export const APPLY = new Script(
  '',
  FENCE,
  SIZES,
  WRITE,
  FORGET,
  `if sequence > acknowledged or parts == 0 then return 0 end
local text = redis.call('HGET', KEYS[2], parts)
if not text then return refuse('DAMAGED the key ' .. KEYS[2] .. ' is incomplete') end
local runs, tables = decode(text)
for i = 3, tables + 2 do
  local problem = damage(KEYS[i])
  if problem then return problem end
end
write(runs, tables, ARGV[5] == '1')
forget(parts, ARGV[5] == '1')
return redis.call('HINCRBY', KEYS[1], 'parts', -1)`,
);

/**
 * Applies one piece of a part that is too long for one script. KEYS: meta, journal, the piece's keys. ARGV after the
 * fence: keep, the part's number, the piece's index, how many pieces there are, and the piece.
 */
export const APPLY_PIECE = new Script(
  '',
  FENCE,
  SIZES,
  WRITE,
  FORGET,
  `local done, index = tonumber(redis.call('HGET', KEYS[1], 'pieces')) or 0, tonumber(ARGV[7])
if sequence > acknowledged or parts < tonumber(ARGV[6]) then return 0 end
if parts > tonumber(ARGV[6]) or done < index then return refuse('WENT_BACK') end
if done > index then return 0 end
local runs, tables = decode(ARGV[9])
for i = 3, tables + 2 do
  local problem = damage(KEYS[i])
  if problem then return problem end
end
write(runs, tables, ARGV[5] == '1')
if index + 1 < tonumber(ARGV[8]) then return redis.call('HSET', KEYS[1], 'pieces', index + 1) end
forget(parts, ARGV[5] == '1')
redis.call('HDEL', KEYS[1], 'pieces')
return redis.call('HINCRBY', KEYS[1], 'parts', -1)`,
);

/** Deletes entry hashes of format 1. KEYS: meta, the hashes. With none, it notes that all are gone. */
export const SWEEP = new Script(
  'allow-oom',
  FENCE,
  `if #KEYS == 1 then return redis.call('HDEL', KEYS[1], 'sweep') end
return redis.call('UNLINK', unpack(KEYS, 2))`,
);

/** Stops the owner, and spoils the state so that no other opens it. KEYS: meta. */
export const DISOWN = new Script(
  'allow-oom',
  `if redis.call('TYPE', KEYS[1]).ok == 'hash' then redis.call('HDEL', KEYS[1], 'epoch', 'token', 'header') end`,
);

export const UNLINK = new Script('allow-oom', `return redis.call('UNLINK', unpack(KEYS))`);
