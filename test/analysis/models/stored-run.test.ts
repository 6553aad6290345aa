/** Runs that versions 1 and 2 stored keep their values, and answer with them. The files are never made again. */
import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import Database from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { changedDefaults, upgradeRun } from '../../../src/analysis/models/stored-run.ts'
import { withAnswers } from '../../../src/analysis/reports/json.ts'
import { summaryLines } from '../../../src/cli/summary.ts'
import { revManPanels } from '../../../src/revman/panels.ts'
import { reportOf } from '../../support/product.ts'
import { example } from '../../support/report-runs.ts'

function runsIn(name: string) {
  const database = new Database(readFileSync(`test/fixtures/projects/${name}.dtaproj`))
  const rows = database.prepare<[], { content: Buffer }>('SELECT content FROM runs ORDER BY id').all()
  database.close()
  return rows.map(({ content }) => JSON.parse(gunzipSync(content).toString()).run)
}

const numbers = (value) => value && [value.estimate, value.lower, value.upper]

/** The sensitivities with which the run's own version led, but for an imperfect reference. */
function storedSensitivities({ leading, latentClass, thresholds, bayes, regression, covariate, basic }) {
  const isWide = leading === 'small-sample'
  if (latentClass) return [latentClass.summary]
  if (thresholds) return [...thresholds.at, thresholds.optimal].map((each) => (isWide ? each.smallSample : each))
  if (leading === 'bayes') return (bayes.covariate ?? bayes.basic).levels.map(({ summary }) => summary)
  return ((regression ?? covariate ?? basic)?.levels ?? []).flatMap(
    (level) =>
      level.onCurve?.map((each) => (isWide ? each.smallSample : each)) ?? (isWide ? level.smallSample : level).summary,
  )
}

describe.each(['format-1-varied', 'format-2-varied'])('%s', (name) => {
  const runs = runsIn(name).map((stored, index) => ({ stored, id: index + 1 }))

  test.each(runs)('run $id answers with what it stored', ({ stored }) => {
    const run = upgradeRun(structuredClone(stored))
    for (const [index, group] of stored.groups.entries()) {
      const { model, summaries, contrasts } = resultOf(run, run.groups[index]).answer
      if (model === 'none') continue
      expect(summaries.map(({ sensitivity }) => numbers(sensitivity))).toEqual(
        storedSensitivities(group).map(({ sensitivity }) => numbers(sensitivity)),
      )
      if (model === 'hsroc') continue
      const { comparisons = [] } =
        (group.leading === 'bayes' ? group.bayes.covariate : (group.regression ?? group.covariate)) ?? {}
      expect(contrasts.map(({ specificityDifference }) => numbers(specificityDifference))).toEqual(
        comparisons.map((pair) =>
          numbers((group.leading === 'small-sample' ? pair.smallSample : pair).differences.specificity),
        ),
      )
    }
  })

  test.each(runs)('run $id keeps its JSON, and can be shown', ({ stored }) => {
    const run = upgradeRun(structuredClone(stored))
    const withoutPairs = JSON.stringify(stored, (key, value) =>
      ['comparisons', 'pairwise'].includes(key) ? undefined : value,
    )
    expect(withAnswers(run)).toMatchObject(JSON.parse(withoutPairs))
    const report = reportOf({
      ...run,
      options: { ...run.options, sections: ['studies', 'heterogeneity', 'comparison', 'consequences', 'writeup'] },
    })
    const shown = [report.prose(), report.captions(), report.figures(), summaryLines(run), revManPanels(run)]
    expect(JSON.stringify(shown)).not.toMatch(/\b(undefined|NaN|Infinity)\b/)
  })
})

test('a stored run says what it lacks, and that its headline has changed', () => {
  const [paired, curves, latent] = [1, 4, 7].map((index) => upgradeRun(runsIn('format-2-varied')[index]))
  expect(withAnswers(paired).groups[0]).toHaveProperty('permutationTest.p')
  expect(reportOf(curves).prose()).toContain('did not compare curves')
  expect(reportOf(latent).prose()).toContain('The headline is now')
})

test('running again says which defaults have changed, unless the old ones are asked for', () => {
  const earlier = upgradeRun(runsIn('format-1')[0])
  const [{ message, advice }] = changedDefaults(earlier, example({ defaults: undefined }))
  expect(message).toMatch(
    /Model: "Bivariate.*" in place of "HSROC"; Intervals: .* in place of "Standard, as in MetaDAS"/,
  )
  expect(advice).toContain('defaults=metadas')
  expect(changedDefaults(earlier, example())).toEqual([])
})
