/** Wherever an accuracy is shown, it is the Answer's, under its own heading and name; or else its fit is named. */
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { observed } from '../../../src/analysis/answer/rows.ts'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { screenSections } from '../../../src/analysis/reports/report.ts'
import { reviewDocument } from '../../../src/analysis/reports/review/document.ts'
import { accuracyTiles, differenceTiles } from '../../../src/analysis/sections/answer/tiles.ts'
import { summaryLines } from '../../../src/cli/summary.ts'
import { drawingOf } from '../../support/drawing.ts'
import {
  counts,
  example,
  manyStudies,
  runOf,
  SEPARATED,
  simulatedPairs,
  THREE,
  THRESHOLDS,
} from '../../support/report-runs.ts'
import { prints, type Statement, statementsIn, statementsOf, statementsOfTiles } from '../../support/statements.ts'

const FIVE_PAIRS = readFileSync('test/fixtures/typed/five-pairs.csv', 'utf8')
const PREVALENCE = 0.2
const OWN = { defaults: 'own', prevalence: String(PREVALENCE), sections: 'all' }
const pairs = (csv, values) => runOf(csv, { ...OWN, covariate: 'test', ...values })
const ages = (values) => runOf(manyStudies(14), { ...OWN, covariate: 'age', cvtype: 'con', ...values })

const RUNS = {
  'bivariate, standard': () => example({ ...OWN, limits: 'standard' }),
  'bivariate, small-sample': () => example({ ...OWN, influence: 'y' }),
  'bivariate, bayes': () => runOf(THREE, { ...OWN, influence: 'y' }),
  'bivariate, bayes: separated': () => runOf(SEPARATED, OWN),
  'bivariate, bayes: one arm': () => runOf(counts([20, 0, 4, 0], [12, 0, 9, 0], [30, 0, 1, 0]), OWN),
  'none, exact': () =>
    runOf(`${THREE.replace('tn', 'tn,g').replace(/\d$/gm, '$&,A')}\r\nSolo,9,3,4,50,B`, { ...OWN, byvar: 'g' }),
  'hsroc, standard': () => example({ ...OWN, limits: 'standard', atspec: '0.8,0.95' }),
  'hsroc, small-sample': () => example({ ...OWN, atspec: '0.8,0.9,0.95', influence: 'y' }),
  'hsroc, small-sample: at a sensitivity': () => example({ ...OWN, atsens: '0.8' }),
  'hsroc, bayes': () => runOf(THREE, { ...OWN, atspec: '0.9' }),
  "bivariate, standard: the macro's levels": () => example({ ...OWN, defaults: 'metadas', covariate: 'Pat_base' }),
  'bivariate, small-sample: a network': () => simulatedPairs({ ...OWN, limits: 'small-sample' }),
  'bivariate, bayes: five pairs': () => pairs(FIVE_PAIRS, {}),
  'bivariate, bayes: three levels': () => example({ ...OWN, covariate: 'Pat_base' }),
  'hsroc, small-sample: compared': () => simulatedPairs({ ...OWN, limits: 'small-sample', atspec: '0.9' }),
  'hsroc, bayes: compared': () => pairs(FIVE_PAIRS, { atspec: '0.8,0.9' }),
  'bivariate, small-sample: a slope': () => ages({ limits: 'small-sample' }),
  'bivariate, bayes: a slope': () => ages({ limits: 'bayes' }),
  'regression, small-sample': () => simulatedPairs({ ...OWN, adjust: 'Setting' }),
  'thresholds, small-sample': () => runOf(THRESHOLDS, { ...OWN, threshold: 'Threshold', thresholdat: '20,60' }),
  'latent, bayes': () => example({ ...OWN, reference: 'imperfect', refsens: '0.8,0.95', refspec: '0.98' }),
}

