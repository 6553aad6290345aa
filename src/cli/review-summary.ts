/** What `dta review` prints without `--json`: the table of results, anything doubtful, and the files written. */
import { resultsTable } from '../analysis/reports/review/results-table.ts'
import { itemsOf } from '../analysis/reports/review/review.ts'
import { type Entry, logLine } from '../common/log.ts'
import { counted } from '../common/wording.ts'
import { tableText } from '../document/node/listing.ts'
import type { PerformedReview } from '../main/runs/perform-review.ts'

const MOST_WARNINGS = 20

export function reviewLines({ analyses, entries, log, written }: PerformedReview): string[] {
  const table = resultsTable(itemsOf({ analyses }), { caption: '', hasSensitivityAnalyses: true })
  const said = new Set(log.map(({ message }) => message))
  // The table's footnotes have what calls for care, and its cells say where there is one study or none.
  const own = entries.flatMap(({ name, of, log: its }) =>
    its
      .filter(
        ({ level, code, severity, message }) =>
          level !== 'note' && code !== 'one-study' && severity !== 'care' && !said.has(message),
      )
      .map((entry): Entry => ({ ...entry, message: `${of ? `${of}: ` : ''}${name}: ${entry.message}` })),
  )
  const isMinor = ({ level, code }: Entry): boolean => level === 'warning' && code !== 'typed-differs'
  const minor = own.filter(isMinor)
  const checked = entries.flatMap(({ typed }) => typed ?? [])
  const agreeing = checked.filter(({ verdict }) => verdict === 'agrees').length
  const parts = [
    log.map((entry) => logLine(entry.level === 'note' ? { ...entry, advice: undefined } : entry)),
    [tableText(table)],
    checked.length > 0
      ? [
          `RevMan has parameters for ${counted(checked.length, 'analysis', 'analyses')}. They agree with our fit in ${agreeing}.`,
        ]
      : [],
    [...own.filter((entry) => !isMinor(entry)), ...minor.slice(0, MOST_WARNINGS)].map(logLine),
    minor.length > MOST_WARNINGS
      ? [`There are ${minor.length - MOST_WARNINGS} more warnings. Add --json to see them all.`]
      : [],
    written.map((path) => `Wrote ${path}`),
  ]
  return parts.filter(({ length }) => length > 0).flatMap((part, index) => (index === 0 ? part : ['', ...part]))
}
