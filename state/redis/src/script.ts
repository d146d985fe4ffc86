/**
 * What the Lua scripts share. Redis does not roll a script back, so each checks everything before its first write, and
 * the `#!lua` line makes Redis refuse it up front when memory is full. Each is safe to run twice, since a client may
 * resend it. KEYS[1] is the meta hash. A refusal is an error reply that starts with RXCUBE.
 */
import { createHash } from 'node:crypto';

export interface CompiledScript {
  readonly source: string;
  readonly sha: string;
}

export class Script {
  private readonly lines: readonly string[];
  private readonly byDatabase = new Map<number, CompiledScript>();

  constructor(
    private readonly flags: '' | 'no-writes' | 'allow-oom',
    ...lines: string[]
  ) {
    this.lines = lines;
  }

  /**
   * When ioredis cannot select its database, it goes on in database 0, and that can happen at any reconnection. So a
   * script selects the database for itself, and fails if it cannot. The connection's own choice is not changed.
   */
  in(database: number): CompiledScript {
    let compiled = this.byDatabase.get(database);
    if (compiled === undefined) {
      const select = `local selected = redis.pcall('SELECT', '${database}')
if selected.err then return redis.error_reply('NODATABASE ' .. selected.err) end`;
      const source = [
        `#!lua${this.flags && ` flags=${this.flags}`}`,
        database === 0 ? '' : select,
        `local function refuse(reason) return redis.error_reply('RXCUBE ' .. reason) end`,
        ...this.lines,
      ].join('\n');
      compiled = { source, sha: createHash('sha1').update(source).digest('hex') };
      this.byDatabase.set(database, compiled);
    }
    return compiled;
  }
}

/**
 * Stops a caller that is no longer the owner, or that knows of writes which Redis has lost. ARGV[1..4]: its epoch and
 * token, the last sequence that it saw committed, and the last that it saw applied in full.
 */
export const FENCE = `
local owner = redis.call('HMGET', KEYS[1], 'epoch', 'token', 'sequence', 'parts')
local sequence, parts, acknowledged = tonumber(owner[3]) or 0, tonumber(owner[4]) or 0, tonumber(ARGV[3])
if (tonumber(owner[1]) or 0) < tonumber(ARGV[1]) then return refuse('WENT_BACK') end
if owner[2] ~= ARGV[2] then return refuse('FENCED') end
if sequence < acknowledged or (parts > 0 and sequence <= tonumber(ARGV[4])) then return refuse('WENT_BACK') end`;

/**
 * Counts records. A table whose size is not the one on record has been evicted or tampered with.
 *
 * While a cluster slot is migrating, its old node refuses any key that it does not have. So in a cluster an empty hash
 * is kept in being by one field, the placeholder. Its name is not valid UTF-8, so no record can have it.
 */
export const SIZES = `
local PLACEHOLDER = string.char(255)
local function sizeOf(key)
  local size = redis.call('HLEN', key)
  return size == 1 and 1 - redis.call('HEXISTS', key, PLACEHOLDER) or size
end
local function sizeField(key) return 'size:' .. string.match(key, '}:t:([^:]*)$') end
local function damage(key)
  local found, recorded = sizeOf(key), tonumber(redis.call('HGET', KEYS[1], sizeField(key))) or 0
  if found ~= recorded then return refuse('DAMAGED the key ' .. key .. ' has ' .. found .. ' records, not ' .. recorded) end
end`;

/**
 * Names the server's process, since a scan's cursor means nothing to another. Where INFO is denied, the address of a
 * Lua object stands in, with a question mark: it differs between processes as a rule, but not for certain.
 */
export const SERVER = `
local info = redis.pcall('INFO', 'server')
local server = type(info) == 'string' and string.match(info, 'run_id:(%x+)') or '?' .. tostring(redis.call)`;
