/** A fit whose variances, correlation or proportions sit at the end of their range. */
import { caution, type Notice } from '../../../common/notice.ts'
import { counted, joined, listed } from '../../../common/wording.ts'
import { capitalised } from '../../../document/format.ts'
import { ARMS, countStudies, countStudiesByArm, fewestStudies, pooled, sizeOf } from '../../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../../engine/few-studies.ts'
import type { Bound, FittedModel } from '../../../engine/results.ts'
import type { Arm } from '../../../engine/types.ts'
import { rowsOfLevel } from '../../answer/rows.ts'
import type { Run } from '../../answer/run.ts'
import type { AnalysedRow } from '../../selection/selected.ts'
import type { FittedGroup } from '../fits.ts'
import { bayesCure, simplerModel } from './remedies.ts'

const RILEY =
  'Riley RD, Abrams KR, Sutton AJ, Lambert PC, Thompson JR. Bivariate random-effects meta-analysis and the estimation of between-study correlation. BMC Med Res Methodol 2007;7:3.'

function boundText(fit: FittedModel, bound: Bound): string {
  if (bound.startsWith('within-'))
    return `the variation in ${bound.replace('within-', '')} within studies, beyond what the model's means explain, is estimated as zero`
  if (Object.keys(fit.parameters).some((name) => name.startsWith('s2w'))) {
    return bound === 'correlation'
      ? `the correlation of the random effects that a study's levels share is estimated as exactly ${fit.parameters.covsesp.estimate < 0 ? '−1' : '+1'}`
      : `the variation in ${bound} that a study's levels share is estimated as zero`
  }
  if (bound !== 'correlation') return `the variation in ${bound} between studies is estimated as zero`
  const signs = fit.levels.flatMap(({ bivariate: { corr } }) =>
    corr?.se === null && corr.estimate !== 0 ? (corr.estimate < 0 ? '−1' : '+1') : [],
  )
  return `the correlation between sensitivity and specificity is estimated as exactly ${joined([...new Set(signs)], 'or') || '+1 or −1'}`
}

export function boundaryOfFew(found: string, more: Partial<Notice>): Notice {
  const message = `${found} This is common with few studies, which say little about how studies differ.`
  return caution('boundary', 'care', message, { gist: 'the studies say little about how accuracy varies', ...more })
}

/** With many studies a boundary is a finding about them, and takes nothing from the summary. */
export function boundaryNotices(run: Run, group: FittedGroup, fit: FittedModel): Notice[] {
  if (fit.bounds.length === 0) return []
  const where = fit.variances === 'unequal' ? ' at some level' : ''
  const found = `The fit is on a boundary${where}: ${joined(fit.bounds.map((bound) => boundText(fit, bound)))}.`
  const source = fit.bounds.includes('correlation') ? RILEY : undefined
  const sets = where ? fit.levels.map(({ label }) => rowsOfLevel(run, group, label)) : [group.rows]
  // Where the limits were left to us, the boundary has been allowed for, and calls for no other model.
  const isAuto = run.options.limits === 'auto'
  const remedy = isAuto ? { advice: 'Say so with the result.' } : simplerModel(fit, run.options)
  if (sets.every((rows) => fewestStudies(rows) >= STUDIES_NEEDED.standardLimits)) {
    const bearing = fit.bounds.some((bound) => bound.startsWith('within-'))
      ? 'The intervals of a comparison then allow for no such variation.'
      : 'This bears on the prediction of a new study more than on the summary.'
    const message = `${found} ${bearing}`
    return [{ level: isAuto ? 'note' : 'warning', code: 'boundary', message, paper: found, source, ...remedy }]
  }
  return [boundaryOfFew(found, { source, ...remedy })]
}

function separatedText(rows: AnalysedRow[], arm: Arm, value: number, where: string): string {
  const studies = countStudiesByArm(rows)[arm]
  const found = `${100 * value}%${where}`
  const people = counted(sizeOf(pooled(rows, arm)), 'person', 'people')
  if (studies === 1) return `Only one study gives a ${arm}, from ${people}, and it found ${found}`
  if (studies < countStudies(rows)) return `The ${studies} studies that give a ${arm} all found ${found}`
  return `Every study found a ${arm} of ${found}`
}

export function separationNotices(run: Run, group: FittedGroup, fit: FittedModel): Notice[] {
  return ARMS.flatMap((arm) =>
    [1, 0, undefined].flatMap((value) => {
      const levels = fit.levels.filter(
        (level) => level.separated.includes(arm) && level.summary[arm]?.estimate === value,
      )
      if (levels.length === 0) return []
      const labels = run.options.cvtype === 'con' ? [] : levels.flatMap((level) => level.label ?? [])
      const where = labels.length > 0 ? ` for ${listed(labels)}` : ''
      if (value === undefined) {
        const advice = 'Say so with the result. Ratios that rest on it cannot be estimated.'
        const gist = `no study gives a ${arm}${where}`
        return caution('separated', 'care', `${capitalised(gist)}.`, { gist, advice })
      }
      const rows = group.rows.filter((row) => labels.length === 0 || labels.includes(row.level ?? ''))
      const message = `${separatedText(rows, arm, value, where)}, so it is not modelled: its interval is an exact one on the pooled counts, and allows for no variation between studies.`
      const gist = `the interval of ${arm} allows for no variation between studies`
      const cure = bayesCure(run.options, ', which allows for that variation')
      return caution('separated', 'care', message, { gist, ...cure })
    }),
  )
}
