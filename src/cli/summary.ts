import { mainFit } from '../analysis/group-facts.ts'
import { answerSentence, summaryTable } from '../analysis/parts/answer/answer.ts'
import { overviewTable } from '../analysis/parts/overview.ts'
import { contextOf } from '../analysis/registry.ts'
import type { Group, Run } from '../analysis/run.ts'
import { assumedVariance } from '../analysis/methods/summary/notices.ts'
import { verdictOf } from '../analysis/verdict.ts'
import { type Entry, logLine } from '../common/log.ts'
import { tableText } from '../document/node/listing.ts'

/** A review of hundreds of groups has hundreds of warnings; the log file has them all. */
const MOST_ENTRIES = 20

function groupLines(run: Run, group: Group): string[] {
  const { title } = verdictOf(contextOf(run, group))
  if (mainFit(group)?.status === 'failed' && !group.basic?.levels.length) return [`${title}.`]
  return [
    answerSentence(run, group),
    '',
    tableText(summaryTable(run, group)),
    '',
    [`${title}.`, ...assumedVariance(mainFit(group)).map(({ message }) => message)].join(' '),
  ]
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
  const results = run.groups.length === 1 ? groupLines(run, run.groups[0]) : [tableText(overviewTable(run))]
  const parts = [assumptionLines(run.log), results, entryLines(run.log), written.map((path) => `Wrote ${path}`)]
  return parts.filter((part) => part.length > 0).flatMap((part, index) => (index === 0 ? part : ['', ...part]))
}