/** What the words over a number promise of it. The first that is found counts. */
const HEADINGS: [RegExp, RegExp][] = [
  [/true positives/i, /^tp$/],
  [/false negatives/i, /^fn$/],
  [/false positives/i, /^fp$/],
  [/true negatives/i, /^tn$/],
  [/needed to test/i, /^needed$/],
  [/positive predictive/i, /^ppv$/],
  [/negative predictive/i, /^npv$/],
  [/positive (LR|likelihood)/i, /^lrPositive$/],
  [/negative (LR|likelihood)/i, /^lrNegative$/],
  [/^difference/i, /Difference$/],
  [/^ratio/i, /Ratio$/],
  [/\bsens(itivity|\.)/i, /^sensitivity/],
  [/\bspec(ificity|\.)/i, /^specificity/],
]

/** So many of these may head a row. */
const OF_PEOPLE = 7

/** The words by which a fit that is not the answer may be known. */
const NAMES_A_FIT =
  /maximum likelihood|standard intervals|small-sample intervals \||^small-sample intervals|without the covariate|taken as perfect|not adjusted|unadjusted|before adjustment|left out|priors|summary points\)|with more quadrature points/i
const ACCURACY = /\.(sensitivity|specificity|dor|lrPositive|lrNegative)$/
const NOT_THE_TEST = /references|coefficients|within|slopes/

interface Known {
  path: string
  measure: string
  values: number[]
  /** The name of its summary. */
  name?: string
}

function estimatesIn(value, path = '', name?: string): Known[] {
  if (typeof value !== 'object' || value === null) return []
  const values = [value.estimate, value.lower, value.upper]
  if (values.every((each) => typeof each === 'number'))
    return [{ path, measure: path.split('.').at(-1)!, values, name }]
  return Object.entries(value).flatMap(([key, each]) => estimatesIn(each, `${path}.${key}`, value.where && value.name))
}

/** By hand, from the summary alone. */
function forPeople({ sensitivity, specificity, lrPositive, lrNegative }) {
  const through = (value, change) => {
    if (!value) return null
    const [estimate, ...ends] = [value.estimate, value.lower ?? value.estimate, value.upper ?? value.estimate].map(
      change,
    )
    return { estimate, lower: Math.min(...ends), upper: Math.max(...ends) }
  }
  const [ill, well] = [1000 * PREVALENCE, 1000 * (1 - PREVALENCE)]
  return {
    tp: through(sensitivity, (share) => ill * share),
    fn: through(sensitivity, (share) => ill * (1 - share)),
    tn: through(specificity, (share) => well * share),
    fp: through(specificity, (share) => well * (1 - share)),
    needed: through(sensitivity, (share) => 1000 / (ill * share)),
    ppv: through(lrPositive, (ratio) => (ill * ratio) / (ill * ratio + well)),
    npv: through(lrNegative, (ratio) => well / (ill * ratio + well)),
  }
}

function forPeopleBetween({ sensitivityDifference, specificityDifference }) {
  const times = (gap, people) =>
    gap && { estimate: people * gap.estimate, lower: people * gap.lower, upper: people * gap.upper }
  return {
    foundDifference: times(sensitivityDifference, 1000 * PREVALENCE),
    clearedDifference: times(specificityDifference, 1000 * (1 - PREVALENCE)),
  }
}

/** A contrast may be given from either side. */
function eitherWay(known: Known): Known[] {
  const [estimate, lower, upper] = known.values
  if (!/Difference$|Ratio$/.test(known.measure)) return [known]
  return [
    known,
    { ...known, values: [estimate, upper, lower].map((each) => (/Ratio$/.test(known.measure) ? 1 / each : -each)) },
  ]
}

