import type { Entry } from '../common/log.ts'
import { decisiveFit, roleOf, warningsAbout } from './group-facts.ts'
import type { Context, Notice, Part } from './part.ts'
import { ANSWER } from './parts/answer/answer.ts'
import { COMPARISON } from './parts/comparison.ts'
import { CONSEQUENCES } from './parts/consequences/consequences.ts'
import { DEEKS_TEST } from './parts/deeks.ts'
import { NUMERICAL_CHECKS } from './methods/summary/output/diagnostics.ts'
import { FOREST_PLOT } from './parts/forest-plot.ts'
import { HETEROGENEITY } from './parts/heterogeneity.ts'
import { INFLUENCE } from './parts/influence.ts'
import { INFORMATION } from './parts/information.ts'
import { MODEL_OUTPUT } from './methods/summary/method.ts'
import { WRITE_UP } from './parts/writeup.ts'
import type { Group, Run } from './run.ts'

/** Every part, in the order of the report: the answer, the guide's output (its section 4.2.2 d), then the rest. */
export const PARTS = [
  ANSWER,
  FOREST_PLOT,
  INFORMATION,
  MODEL_OUTPUT,
  COMPARISON,
  HETEROGENEITY,
  INFLUENCE,
  DEEKS_TEST,
  CONSEQUENCES,
  WRITE_UP,
  NUMERICAL_CHECKS,
] as const

export function noticesOf(run: Run, group: Group): Notice[] {
  return PARTS.flatMap((part: Part) => part.notices?.(run, group) ?? [])
}

/** A notice as the log has it, naming its model where there are two. */
export function withModelName(group: Group, notice: Notice): Notice {
  if (!notice.fit || !group.covariate) return notice
  const model = notice.fit === 'basic' ? 'Model without the covariate' : 'Model with the covariate'
  return { ...notice, message: `${model}. ${notice.message}` }
}

/** The warnings about data and options that put a summary in doubt, from before an entry said so itself. */
const DOUBTS_OF_FORMAT_1 = [
  'mixed-tests',
  'repeated-study',
  'similar-labels',
  'extrapolated',
  'unlikely-alpha',
  'counts-disagree',
  'uneven-row',
]

function withSeverity(entry: Entry): Notice {
  const isDoubt = entry.level === 'warning' && (entry.fit !== undefined || DOUBTS_OF_FORMAT_1.includes(entry.code))
  return isDoubt && !entry.severity ? { ...entry, severity: 'doubt', paper: entry.message } : entry
}

/** The parts' notices as they are today, and what only the log knows: how the data were read, and how the search went. */
export function contextOf(run: Run, group: Group, parts: readonly Part[] = PARTS): Context {
  const fit = decisiveFit(group)
  const fresh = noticesOf(run, group).map((notice) => ({
    ...(fit && notice.fit === roleOf(group, fit) ? notice : withModelName(group, notice)),
    group: group.by ?? undefined,
  }))
  const logged = [...(group.by === null ? [] : warningsAbout(run, null)), ...warningsAbout(run, group)].filter(
    ({ code, fit }) => !fresh.some((notice) => notice.code === code && notice.fit === fit),
  )
  return { run, group, notices: [...logged.map(withSeverity), ...fresh], parts }
}
