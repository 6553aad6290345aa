/** Which tabs a run has, and the order of what is on each. */
import { groupBy } from '../../../common/group-by.ts'
import { type Section, TOPICS } from '../../../document/types.ts'

const { answer, forest, parameters, comparison, checks, ...further } = TOPICS
export const TABS = { answer, forest, parameters, comparison, checks, revman: 'RevMan', ...further, tables: 'Tables' }
export type ResultsTab = keyof typeof TABS

/** These have something to show even when the document has no section for them. */
const ALWAYS: ResultsTab[] = ['checks', 'revman', 'robustness', 'tables']

export function tabsOf(sections: Section[]): ResultsTab[] {
  return (Object.keys(TABS) as ResultsTab[]).filter(
    (name) => ALWAYS.includes(name) || sections.some(({ topic }) => topic === name),
  )
}

/** The overall test leads, because the P values of pairs are not adjusted. Then what has a plot, then the macro's tables. */
function rankInComparison({ id, blocks }: Section): number {
  if (id.endsWith('likelihood-ratio')) return 0
  return blocks.some(({ kind }) => kind === 'illustration') ? 1 : 2
}

/** A report builds up to the model that was asked for, and to its plots. On screen those come first. */
export function sectionsOn(tab: ResultsTab, sections: Section[]): Section[] {
  const own = sections.filter(({ topic }) => topic === tab)
  if (tab === 'parameters') return [...groupBy(own, ({ heading }) => heading).values()].reverse().flat()
  if (tab !== 'comparison') return own
  return own
    .toSorted((a, b) => rankInComparison(a) - rankInComparison(b))
    .map((section) => ({ ...section, title: section.title ?? section.heading, heading: TABS.comparison }))
}
