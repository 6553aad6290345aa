/** The models for several thresholds and for an imperfect reference standard: their speed, and the former's coverage. */
import { ARMS } from '../src/engine/arms.ts'
import { expit } from '../src/engine/maths/logistic.ts'
import { Random } from '../src/engine/maths/random.ts'
import { mean } from '../src/engine/maths/statistics.ts'
import { fitThresholds } from '../src/engine/thresholds/fit-thresholds.ts'
import type { ThresholdMeasures } from '../src/engine/thresholds/results.ts'
import { plainSettings, referenceFile, runFile } from '../test/support/fits.ts'
import { MARKER, simulateThresholds } from '../test/support/simulate-models.ts'
import { report, typicalMilliseconds } from './measure.ts'

const REVIEWS = 1000
const THRESHOLD = 30
const TRUTH = {
  sensitivity: expit((MARKER.locationDiseased - Math.log(THRESHOLD)) / MARKER.scaleDiseased),
  specificity: expit((Math.log(THRESHOLD) - MARKER.locationHealthy) / MARKER.scaleHealthy),
}

const TIMED = [
  {
    work: 'Several thresholds, with the accuracy check: FeNO',
    name: 'feno',
    values: { threshold: 'threshold' },
    most: 0.2,
  },
  {
    work: 'Latent class model: Xpert',
    name: 'xpert-meningitis',
    values: { reference: 'imperfect', refsens: '0.5,0.9', refspec: '0.98,1' },
    most: 10,
  },
]

for (const { work, name, values, most } of TIMED) {
  const file = referenceFile(`published/${name}.csv`)
  const seconds = file && typicalMilliseconds(() => runFile(file, values), 3) / 1000
  if (seconds) report(work, `${seconds.toPrecision(2)} s`, `under ${most} s`, seconds < most)
  else console.log(`Skipped a benchmark: ../shared/data/published/${name}.csv is not here.`)
}

function coverage(points: ThresholdMeasures[]): string {
  const holds = points.flatMap((point) =>
    ARMS.map((arm) => Number((point[arm].lower ?? 1) <= TRUTH[arm] && TRUTH[arm] <= (point[arm].upper ?? 0))),
  )
  return `${(100 * mean(holds)).toFixed(1)}%`
}

for (const studies of [3, 5, 10, 20]) {
  const random = new Random(studies)
  const settings = { ...plainSettings(), scale: 'log' as const, positive: 'high' as const, at: [THRESHOLD] }
  const fits = Array.from({ length: REVIEWS }, () => fitThresholds(simulateThresholds(studies, 50, random), settings))
  const points = fits.flatMap((fit) => fit.at)
  report(
    `Coverage at one threshold, ${studies} simulated studies`,
    `standard ${coverage(points)}, small-sample ${coverage(points.map((point) => point.smallSample))}; ${REVIEWS - points.length} failed`,
  )
}
