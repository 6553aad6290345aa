/** The review's studies, and their quality. */
import { groupBy } from '../../../common/group-by.ts'
import { counted, whole } from '../../../common/wording.ts'
import type { Quality } from '../../../data/quality/tools.ts'
import { numbers, paragraph, table, texts, unavailable } from '../../../document/blocks.ts'
import { percent, percentRange } from '../../../document/format.ts'
import type { Block } from '../../../document/types.ts'
import { countStudies } from '../../../engine/arms.ts'
import { extent, quantile } from '../../../engine/maths/statistics.ts'
import { qualityOf } from '../../answer/judgements.ts'
import { idOf } from '../../answer/names.ts'
import { sampleRows } from '../../answer/result.ts'
import { isWhole, participants } from '../../answer/rows.ts'
import { styledBlocks } from '../../answer/with-author-input.ts'
import { qualityBlocks } from '../../sections/quality/study-quality.ts'
import { participantsOf } from '../../selection/people.ts'
import type { AnalysedRow } from '../../selection/selected.ts'
import type { Finding } from './review.ts'

function prevalences(rows: AnalysedRow[]): string {
  const shares = rows.filter(isWhole).map((row) => (row.tp + row.fn) / participants([row]))
  if (shares.length < 2) return percent(shares[0])
  const [lower, upper] = extent(shares)
  return `${percent(quantile(shares, 0.5))} (${percentRange({ lower, upper })})`
}

export function studiesBlocks(findings: Finding[]): Block[] {
  const studies = countStudies(findings.flatMap(({ main }) => main.group.rows))

  const rows = findings.map((finding) => {
    const { group } = finding.main
    const { participants, diseased } = participantsOf(group.rows)
    const counts = [group.studies, participants, diseased]
    return [finding.name, ...counts.map(whole), prevalences(sampleRows(finding.main))]
  })

  const where = findings.length > 1 ? `${whole(findings.length)} main analyses` : 'main analysis'
  return [
    paragraph(
      `The ${where} included ${counted(studies, 'study', 'studies')}${findings.length > 1 ? ' in all' : ''}. The forest plots give each study's 2×2 table, and its sensitivity and specificity.`,
    ),
    table(
      'The studies in each analysis',
      [...texts('Analysis'), ...numbers('Studies', 'Participants', 'With the condition', 'Prevalence, median (range)')],
      rows,
    ),
  ]
}

/** Each run has its own copy of the data, so a study's results are told apart by name, and the latest copy is taken. */
function qualityOfFindings(findings: Finding[]): Quality | null {
  const each = findings.flatMap(({ main }) => qualityOf(main.run.quality, main.group.rows) ?? [])
  if (each.length === 0) return null
  const byResult = new Map(each.flatMap(({ rows }) => [...groupBy(rows, ({ study, test }) => `${study}\n${test}`)]))
  const rows = [...byResult.values()].flat()
  const judged = new Set(rows.map(({ study }) => study))
  const unjudged = findings
    .flatMap(({ main }) => main.group.rows)
    .filter(({ study }) => !judged.has(study))
    .map(({ row, study, test }) => ({ row, study, test, judgements: each[0].domains.map(() => 'missing' as const) }))
  return {
    ...each[0],
    rows: [...rows, ...unjudged].sort((a, b) => a.study.localeCompare(b.study, 'en', { numeric: true })),
  }
}

/** The findings that share a data set and a list of domains. */
export function judgedTogether(findings: Finding[]): Finding[][] {
  const key = ({ analysis }: Finding): string => JSON.stringify([analysis.dataSet.id, analysis.run.quality?.domains])
  return [...groupBy(findings, key).values()]
}

/** The figures take the style that they have in the first of the analyses. */
export function qualityBlocksOf(findings: Finding[]): Block[] {
  const quality = qualityOfFindings(findings)
  if (!quality)
    return [unavailable('judgements of quality', 'None have been entered for these studies, or found in their data.')]
  const { run, group } = findings[0].main
  return styledBlocks(run, qualityBlocks(quality, idOf(run, group, '')))
}
