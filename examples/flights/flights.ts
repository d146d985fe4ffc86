import { readFileSync } from 'node:fs';
import { inferSchema, initParser } from 'udsv';

export type Flight = {
  date: string;
  departure: Date;
  /** Minutes late on arrival; negative when early. */
  delay: number;
  distance: number;
  origin: string;
  destination: string;
  state: string;
  city: string;
};

function readDataset(name: string): string {
  return readFileSync(new URL(`../data/${name}`, import.meta.resolve('vega-datasets')), 'utf8');
}

/** A sample of 20,000 US flights of early 2001 (Bureau of Transportation Statistics), each with its origin's place. */
export function readFlights(): Flight[] {
  const csv = readDataset('airports.csv');
  const airports = initParser(inferSchema(csv)).stringObjs<{ iata: string; city: string; state: string }>(csv);
  const byCode = new Map(airports.map((airport) => [airport.iata, airport]));
  const flights: Omit<Flight, 'state' | 'city' | 'departure'>[] = JSON.parse(readDataset('flights-20k.json'));
  return flights.map((flight) => {
    const { state = 'Unknown', city = '' } = byCode.get(flight.origin) ?? {};
    return { ...flight, state, city, departure: new Date(`${flight.date} UTC`) };
  });
}
