import { describeAgainstBatch } from './batch-suite.ts';
import { timeFamilies } from './time-families.ts';
import { windowFamilies } from './window-families.ts';

describeAgainstBatch(windowFamilies, 1);
describeAgainstBatch(timeFamilies, 3);