function faultsOf(run, statements: Statement[]): string[] {
  const answers = run.groups.map((group) => resultOf(run, group).answer)
  const ofAnswers = answers
    .flatMap(({ summaries, contrasts }) =>
      estimatesIn([summaries, contrasts, summaries.map(forPeople), contrasts.map(forPeopleBetween)]),
    )
    .flatMap(eitherWay)
  const ofStudies = estimatesIn(run.groups.map(({ rows }) => rows.map((row) => observed(run, row))))
  const ofOthers = estimatesIn([answers.map(({ beside }) => beside), run.groups]).flatMap(eitherWay)
  const names = new Set(ofAnswers.map(({ name }) => name))
  return statements.flatMap(({ numbers, label, line, place }) => {
    const [own, studies, others] = [ofAnswers, ofStudies, ofOthers].map((known) =>
      known.filter(({ values }) => prints(numbers, values)),
    )
    const fault = (what: string) => `${what}: ${numbers.join(' ')} under "${label}" in "${line}" of "${place}"`
    const all = [...own, ...studies, ...others]
    const isNamed = [label, line, place].some((words) => NAMES_A_FIT.test(words))
    if (all.length === 0) return isNamed || /range/i.test(label) ? [] : fault('From nowhere')
    const isAccuracy = ({ path }: Known) =>
      (ACCURACY.test(path) || /Difference$|Ratio$/.test(path)) && !NOT_THE_TEST.test(path)
    if (own.length + studies.length === 0 && others.every(isAccuracy) && !isNamed) return fault('From an unnamed fit')
    const promised = [label, line]
      .map((text, at) => HEADINGS.slice(0, at ? OF_PEOPLE : undefined).find(([words]) => words.test(text))?.[1])
      .find(Boolean)
    if (
      promised &&
      !all.some(({ measure, path }) => promised.test(measure) || /slopes|coefficients|within|sdS/.test(path))
    )
      return fault('Under the wrong heading')
    const name = line.split(' | ').find((cell) => names.has(cell))
    const isOfAnother = name && own.length > 0 && own.every((each) => each.name && each.name !== name)
    return isOfAnother && studies.length === 0 && !isNamed ? fault("Another summary's") : []
  })
}

describe.each(Object.keys(RUNS))('%s', (kind) => {
  let made
  const runOnce = () => (made ??= RUNS[kind]())
  const resultIn = (run) => resultOf(run, run.groups.at(-1))

  test('is the model and the kind of interval that lead', () => {
    const { model, inference } = resultIn(runOnce()).answer
    expect(`${model}, ${inference}`).toBe(kind.split(':')[0])
  })

  test.each(
    Object.entries({
      'the window': (run) => statementsOf(screenSections(run, run.groups.length - 1)),
      'the tiles': (run) =>
        [accuracyTiles, differenceTiles].flatMap((tiles) => statementsOfTiles(tiles(resultIn(run)))),
      'the terminal': (run) => summaryLines(run).flatMap((line) => statementsIn(line, 'Terminal', '')),
      "a review's report": (run) => {
        const analysis = { name: 'Mine', of: null, run }
        return statementsOf(reviewDocument({ analyses: [analysis] }).sections)
      },
    }),
  )('in %s, each accuracy is the answer or names its fit', (_, shown) => {
    const statements = shown(runOnce())
    expect(statements.length).toBeGreaterThan(0)
    expect([...new Set(faultsOf(runOnce(), statements))].slice(0, 4).join('\n')).toBe('')
  })

  test('is drawn where it is, with its own region', () => {
    const run = runOnce()
    const { model, summaries } = resultIn(run).answer
    const [figure] = screenSections(run, run.groups.length - 1)[0].blocks.flatMap(({ figures = [] }) => figures)
    const points = drawingOf(figure).marks.flatMap((mark) => mark.points)
    const whole = summaries.filter(({ sensitivity, specificity }) => sensitivity && specificity)
    for (const { sensitivity, specificity, region } of whole) {
      expect(points).toContainEqual(expect.objectContaining({ x: specificity.estimate, y: sensitivity.estimate }))
      if (!region || model === 'hsroc' || summaries.length > 1) continue
      const top = region.means.sensitivity + region.radius * Math.sqrt(region.variances.sensitivity)
      expect(points.map(({ y }) => y)).toContainEqual(expect.closeTo(1 / (1 + Math.exp(-top)), 9))
    }
  })
})
