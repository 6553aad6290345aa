import type { Context } from '../analysis/answer/part.ts'
import type { Run } from '../analysis/answer/run.ts'
import { noticesOfAnswer, verdictOf } from '../analysis/answer/verdict.ts'
import { contextsOf } from '../analysis/reports/context.ts'
import { answerSentence, furtherSentences } from '../analysis/sections/answer/sentences.ts'
import { summaryTable } from '../analysis/sections/answer/tables.ts'
import { overviewTable } from '../analysis/sections/overview.ts'
import { type Entry, logLine } from '../common/log.ts'
import { tableText } from '../document/node/listing.ts'

/** A review of hundreds of groups has hundreds of warnings; the log file has them all. */
const MOST_ENTRIES = 20

function groupLines(context: Context): string[] {
  const { title } = verdictOf(context)
  const table = summaryTable(context)
  if (table.rows.length === 0) return [`${title}.`]
  const assumptions = noticesOfAnswer(context).filter(({ level, severity }) => level === 'note' && severity)
  const verdict = [`${title}.`, ...assumptions.map(({ message }) => message)].join(' ')
  return [answerSentence(context), ...furtherSentences(context), '', tableText(table), '', verdict]
}

/** What the parts add to the first page, but for figures. */
function furtherLines(context: Context): string[] {
  const blocks = context.parts.flatMap((part) => part.firstPage?.(context) ?? []).flatMap((draft) => draft.blocks)
  return blocks.flatMap((block) => {
    if (block.kind === 'paragraph') return ['', block.text]
    return block.kind === 'table' ? ['', tableText(block)] : []
  })
}

function overviewLines(contexts: Context[]): string[] {
  const findings = contexts.flatMap((context) =>
    furtherSentences(context).map((text) => `${context.group.by}: ${text}`),
  )
  return [tableText(overviewTable(contexts)), ...(findings.length > 0 ? ['', ...findings] : [])]
}

/** What was assumed about the data: the notes that come before the first fit. */
function assumptionLines(log: Entry[]): string[] {
  const firstFit = log.findIndex((entry) => entry.code === 'fitting' || entry.group !== undefined)
  return log
    .slice(0, Math.max(firstFit, 0))
    .filter((entry) => entry.level === 'note')
    .map((entry) => logLine({ ...entry, advice: undefined }))
}

function entryLines(log: Entry[]): string[] {
  const failures = log.filter((entry) => entry.level === 'error' || entry.level === 'model-failure')
  const serious = [...failures, ...log.filter((entry) => entry.level === 'warning')]
  const lines = serious.slice(0, MOST_ENTRIES).map(logLine)
  const more = serious.length - lines.length
  return more > 0 ? [...lines, `There are ${more} more. Add --logfile to see them all.`] : lines
}

/** What `dta run` prints without `--json`: what was assumed, the answer, anything doubtful, and the files written. */
export function summaryLines(run: Run, written: string[] = []): string[] {
  const contexts = contextsOf(run)
  const results =
    contexts.length === 1 ? [...groupLines(contexts[0]), ...furtherLines(contexts[0])] : overviewLines(contexts)
  const parts = [
    assumptionLines(run.log),
    results,
    entryLines(run.log),
    [...run.log.filter(({ code }) => code === 'kept-earlier').map(logLine), ...written.map((path) => `Wrote ${path}`)],
  ]
  return parts.filter((part) => part.length > 0).flatMap((part, index) => (index === 0 ? part : ['', ...part]))
}
