import { describeAgainstBatch } from './batch-suite.ts';
import { groupingFamilies } from './grouping-families.ts';

describeAgainstBatch(groupingFamilies, 7);
