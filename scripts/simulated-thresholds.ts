/** Writes the example of several thresholds: `node scripts/simulated-thresholds.ts`. No row is of a real study. */
import { writeFileSync } from 'node:fs'
import { Random } from '../src/engine/maths/random.ts'
import { simulateThresholds } from '../test/support/simulate-models.ts'

export const SIMULATED_THRESHOLDS = 'resources/example/simulated-thresholds.csv'

export function simulatedThresholdsCsv(): string {
  const rows = simulateThresholds(14, 70, new Random(1))
  const lines = rows.map(({ study, threshold, tp, fp, fn, tn }) => [study, threshold, tp, fp, fn, tn].join(','))
  return ['Study,Threshold,TP,FP,FN,TN', ...lines, ''].join('\n')
}

if (import.meta.main) writeFileSync(SIMULATED_THRESHOLDS, simulatedThresholdsCsv())
