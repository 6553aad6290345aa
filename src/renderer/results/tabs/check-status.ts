/** The checks of a group, each with the one line that it shows while its detail is folded. */
import { modelName } from '../../../analysis/answer/names.ts'
import { Bibliography, type Context } from '../../../analysis/answer/part.ts'
import { decisiveFit, whyNoSummary } from '../../../analysis/answer/rows.ts'
import type { Run } from '../../../analysis/answer/run.ts'
import { OPTION_NAMES, OPTION_SPECS } from '../../../analysis/options/options.ts'
import type { OptionName } from '../../../analysis/options/spec.ts'
import { counted, joined } from '../../../common/wording.ts'
import { capitalised, fixed } from '../../../document/format.ts'
import { type Section, type Topic, TOPICS } from '../../../document/types.ts'
import type { Status } from '../../../engine/results.ts'
import { TOLERATED_SHIFT } from '../../../engine/summary/robustness/accuracy-check.ts'
import type { Tone } from '../../common/tones.ts'
import { sectionsAbout } from './layout.ts'

interface CheckStatus {
  /** `success` is kept for what was tested and passed: a description is only `info`. */
  tone: Tone
  status: string
}

export interface Check {
  name: string
  title: string
  /** Unless it is one section of a topic. */
  topic?: Topic
  sections: Section[]
  line: CheckStatus
}

/** What a reader asks first. Any other topic follows. */
const FIRST: Topic[] = ['heterogeneity', 'robustness', 'checks', 'parameters']
/** The sections that have a line to themselves, each with the codes of the notices about it. */
const OWN_LINES = {
  'prior-check': ['prior-sensitive', 'prior-check'],
  chains: ['unconverged'],
  'latent-sampling': ['latent-unconverged'],
}

const FIT_STATUSES: Record<Status, CheckStatus> = {
  converged: { tone: 'success', status: 'converged.' },
  boundary: { tone: 'warning', status: 'is on a boundary: a variance is zero, or the correlation is 1 or −1.' },
  separated: {
    tone: 'warning',
    status: 'has separated data: a cell is empty in every study, or in every study of a level.',
  },
  failed: { tone: 'error', status: 'failed.' },
}

/** The switches that would add to a topic, and that this run has off. */
export function optionsMissingFrom({ options }: Run, topic: Topic): OptionName[] {
  return OPTION_NAMES.filter(
    (name) => OPTION_SPECS[name].tab === topic && !options[name] && !OPTION_SPECS[name].idle?.(options),
  )
}

function fitStatus({ group, lead }: Context): CheckStatus | null {
  const fit = decisiveFit(group)
  if (!fit) return null
  const { tone, status } = FIT_STATUSES[fit.status]
  const isBayesian = lead.limits === 'bayes'
  const isInexact = (fit.accuracyCheck?.largestShift ?? 0) > TOLERATED_SHIFT
  const isWeak =
    ['weak', 'not-identified'].includes(fit.identifiability?.verdict ?? '') ||
    fit.levels.some(({ poorlyDetermined }) => poorlyDetermined.length > 0)
  const sentences = [
    `The ${isBayesian ? 'maximum likelihood ' : ''}fit ${status}`,
    fit.accuracyCheck &&
      `A more exact calculation ${isInexact ? 'moves the summary' : 'gives nearly the same summary'}.`,
    isWeak && 'The data do not determine every parameter well.',
    isBayesian && 'The answer is from the Bayesian fit.',
  ]
  return {
    tone: isBayesian ? 'info' : tone === 'success' && (isInexact || isWeak) ? 'warning' : tone,
    status: sentences.filter(Boolean).join(' '),
  }
}

function parameterStatus({ group }: Context): CheckStatus | null {
  const fit = decisiveFit(group)
  if (!fit || fit.failure) return null
  const bayes = group.bayes ? 'The Bayesian fit and its priors. ' : ''
  const aic = fit.aic === null ? '' : `, AIC ${fixed(fit.aic, 1)}`
  return {
    tone: 'info',
    status: `${bayes}${capitalised(modelName(fit))}: ${counted(fit.parameterCount, 'parameter')}${aic}.`,
  }
}

const OWN_STATUS: Partial<Record<Topic, (context: Context) => CheckStatus | null>> = {
  checks: fitStatus,
  parameters: parameterStatus,
}

/** The warnings, and then the results sentences, of the parts that are about this topic alone. */
function statusFromParts(context: Context, topic: Topic): CheckStatus | null {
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
function contentsStatus({ run, group, lead }: Context, topic: Topic, sections: Section[]): CheckStatus {
  const [first] = sections.flatMap(({ blocks }) => blocks)
  const missing = optionsMissingFrom(run, topic).map((name) => `"${OPTION_SPECS[name].label}"`)
  const titles = [...new Set(sections.flatMap(({ title }) => title ?? []))]
  const status =
    (lead.summaries.length > 0 ? null : whyNoSummary(group)) ??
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
  const tone = notice?.level === 'warning' ? 'warning' : 'success'
  const line = { tone, status: notice?.message ?? opening ?? '' } as const
  return { name: section.id, title: section.title ?? section.heading, sections: [{ ...section, title: null }], line }
}

/** A check for each topic of the tab that has something to show. */
export function checksOf(context: Context, sections: Section[]): Check[] {
  const apart = Object.entries(OWN_LINES).flatMap(([key, codes]) =>
    sections.filter(({ id }) => id.endsWith(key)).map((section) => sectionCheck(context, section, codes)),
  )
  const others = sections.filter(({ id }) => apart.every(({ name }) => name !== id))
  const topics = [...new Set([...FIRST, ...others.map(({ topic }) => topic)])]
  const ofTopics = topics.flatMap((topic): Check[] => {
    const own = sectionsAbout(topic, others)
    if (own.length === 0 && !(topic === 'robustness' && context.group.basic)) return []
    const line = OWN_STATUS[topic]?.(context) ?? statusFromParts(context, topic) ?? contentsStatus(context, topic, own)
    return [{ name: topic, topic, title: TOPICS[topic], sections: own, line }]
  })
  return [...ofTopics, ...apart]
}
