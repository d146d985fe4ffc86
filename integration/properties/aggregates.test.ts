import { aggregateFamilies, loneAggregateFamilies } from './aggregate-families.ts';
import { describeAgainstBatch } from './batch-suite.ts';

describeAgainstBatch(aggregateFamilies, 10);
describeAgainstBatch(loneAggregateFamilies, 3);
