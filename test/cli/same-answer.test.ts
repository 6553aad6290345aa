import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { resultOf } from '../../src/analysis/models/choose.ts'
import { metaAnalyse } from '../../src/index.ts'
import { start } from '../main/services/start.ts'
import { dta } from '../support/dta.ts'
import { scratch } from '../support/scratch.ts'

const json = (...words: string[]) => JSON.parse(dta([...words, '--json']).stdout)

/** The macro's call fits the same model in its HSROC form. */
function gist({ inference, summaries, contrasts }) {
  const rounded = (value) => [value.estimate, value.lower, value.upper].map((each) => each.toFixed(4))
  return [
    inference,
    ...summaries.map(({ sensitivity, specificity }) => [sensitivity, specificity].map(rounded)),
    ...contrasts.map(({ sensitivityDifference }) => rounded(sensitivityDifference)),
  ]
}

test.each([
  ['three-studies', {}, 'bayes'],
  ['twelve-studies', {}, 'small-sample'],
  ['five-pairs', { covariate: 'test' }, 'bayes'],
])('%s have one answer in the window, dta run, the library and dta sas', async (name, values, inference) => {
  const { request, at } = await start()
  copyFileSync(`test/fixtures/typed/${name}.csv`, at('data.csv'))
  const { id: dataSetId } = await request('data.import', { path: at('data.csv') })
  const { id: analysisId } = await request('analysis.create', { dataSetId, values })
  const { run } = await request('run.get', { id: (await request('run.start', { analysisId }))!.runId })
  const inWindow = gist(resultOf(run, run.groups[0]).answer)
  expect(inWindow[0]).toBe(inference)

  const flags = Object.entries(values).flatMap(([option, value]) => [`--${option}`, value])
  expect(gist(json('run', at('data.csv'), ...flags).groups[0].answer)).toEqual(inWindow)

  const studies = run.groups[0].rows.map(({ study, test, tp, fp, fn, tn }) => ({
    study,
    tp,
    fp,
    fn,
    tn,
    ...(test && { test }),
  }))
  expect(gist(metaAnalyse(studies, values).groups[0].answer!)).toEqual(inWindow)

  if (flags.length > 0) return
  writeFileSync(at('call.sas'), "%metadas(dtfile='data.csv');")
  expect(gist(json('sas', at('call.sas')).runs[0].groups[0].answer)).toEqual(inWindow)
})

test("dta run says which defaults have changed since a project's last run of that analysis, once", () => {
  const at = scratch()
  writeFileSync(at('old.dtaproj'), readFileSync('test/fixtures/projects/format-2-varied.dtaproj'))
  const pairs = [
    'run',
    '--import',
    'n',
    '--dsname',
    'simulated-paired-tests.csv',
    '--covariate',
    'Test',
    '--atspec',
    '0.9',
    '--cveffect',
    'at',
    '--cvvariances',
    'independent',
  ]
  const changes = (some: string[]) =>
    json(...some, '--project', at('old.dtaproj')).log.filter(({ code }) => code === 'defaults-changed')
  expect(changes(pairs)).toMatchObject([{ message: expect.stringContaining('in place of "Standard, as in MetaDAS"') }])
  expect(changes(pairs)).toEqual([])
})
