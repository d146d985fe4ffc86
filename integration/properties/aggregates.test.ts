import { aggregateFamilies, loneAggregateFamilies } from './aggregate-families.ts';
import { describeAgainstBatch } from './batch-suite.ts';

describeAgainstBatch(aggregateFamilies, 7);
describeAgainstBatch(loneAggregateFamilies, 2);
