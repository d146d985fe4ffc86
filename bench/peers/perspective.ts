import perspective from '@finos/perspective';
import type { Library, Output } from '../suites/libraries/workloads.ts';

const SCHEMA = {
  id: 'integer',
  StockCode: 'string',
  day: 'string',
  Country: 'string',
  CustomerID: 'integer',
  Quantity: 'integer',
  UnitPrice: 'float',
} as const;

const AGGREGATES = {
  totals: { id: 'count', Quantity: 'sum', UnitPrice: 'avg' },
  distinct: { CustomerID: 'distinct count' },
  extremes: { UnitPrice: 'min', price: 'max' },
} as const;

const usedBytes = async (): Promise<number> => Number((await perspective.system_info()).used_size);

/** Its changes come as Arrow bytes, which are left undecoded, in its favour. A view always has subtotals, and a cube takes two. */
export default (async ({ kind, keys, sets }, read) => {
  if (kind === 'ranks' || kind === 'moving') return undefined;
  const before = await usedBytes();
  const table = await perspective.table(SCHEMA, kind === 'extremes' ? { index: 'id' } : {});
  const aggregates = kind === 'top' ? undefined : AGGREGATES[kind];
  const columns = Object.keys(aggregates ?? { id: 0, Quantity: 0 });
  const configs = aggregates
    ? [keys, ...(sets.length === 4 ? [keys.slice(1)] : [])].map((by) => ({
        group_by: [...by],
        columns,
        aggregates,
        expressions: kind === 'extremes' ? { price: '"UnitPrice"' } : {},
      }))
    : [
        {
          columns,
          sort: [
            ['Quantity', 'desc'],
            ['id', 'asc'],
          ],
        },
      ];
  const views = await Promise.all(configs.map((config) => table.view(config as never)));
  if (aggregates) for (const view of views) await view.on_update(() => {}, { mode: 'row' });
  const rowsOf = async (i: number): Promise<Output[]> => {
    const rows = (await views[i].to_json(aggregates ? {} : { end_row: 10 })) as Record<string, unknown>[];
    if (!aggregates) return rows.map((row) => ({ k1: row.id, a: row.Quantity }));
    return rows.flatMap((row) => {
      const path = row.__ROW_PATH__ as unknown[];
      const [[k1, k2], [a, b, c]] = [i === 0 ? path : [null, path[0]], columns.map((name) => row[name])];
      return path.length > 0 || sets.length > 1 ? [{ k1, k2, a, b, c }] : [];
    });
  };
  return {
    async tick(added, removed) {
      await table.update(added);
      if (removed.length > 0) await table.remove(removed.map(({ id }) => id));
      await (aggregates ? views[0].num_rows() : rowsOf(0));
    },
    async finish() {
      for (const i of views.keys()) for (const row of await rowsOf(i)) read(row);
    },
    bytes: async () => (await usedBytes()) - before,
    async close() {
      for (const view of views) await view.delete();
      await table.delete();
    },
  };
}) satisfies Library;
