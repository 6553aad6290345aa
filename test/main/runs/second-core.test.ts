/** The helper thread runs the build in out/. */
import { availableParallelism } from 'node:os'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { analyse } from '../../../src/analysis/analyse.ts'
import { onTwoCores } from '../../../src/common/node/second-core.ts'
import { alone } from '../../../src/common/shared-work.ts'
import { PLANNED_FIT, planJobs } from '../../../src/main/runs/fit-plan.ts'
import { EXAMPLE, tableOf } from '../../support/report-runs.ts'

const table = tableOf(EXAMPLE)
const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30)

/** Does the first item, and dawdles over the second until the helper has done all the rest, however slow the machine. */
function dawdling(whenOvertaken) {
  return (work, items, onProgress) => {
    expect(items.length).toBeGreaterThan(2)
    const run = (item, report) => {
      if (item === items[0]) return work.run(item, report)
      try {
        for (;;) {
          pause()
          report(0)
        }
      } catch (error) {
        return whenOvertaken(error)
      }
    }
    return onTwoCores({ name: work.name, run }, items, onProgress)
  }
}

describe.skipIf(availableParallelism() < 2)('the second core', () => {
  beforeEach(() => void vi.stubEnv('DTA_CORES', ''))

  test('gives the same groups to the last digit, with progress that never falls', () => {
    const request = { table, values: { limits: 'bayes' } }
    const share = dawdling((error) => {
      throw error
    })
    const progress = []
    expect(analyse({ ...request, share }, ({ done }) => progress.push(done))).toEqual(analyse(request))
    expect(progress).toEqual(progress.toSorted((a, b) => a - b))
  })

  test("gives the same analyses of a plan, though the caller's last one catches the signal to stop", () => {
    const rows = [{ name: '', forEach: [table.columns[table.testColumn]], values: {} }]
    const { jobs } = planJobs({ rows, inputsFor: () => ({ table }) })
    const [shared, own] = [dawdling(() => 'stopped'), alone].map((share) => share(PLANNED_FIT, jobs, () => {}))
    expect(shared).toEqual(own)
  })

  test('leaves to the caller what the helper cannot do, and any error', () => {
    const items = Array.from({ length: 50 }, (_, index) => index)
    const squares = { name: 'unknown to the helper', run: (item) => (pause(), item ** 2) }
    expect(onTwoCores(squares, items, () => {})).toEqual(items.map((item) => item ** 2))
    expect(() => onTwoCores({ name: 'faulty', run: (item) => item.no.such }, items, () => {})).toThrow(TypeError)
  })
})
