import type { Run } from '../../analysis/answer/run.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { InputError } from '../../common/input-error.ts'
import { cleanText } from '../../data/cells/text.ts'
import { rm5Analysis } from '../../data/node/revman-analyses.ts'
import { haveUnequalVariances } from '../../data/revman-analyses.ts'
import { revManPanels } from '../panels.ts'
import type { TestChoice } from '../review.ts'
import { findAnalysis, findTest, openReview, testsOf, unpairedStudies } from './open-review.ts'

export interface AnalysisFit {
  analysis: { id: string; name: string }
  /** The names of the tests that are fitted. */
  tests: string[]
  values: OptionValues
}

/** The options that fit one of a review's analyses: its one test alone, or its several with the test as covariate. */
export async function optionsForAnalysis(
  path: string,
  wanted: string | undefined,
  given: OptionValues,
): Promise<AnalysisFit> {
  const review = await openReview(path)
  const analysis = findAnalysis(review, wanted)
  const chosen = typeof given.test === 'string' ? [findTest(review, analysis, given.test)] : testsOf(review, analysis)
  const tests = chosen.filter(({ entries }) => entries.length > 0).map(({ name }) => name)
  if (tests.length === 0) {
    throw new InputError(
      'no-data',
      `${review.name}: the analysis ${analysis.id} has no data to fit. Add its tests and their counts in RevMan.`,
    )
  }
  const isComparison = tests.length > 1
  const others = review.tests.filter(({ name, entries }) => entries.length > 0 && !tests.includes(name))
  const unpaired = new Set(isComparison ? [] : unpairedStudies(review, analysis))
  const own = chosen[0].entries.filter(({ study }) => unpaired.has(study)).map(({ study }) => cleanText(study))
  const selection: OptionValues = isComparison
    ? {
        covariate: 'Test',
        cvref: tests[0],
        ...(analysis.pairedOnly && { pairedonly: 'y' }),
        ...(haveUnequalVariances(rm5Analysis(review, analysis).panels) && { cvvariances: 'unequal' }),
      }
    : {}
  const values: OptionValues = {
    method: 'b',
    ...selection,
    ...given,
    dtfile: path,
    ...(!isComparison && { test: tests[0] }),
  }
  const add = (option: 'exclude' | 'excludeif', items: string[]): void => {
    if (items.length > 0) values[option] = [given[option] ?? [], items].flat()
  }
  add('exclude', own)
  add('excludeif', isComparison ? others.map(({ name }) => `Test=${name}`) : [])
  return { analysis: { id: analysis.id, name: analysis.name }, tests, values }
}

/** The level of the run for each test; null if one of them has none. */
export function levelsForTests(run: Run, tests: string[]): TestChoice[] | null {
  const panels = revManPanels(run).filter(({ isLeading }) => isLeading)
  const choices = tests.flatMap((test) => {
    const panel = panels.find((it) => it.test === test)
    return panel ? { test, group: panel.group, fit: panel.fit, level: panel.level } : []
  })
  return choices.length === tests.length ? choices : null
}
