import { sql } from 'rxcube/sql';

/** An airport, a state's subtotal (no origin) or the grand total (no state). */
export interface Totals {
  readonly state: string | null;
  readonly origin: string | null;
  readonly city: string | null;
  readonly flights: number;
  readonly meanDelay: number | null;
  readonly worstDelay: number | null;
  readonly late: number;
}

export const byState = sql<Totals>(`SELECT state, origin, city, count(*) AS flights, avg(delay) AS meanDelay,
       max(delay) AS worstDelay, count_if(delay >= 15) AS late
FROM flights
GROUP BY ROLLUP(state, (origin, city))
ORDER BY flights DESC`);

const byHour = sql(`SELECT date_format(departure, 'HH:00') AS hour, date_format(departure, 'yyyy-MM') AS month,
       avg(delay) AS meanDelay, count(*) AS flights
FROM flights
WHERE hour(departure) >= 6
GROUP BY CUBE(hour, month)`);

const routes = sql(`SELECT * FROM (
  SELECT rank() OVER (ORDER BY count(*) DESC) AS rank, origin || ' → ' || destination AS route,
         count(*) AS flights, avg(delay) AS meanDelay
  FROM flights
  GROUP BY route)
WHERE rank <= 20`);

const trend = sql(`SELECT to_date(departure) AS day, state,
       avg(avg(delay)) OVER (PARTITION BY state ORDER BY to_date(departure) ROWS 6 PRECEDING) AS weekMeanDelay,
       count(*) AS flights
FROM flights
WHERE state IN ('CA', 'FL', 'IL', 'TX')
GROUP BY day, state`);

export const otherViews = {
  hours: { title: 'Delay by hour', query: byHour },
  routes: { title: 'Busiest routes', query: routes },
  trend: { title: 'Seven-day delay', query: trend },
};
