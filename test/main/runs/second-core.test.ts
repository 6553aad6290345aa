/** The helper thread runs the build in out/. */
import { expect, test } from 'vitest'
import { Helper } from '../../../src/common/node/second-core.ts'
import { alone, shareable, sharing, stepFrom } from '../../../src/common/shared-work.ts'
import { EXAMPLE, example, manyStudies, runOf } from '../../support/report-runs.ts'

const RUNS = {
  groups: () => runOf(EXAMPLE, { limits: 'small-sample', influence: 'y' }),
  'bivariate-chains': () => runOf(manyStudies(16, { kinds: ['A', 'B'] }), { covariate: 'kind', limits: 'bayes' }),
  'latent-class-chains': () => example({ reference: 'imperfect', refsens: '0.8,0.95', refspec: '0.95,1' }),
}

/** Gives the items in reverse to two steps in turn, so that each chain also changes hands between its stretches. */
function shuffling(names) {
  return (step, recipe) => {
    const steps = [step, stepFrom(structuredClone(recipe))]
    return (items) => {
      if (items.length > 1) names.add(recipe.name)
      steps.reverse()
      const done = items.toReversed().map((item, index) => steps[index % 2](structuredClone(item), () => {}))
      return structuredClone(done.toReversed())
    }
  }
}

/** Holds the first item until the helper has delivered, so that it takes part however slow the machine. */
function waitingFor(helper, name) {
  return (step, recipe) => {
    if (recipe.name !== name) return alone(step)
    const pause = new Int32Array(new SharedArrayBuffer(4))
    const batch = helper.share((item, onProgress) => {
      while (isShared && helper.delivered === 0) {
        Atomics.wait(pause, 0, 0, 20)
        onProgress(0)
      }
      return step(item, onProgress)
    }, recipe)
    let isShared = false
    return (items, onProgress) => {
      isShared = items.length > 1
      return batch(items, onProgress)
    }
  }
}

test.for(Object.keys(RUNS))('%s give the same run to the last digit, however they are shared out', (name) => {
  const expected = RUNS[name]()
  const names = new Set()
  expect(sharing(shuffling(names), RUNS[name])).toEqual(expected)
  expect(names).toContain(name)

  const helper = new Helper(() => true)
  try {
    expect(sharing(waitingFor(helper, name), RUNS[name])).toEqual(expected)
    expect(helper.delivered).toBeGreaterThan(0)
  } finally {
    helper.stop()
  }
})

test('what the helper cannot do is done by the caller, with progress that never falls', () => {
  const pause = new Int32Array(new SharedArrayBuffer(4))
  const squares = shareable('unknown to the helper', () => (item) => {
    Atomics.wait(pause, 0, 0, 30)
    return item ** 2
  })
  const items = Array.from({ length: 30 }, (_, index) => index)
  const progress = []
  const helper = new Helper(() => true)
  const results = sharing(helper.share, () => squares(null)(items, (done) => progress.push(done)))
  helper.stop()
  expect(results).toEqual(items.map((item) => item ** 2))
  expect(progress).toEqual(progress.toSorted((a, b) => a - b))
  expect(progress.at(-1)).toBe(29)
})
