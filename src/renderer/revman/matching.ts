import type { ReviewAnalysis, RevManPanel } from '../../shared/revman/index.ts'

/** The one panel that is of this test, else -1: where there is a choice, it is the user's. */
export function panelFor(test: string, panels: RevManPanel[]): number {
  const own = panels.filter((panel) => panel.test === test)
  return own.length === 1 ? panels.indexOf(own[0]) : -1
}

/** The analysis that has the most of the run's tests and, of those, the fewest others. */
export function bestAnalysis(analyses: ReviewAnalysis[], panels: RevManPanel[]): ReviewAnalysis | undefined {
  const matches = ({ tests }: ReviewAnalysis): number =>
    tests.filter(({ name }) => panels.some(({ test }) => test === name)).length
  return analyses.toSorted((a, b) => matches(b) - matches(a) || a.tests.length - b.tests.length)[0]
}
