/** A run as the window's table of results shows it: small, plain data. */
import type { Severity } from '../../common/log.ts'
import { counted } from '../../common/wording.ts'
import { capitalised, MISSING, percent } from '../../document/format.ts'
import { ARMS, countStudiesByArm } from '../../engine/arms.ts'
import type { Estimate } from '../../engine/results.ts'
import type { Summary } from '../answer/answer.ts'
import { STATUS_NAMES } from '../answer/names.ts'
import type { Context } from '../answer/part.ts'
import { isOnCurve, pooledSummaries } from '../answer/result.ts'
import { hasFailure, type Run } from '../answer/run.ts'
import { noticesOfAnswer, verdictOf } from '../answer/verdict.ts'
import { accuracyCells, differenceCell, limitsName, studiesCell } from '../answer/wording.ts'
import { mainSummaries, statusOf } from '../sections/overview.ts'
import { entriesOf, type ReviewEntry } from './review/entries.ts'

export interface ShownLine {
  /** The group, level or place; empty if the analysis has one summary. */
  label: string
  studies: string
  /** Sensitivity and specificity. */
  cells: string[]
  /** The same, to be drawn. A difference has none. */
  points: (Pick<Estimate, 'estimate' | 'lower' | 'upper'> | null)[]
}

export interface ShownResult {
  name: string
  studies: number
  lines: ShownLine[]
  /** "and 31 more", if there are too many to list. */
  more: string
  status: { tone: 'success' | 'info' | 'warning' | 'error'; words: string; detail: string; reason: string }
  /** "95% credible". */
  intervals: string[]
  /** What its summaries allow for. */
  basis: string
}

const MOST_LINES = 8
/** In letters. Two longer names would not be read again in their difference's line. */
const LONGEST_PAIR = 26

/** The worst first. */
const VERDICTS: [Severity, ShownResult['status']['tone'], string][] = [
  ['unusable', 'error', 'Not reliable'],
  ['doubt', 'warning', 'See warnings'],
  ['care', 'warning', 'Use with care'],
]
const TONES = ['error', 'warning', 'success', 'info']

function judged(context: Context): ShownResult['status'] {
  const [status, reason] = [statusOf(context), verdictOf(context).title]
  if (pooledSummaries(context.answer).length === 0)
    return { tone: context.group.studies < 2 ? 'info' : 'error', words: status, detail: '', reason }
  const notices = noticesOfAnswer(context)
  const [, tone = 'success', words = 'Can be used'] =
    VERDICTS.find(([severity]) => notices.some((notice) => notice.severity === severity)) ?? []
  return { tone, words, detail: status === STATUS_NAMES.converged ? '' : status, reason }
}

function summaryLine(summary: Summary, label: string): ShownLine {
  const cells = accuracyCells(summary)
  return {
    label,
    studies: studiesCell(summary.studiesByArm),
    cells: ARMS.map((arm, at) => (arm === summary.fixed ? `at ${percent(summary.at)}` : cells[at])),
    points: ARMS.map((arm) => {
      const value = summary[arm]
      if (!value) return null
      const { estimate, lower, upper } = value
      return { estimate, lower, upper }
    }),
  }
}

function linesOf({ group, answer }: Context, by: string | null): ShownLine[] {
  const shown = mainSummaries(answer)
  if (shown.length === 0) {
    const studies = studiesCell(countStudiesByArm(group.rows))
    return [{ label: by ?? '', studies, cells: [MISSING, MISSING], points: [] }]
  }
  const labelled = (own: string | null): string => [by, own].filter(Boolean).join(': ')
  // A curve's place is in its cell.
  const nameOf = (summary: Summary): string | null =>
    summary.label === null && isOnCurve(summary) ? null : summary.where && summary.name.replace(/ at [\d.]+% s\w+$/, '')
  const [contrast, ...others] = answer.contrasts
  const lines = shown.map((summary) => summaryLine(summary, labelled(nameOf(summary))))
  if (!contrast || others.length > 0 || shown.length !== 2 || answer.trend) return lines
  const { level, versus } = contrast
  const pair = level.length + versus.length > LONGEST_PAIR ? 'The second minus the first' : `${level} minus ${versus}`
  const cells = ARMS.map((arm) =>
    contrast[`${arm}Difference`] ? differenceCell(contrast, arm).replaceAll('-', '−') : '',
  )
  return [...lines, { label: labelled(pair), studies: '', cells, points: [] }]
}

function shownResult({ name, contexts, studies, run }: ReviewEntry): ShownResult {
  const lines = contexts.flatMap((context) => linesOf(context, contexts.length > 1 ? context.group.by : null))
  const [worst] = contexts.map(judged).sort((a, b) => TONES.indexOf(a.tone) - TONES.indexOf(b.tone))
  const bayesian = contexts.filter(({ answer }) => answer.inference === 'bayes').length
  if (bayesian > 0 && bayesian < contexts.length) worst.detail = 'Partly Bayesian'
  else if (bayesian > 0 && worst.detail !== 'Bayesian') worst.detail += ' · Bayesian'
  const hidden = lines.length > MOST_LINES + 1 ? lines.length - MOST_LINES : 0
  const none = run && hasFailure(run) ? ({ tone: 'error', words: 'Failed' } as const) : null
  return {
    name,
    studies,
    lines: lines.slice(0, lines.length - hidden),
    more: hidden > 0 ? `and ${counted(hidden, 'more summary', 'more summaries')}` : '',
    status: worst ?? { tone: 'info', words: 'No studies', detail: '', reason: '', ...none },
    intervals: [...new Set(contexts.filter(({ answer }) => answer.summaries.length > 0).map(limitsName))],
    basis: capitalised(contexts.find(({ answer }) => answer.basis)?.answer.basis?.clause ?? ''),
  }
}

/** The analysis, and then the one that its `lowrisk` declares. */
export function shownResults(run: Run): ShownResult[] {
  return entriesOf({ name: '', of: null, run }).map(shownResult)
}
