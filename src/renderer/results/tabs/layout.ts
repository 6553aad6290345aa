/** The five tabs, and which of the document's sections each has. A feature adds a section, never a tab. */
import { groupBy } from '../../../common/group-by.ts'
import type { Section, Topic } from '../../../document/types.ts'

export const TABS = {
  answer: 'Answer',
  studies: 'Studies',
  practice: 'In practice',
  checks: 'Checks',
  report: 'Report',
}
export type ResultsTab = keyof typeof TABS

/** Any other topic is a line of Checks. */
const TAB_OF_TOPIC: Partial<Record<Topic, ResultsTab>> = {
  answer: 'answer',
  comparison: 'answer',
  forest: 'studies',
  quality: 'studies',
  consequences: 'practice',
  writeup: 'report',
}

export function tabOf(topic: Topic): ResultsTab {
  return TAB_OF_TOPIC[topic] ?? 'checks'
}

/** A report builds up to the model that was asked for. On screen that comes first. */
export function sectionsAbout(topic: Topic, sections: Section[]): Section[] {
  const own = sections.filter((section) => section.topic === topic)
  return topic === 'parameters' ? [...groupBy(own, ({ heading }) => heading).values()].reverse().flat() : own
}
