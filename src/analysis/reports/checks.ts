/** The checks of a group, each with the one line that it shows while its detail is folded. */
import { groupBy } from '../../common/group-by.ts'
import { counted, joined } from '../../common/wording.ts'
import { capitalised, fixed } from '../../document/format.ts'
import { type Section, type Topic, TOPICS } from '../../document/types.ts'
import { Bibliography, type CheckLine, type Context } from '../answer/part.ts'
import { type Result, whyNotPooled } from '../answer/result.ts'
import type { Run } from '../answer/run.ts'
import { basisClause } from '../answer/wording.ts'
import { OPTION_NAMES, OPTION_SPECS } from '../options/options.ts'
import type { OptionName } from '../options/spec.ts'

export interface Check {
  name: string
  title: string
  /** Unless it is one section of a topic. */
  topic?: Topic
  sections: Section[]
  line: CheckLine
}

/** What a reader asks first. Any other topic follows. */
const FIRST: Topic[] = ['heterogeneity', 'robustness', 'checks', 'parameters']
/** The sections that have a line to themselves, each with the codes of the notices about it. */
const OWN_LINES = {
  'prior-check': ['prior-sensitive', 'prior-check'],
  'other-fits': [],
  chains: ['unconverged'],
  'latent-sampling': ['latent-unconverged'],
}

/** The switches that would add to a topic, and that this run has off. */
export function optionsMissingFrom({ options }: Run, topic: Topic): OptionName[] {
  return OPTION_NAMES.filter(
    (name) => OPTION_SPECS[name].tab === topic && !options[name] && !OPTION_SPECS[name].idle?.(options),
  )
}

function parameterStatus(context: Context): CheckLine | null {
  const { modelName, statistics, summaries } = context.answer
  if (summaries.length === 0 || context.group.studies < 2) return null
  const aic = statistics?.aic == null ? '' : `, AIC ${fixed(statistics.aic, 1)}`
  const size = statistics ? `: ${counted(statistics.parameterCount, 'parameter')}${aic}` : ''
  return { tone: 'info', status: `${capitalised(modelName)}${basisClause(context)}${size}.` }
}

function ownStatus(context: Context, topic: Topic): CheckLine | null {
  if (topic === 'parameters') return parameterStatus(context)
  return context.parts.map((part) => part.checkLine?.(context, topic)).find(Boolean) ?? null
}

/** Whether the studies can be left out by hand, and further output asked for. */
export function canExplore({ run, group }: Result): boolean {
  return group.studies > 1 && run.options.threshold === null
}

/** A report builds up to the model that was asked for. On screen that comes first. */
function sectionsAbout(topic: Topic, sections: Section[]): Section[] {
  const own = sections.filter((section) => section.topic === topic)
  return topic === 'parameters' ? [...groupBy(own, ({ heading }) => heading).values()].reverse().flat() : own
}

/** The warnings, and then the results sentences, of the parts that are about this topic alone. */
function statusFromParts(context: Context, topic: Topic): CheckLine | null {
  const parts = context.parts.filter((part) => {
    const drafts = part.drafts(context)
    return drafts.length > 0 && drafts.every((each) => each.topic === topic)
  })
  const warnings = parts.flatMap((part) => part.notices?.(context) ?? []).filter(({ level }) => level !== 'note')
  const results = parts.flatMap((part) => part.results?.(context, new Bibliography()) ?? [])
  const status = [...warnings.map(({ message }) => message), ...results].filter(Boolean).slice(0, 3).join(' ')
  return status ? { tone: warnings.length > 0 ? 'warning' : 'info', status } : null
}

/** What it holds, or why it is empty. */
function contentsStatus(context: Context, topic: Topic, sections: Section[]): CheckLine {
  const [first] = sections.flatMap(({ blocks }) => blocks)
  const missing = optionsMissingFrom(context.run, topic).map((name) => `"${OPTION_SPECS[name].label}"`)
  const titles = [...new Set(sections.flatMap(({ title }) => title ?? []))]
  const status =
    whyNotPooled(context) ??
    (first?.kind === 'notice' ? first.text : null) ??
    (!first && missing.length > 0
      ? `Not checked yet. Open this to leave studies out, or to add ${joined(missing)}.`
      : null) ??
    (titles.length > 0 ? `${titles.join('. ')}.` : 'Open this for the tables.')
  return { tone: 'info', status }
}

/** A section that is a check of its own. Its line is the notice about it, or else its opening paragraph. */
function sectionCheck({ notices }: Context, section: Section, codes: string[]): Check {
  const notice = notices.find(({ code }) => codes.includes(code))
  const opening = section.blocks.find((block) => block.kind === 'paragraph')?.text
  const tone = notice?.level === 'warning' ? 'warning' : codes.length > 0 ? 'success' : 'info'
  const line = { tone, status: notice?.message ?? opening ?? '' } as const
  const blocks = section.blocks.filter((block) => block.kind !== 'paragraph' || block.text !== line.status)
  return {
    name: section.id,
    title: section.title ?? section.heading,
    sections: [{ ...section, title: null, blocks }],
    line,
  }
}

/** A check for each topic of the tab that has something to show. */
export function checksOf(context: Context, sections: Section[]): Check[] {
  if (context.group.rows.length === 0) return []
  const apart = Object.entries(OWN_LINES).flatMap(([key, codes]) =>
    sections.filter(({ id }) => id.endsWith(key)).map((section) => sectionCheck(context, section, codes)),
  )
  const others = sections.filter(({ id }) => apart.every(({ name }) => name !== id))
  const topics = [...new Set([...FIRST, ...others.map(({ topic }) => topic)])]
  const ofTopics = topics.flatMap((topic): Check[] => {
    const own = sectionsAbout(topic, others)
    if (own.length === 0 && !(topic === 'robustness' && canExplore(context))) return []
    const line = ownStatus(context, topic) ?? statusFromParts(context, topic) ?? contentsStatus(context, topic, own)
    return [{ name: topic, topic, title: TOPICS[topic], sections: own, line }]
  })
  return [...ofTopics, ...apart]
}
