import { memoryStore } from 'rxcube/memory';
import { describeWithStore } from './store-suite.ts';
import { timeFamilies } from './time-families.ts';
import { windowFamilies } from './window-families.ts';

describeWithStore(windowFamilies, () => memoryStore(), 1, { shortest: 6, longest: 14, tick: 3 });
describeWithStore(timeFamilies, () => memoryStore(), 1);
