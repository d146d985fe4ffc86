import { memoryStore } from 'rxcube/memory';
import { watermarkFamilies } from './watermark-families.ts';
import { describeWatermarks } from './watermark-suite.ts';

describeWatermarks(watermarkFamilies, 5);
describeWatermarks(watermarkFamilies, 3, () => memoryStore());
