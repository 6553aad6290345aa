/** Nested random effects beside the other ways of grouping them. */
import { detail, type Draft, draft, numbers, table, texts } from '../../../document/blocks.ts'
import { fixed } from '../../../document/format.ts'
import type { Row } from '../../../document/types.ts'
import type { FitStatistics } from '../../../engine/results.ts'
import { isRandom } from '../fits.ts'
import type { FitResult } from '../model.ts'
import { AIC_NOTE } from './alternatives.ts'

export function groupingDrafts({ group: { covariate, otherGroupings } }: FitResult): Draft[] {
  if (!covariate || !otherGroupings || !isRandom(covariate)) return []
  const cells = (name: string, fit: FitStatistics): string[] => [
    name,
    String(fit.parameterCount),
    fixed(fit.minus2LogL, 1),
    fixed(fit.aic, 1),
  ]
  const other = (cvvariances: keyof typeof otherGroupings, name: string): Row => ({
    cells: cells(name, otherGroupings[cvvariances]),
    offer:
      otherGroupings[cvvariances].aic === null
        ? undefined
        : { label: `Refit: ${cvvariances} random effects`, options: { cvvariances, method: 'b' } },
  })
  const rows = [
    { cells: cells('Nested', covariate), strong: true },
    other('independent', 'Independent'),
    other('shared', 'Shared'),
  ]
  const columns = [...texts('Random effects'), ...numbers('Parameters', '-2LL', 'AIC')]
  const remark = `${AIC_NOTE} Shared effects can make the intervals of a comparison far too narrow.`
  const kinds = table('Nested random effects beside the other kinds, with the covariate alone', columns, rows, [remark])
  return [detail(draft('groupings', 'checks', 'Kinds of random effects', [kinds]))]
}
