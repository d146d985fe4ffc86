import { describeQuery } from '@rxcube/core';
import { deploymentOf } from '@rxcube/rx/internal';
import { query } from 'rxcube';
import * as F from 'rxcube/functions';
import { sql } from 'rxcube/sql';
import { expect, it } from 'vitest';
import { hashOf } from '../../packages/core/src/manifest/manifest.ts';

const schema = 'id INT, k STRING, v DOUBLE, ts TIMESTAMP';
const watermark = 'FROM t WATERMARK ts DELAY OF INTERVAL 1 MINUTE';

/** Stored state is found by these ids. If one changes, state that users have is refused: mend the code, not the value. */
it.each([
  [
    'acad2a1b528008b1',
    sql('SELECT k, stddev(v), count(DISTINCT id) FILTER (WHERE v > 0) FROM t GROUP BY ROLLUP(k) HAVING max(v) > 1'),
    {},
  ],
  [
    'dd1caf2b2ef8059f',
    sql(`SELECT window, sum(v) ${watermark} EMIT ON CLOSE GROUP BY window(ts, '1 hour', '5 minutes')`, { schema }),
    { resultRetention: '1 day' },
  ],
  [
    'bff592cdf832937b',
    sql(`SELECT k, first(v) ${watermark} GROUP BY k, session_window(ts, '1 hour')`, { schema }),
    { retractions: true },
  ],
  [
    'ab6eb16013e7cc08',
    sql('SELECT *, lag(v) OVER (PARTITION BY k ORDER BY id DESC) FROM t LIMIT 5'),
    { primaryKey: ['id'], retention: '1 day' },
  ],
  [
    '323d3d39e2fc32a4',
    sql('SELECT DISTINCT hour(ts) FROM t UNION ALL VALUES (1)'),
    { idleTimeout: '1 day', timeZone: 'Europe/Warsaw' },
  ],
  [
    '3db4ec76a8e45b43',
    query()
      .where(new Function('r', "return r.k !== 'New York'"))
      .groupBy('k')
      .pivot('id', [1, 2])
      .agg({ v: F.median('v') }),
    {},
  ],
])('keeps the ids that hash to %s', (hash, { plan, limits }, options) => {
  const { operators, views } = describeQuery(deploymentOf(plan, limits, options)).manifest;
  const lasting = JSON.stringify([operators, views], (name, value) => (name === 'text' ? undefined : value));
  expect(hashOf(lasting)).toBe(hash);
});
