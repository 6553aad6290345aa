/** RevMan Web's data package: the counts are in one CSV file, what is known of each study in another, and its judgements in a third. */
import { LIMITS } from '../../common/limits.ts'
import { note } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { keyOf } from '../cells/text.ts'
import { assess } from '../quality/assess.ts'
import { judgementColumns } from '../quality/quality-file.ts'
import { MOST_CELLS, tooLarge } from '../size.ts'
import type { Sheet } from '../table.ts'
import { quoted } from '../wording.ts'
import type { Content } from './formats.ts'
import { packageAnalyses } from './revman-analyses.ts'
import type { Member } from './zip.ts'

const TEST_DATA = /study-test-data\.csv$/i
const STUDY_INFORMATION = /study-information\.csv$/i
const RISK_OF_BIAS = /risk-of-bias\.csv$/i
/** Longer values are descriptions, of no use as covariates. */
const LONGEST_COVARIATE = 100

function studyColumn(header: string[]): number {
  return header.findIndex((name) => keyOf(name) === 'study')
}

/** The counts, with each study's short characteristics beside them so that they can be covariates. */
function addDetails(counts: string[][], information: string[][], name: string): { cells: string[][]; added: string[] } {
  const [header = [], ...rows] = counts
  const [theirHeader = [], ...theirRows] = information
  const own = studyColumn(header)
  const theirs = studyColumn(theirHeader)
  if (own < 0 || theirs < 0) return { cells: counts, added: [] }
  const taken = new Set(header.map(keyOf))
  const columns = theirHeader
    .flatMap((title, column) => {
      const values = theirRows.map((row) => row[column] ?? '')
      const isUseful = values.some(Boolean) && values.every((value) => value.length <= LONGEST_COVARIATE)
      return isUseful && !taken.has(keyOf(title)) ? column : []
    })
    .slice(0, LIMITS.columns - header.length)
  if (rows.length * (header.length + columns.length) > MOST_CELLS) throw tooLarge(name, MOST_CELLS, 'cells')
  const byStudy = new Map(theirRows.map((row) => [row[theirs], row]))
  const extend = (row: string[], extra?: string[]): string[] => [
    ...header.map((_, column) => row[column] ?? ''),
    ...columns.map((column) => extra?.[column] ?? ''),
  ]
  return {
    cells: [extend(header, theirHeader), ...rows.map((row) => extend(row, byStudy.get(row[own])))],
    added: columns.map((column) => theirHeader[column]),
  }
}

/** Null when the zip is not a diagnostic review's package. */
export async function readPackage(
  members: Member[],
  name: string,
  read: (member: Member) => Promise<Content>,
): Promise<Content | null> {
  const cellsOf = async (member?: Member): Promise<string[][]> =>
    member ? ((await read(member)).sheets[0]?.cells ?? []) : []
  const content: Content = { kind: 'package', sheets: [], decimalMark: '.', log: [] }
  for (const member of members.filter((it) => TEST_DATA.test(it.name))) {
    const prefix = member.name.replace(TEST_DATA, '')
    const information = members.find(
      (it) => STUDY_INFORMATION.test(it.name) && it.name.replace(STUDY_INFORMATION, '') === prefix,
    )
    const { cells, added } = addDetails(await cellsOf(member), await cellsOf(information), name)
    content.sheets.push({ name: member.name, cells })
    const more = added.length > 0 ? `, with ${abridged(added.map(quoted))} from the information on each study` : ''
    content.log.push(
      note('revman-package', `This is a RevMan Web data package. The counts are from ${quoted(member.name)}${more}.`),
    )
  }
  if (content.sheets.length === 0) return null
  if (content.sheets.length === 1) {
    const named = (ending: RegExp): Promise<string[][]> => cellsOf(members.find((it) => ending.test(it.name)))
    const analyses = packageAnalyses(
      content.sheets[0].cells,
      await named(/data-rows\.csv$/i),
      await named(/parameters\.csv$/i),
    )
    content.revMan = { analyses, tests: [...new Set(analyses.flatMap(({ tests }) => tests))] }
  }

  const sheets: Sheet[] = []
  for (const member of members.filter((it) => RISK_OF_BIAS.test(it.name))) {
    sheets.push({ name: member.name, cells: await cellsOf(member) })
  }
  const columns = judgementColumns({ name, sheets }).filter(({ domain }) => domain !== null)
  if (columns.length === 0) return content
  const { assessment, log } = assess(name, columns)
  return { ...content, assessment, log: [...content.log, ...log] }
}
