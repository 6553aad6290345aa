/** Writes the simulated example of paired tests, from the nested model: `node scripts/simulate-example.ts`. */
import { writeFileSync } from 'node:fs'
import { expit, logit } from '../src/engine/maths/logistic.ts'
import { Random } from '../src/engine/maths/random.ts'

export const SIMULATED_EXAMPLE = 'resources/example/simulated-paired-tests.csv'

const SEED = 1
const TESTS = {
  A: { sensitivity: 0.9, specificity: 0.8 },
  B: { sensitivity: 0.75, specificity: 0.92 },
  C: { sensitivity: 0.85, specificity: 0.85 },
}
/** The tests that each study gives. B and C are never in the same one, so they can be compared only through A. */
const STUDIES = ['AB', 'AC', 'AB', 'AB', 'AC', 'AB', 'AC', 'AB', 'AB', 'AC', 'AB', 'AC', 'AB', 'AB']

// On the logit scale.
const STUDY_SD = 0.5
const CORRELATION = -0.4
const TEST_SD = 0.35
const HOSPITAL_SENSITIVITY = 0.6

export function simulatedExample(): string {
  const random = new Random(SEED)
  const successes = (people: number, logOdds: number): number =>
    Array.from({ length: people }, () => random.uniform()).filter((draw) => draw < expit(logOdds)).length
  const lines = STUDIES.flatMap((tests, index) => {
    const study = `Simulated ${String(index + 1).padStart(2, '0')}`
    const diseased = 30 + random.integer(90)
    const healthy = 80 + random.integer(240)
    const inHospital = index % 2 === 1
    const age = 40 + random.integer(31)
    const first = random.normal()
    const second = CORRELATION * first + Math.sqrt(1 - CORRELATION ** 2) * random.normal()
    const ofSetting = HOSPITAL_SENSITIVITY * (inHospital ? 0.5 : -0.5)
    return ([...tests] as (keyof typeof TESTS)[]).map((test) => {
      const { sensitivity, specificity } = TESTS[test]
      const tp = successes(diseased, logit(sensitivity) + ofSetting + STUDY_SD * first + TEST_SD * random.normal())
      const tn = successes(healthy, logit(specificity) + STUDY_SD * second + TEST_SD * random.normal())
      return [
        study,
        `Test ${test}`,
        tp,
        healthy - tn,
        diseased - tp,
        tn,
        inHospital ? 'Hospital' : 'Clinic',
        age,
      ].join()
    })
  })
  return `${['Study,Test,TP,FP,FN,TN,Setting,Mean age', ...lines].join('\n')}\n`
}

if (import.meta.main) writeFileSync(SIMULATED_EXAMPLE, simulatedExample())
