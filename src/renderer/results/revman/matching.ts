import type { RevManPanel } from '../../../revman/panels.ts'
import type { ReviewAnalysis } from '../../../revman/review.ts'

/** The one panel that is of this test, else -1: where there is a choice, it is the user's. */
export function panelFor(test: string, panels: RevManPanel[]): number {
  const own = panels.filter((panel) => panel.test === test && panel.isLeading)
  return own.length === 1 ? panels.indexOf(own[0]) : -1
}

/** The one analysis that has just the run's tests. Where there are several, or none, the choice is the user's. */
export function analysisFor(analyses: ReviewAnalysis[], panels: RevManPanel[]): ReviewAnalysis | undefined {
  const fitted = new Set(panels.flatMap(({ test }) => test ?? []))
  const fitting = analyses.filter(
    ({ tests }) => tests.length === fitted.size && tests.every(({ name }) => fitted.has(name)),
  )
  return fitting.length === 1 ? fitting[0] : undefined
}
