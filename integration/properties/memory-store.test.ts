import { memoryStore } from 'rxcube/memory';
import { aggregateFamilies, everyAggregate } from './aggregate-families.ts';
import { groupingFamilies } from './grouping-families.ts';
import { LONG } from './histories.ts';
import { describeWithStore } from './store-suite.ts';

describeWithStore([...aggregateFamilies, ...groupingFamilies], () => memoryStore(), 4);
describeWithStore([everyAggregate], () => memoryStore(), 1, LONG);
