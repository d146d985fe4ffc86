import { memoryStore } from 'rxcube/memory';
import { composedFamilies } from './composed-families.ts';
import { describeLargePartitions } from './large-partition-suite.ts';
import { topFamilies } from './top-families.ts';
import { framedAggregateFamilies, frameFamilies, loneWindowFamilies, positionFamilies } from './window-families.ts';

const sample = (families, step) => families.filter((_, i) => i % step === 0);

describeLargePartitions([...frameFamilies, ...loneWindowFamilies, ...composedFamilies], {
  rows: [100, 150],
  ticks: 8,
});
describeLargePartitions(framedAggregateFamilies, { rows: [100, 110], ticks: 2 });
describeLargePartitions([...positionFamilies, ...topFamilies], { rows: [100, 400], ticks: 12 });
describeLargePartitions([...sample(frameFamilies, 13), positionFamilies[0]], { rows: [500, 700], ticks: 4 });
describeLargePartitions(
  [...sample(frameFamilies, 5), ...positionFamilies, ...topFamilies],
  { rows: [100, 300], ticks: 10 },
  () => memoryStore(),
);
