/** The five tabs, and which of the document's sections each has. A feature adds a section, never a tab. */
import type { Topic } from '../../../document/types.ts'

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
