/** A project is made to be sent, so of a workbook it keeps only the sheets that hold studies or judgements. */
import { orFault } from '../common/input-error.ts'
import { note } from '../common/log.ts'
import { counted } from '../common/wording.ts'
import { findSheet } from './find-sheet.ts'
import { readGrades } from './quality/grade-file.ts'
import { readAssessment } from './quality/quality-file.ts'
import { hasDomain, TOOLS } from './quality/tools.ts'
import { readStudies } from './read-studies.ts'
import { COUNT_NAMES, givenOptions, type ReadOptions } from './reading.ts'
import type { DataSet, Sheet } from './table.ts'

const LEFT_OUT = 'sheets-left-out'

function holdsStudies(alone: DataSet): boolean {
  const { table, doubt, roles } = readStudies(alone)
  return table !== null || doubt?.code === 'ambiguous-columns' || COUNT_NAMES.every((count) => roles[count] !== null)
}

/** A list of patients can have a column of "high" and "low" too, so a domain must be one that a tool names. */
function holdsJudgements(alone: DataSet): boolean {
  const known = Object.values(TOOLS).flat()
  const namesDomain = (): boolean => readAssessment(alone).assessment.domains.some((own) => hasDomain(known, own))
  return orFault(namesDomain) === true || orFault(() => readGrades(alone).length > 0) === true
}

/** The sheets that these options name, or find studies in. */
export function sheetsRead(dataSet: DataSet, ways: ReadOptions[]): Sheet[] {
  const distinct = new Map(ways.map(givenOptions).map((given) => [JSON.stringify(given), given]))
  return [...distinct.values()].flatMap((given) => {
    if (given.sheet !== undefined) return dataSet.sheets[findSheet(dataSet.sheets, given.sheet)] ?? []
    const { table, sheet } = readStudies(dataSet, given)
    return table ? dataSet.sheets[sheet] : []
  })
}

/** Those that the project has no use for. Until studies are found in one, any that is not hidden may be needed. */
export function spareSheets(dataSet: DataSet, ways: ReadOptions[] = []): Sheet[] {
  const { sheets } = dataSet
  if (sheets.length < 2 || sheets.every(({ isWanted }) => isWanted)) return []
  const alone = (sheet: Sheet): DataSet => ({ ...dataSet, sheets: [sheet], assessment: undefined })
  const visible = sheets.filter(({ hidden, isWanted }) => !hidden || isWanted)
  const used = [...sheetsRead(dataSet, ways), ...visible.filter((sheet) => holdsStudies(alone(sheet)))]
  const isKept = (sheet: Sheet): boolean =>
    used.includes(sheet) ||
    (visible.includes(sheet) && (sheet.isWanted || used.length === 0 || holdsJudgements(alone(sheet))))
  const spare = sheets.filter((sheet) => !isKept(sheet))
  return spare.length < sheets.length ? spare : []
}

/** Each sheet keeps its number, since an option may name it so. */
export function numbered(sheets: Sheet[]): Sheet[] {
  return sheets.map((sheet, at) => ({ ...sheet, number: sheet.number ?? at + 1 }))
}

/** The data set as a project stores it. `ways` are the options that it is to be read with, if any are known. */
export function withoutSpareSheets(dataSet: DataSet, ways: ReadOptions[] = []): DataSet {
  const spare = spareSheets(dataSet, ways)
  if (spare.length === 0) return dataSet
  const sheets = numbered(dataSet.sheets).filter((_, at) => !spare.includes(dataSet.sheets[at]))
  const message = `The project leaves out ${counted(spare.length, 'sheet')} of the file, hidden or without studies.`
  return { ...dataSet, sheets, log: [...dataSet.log, note(LEFT_OUT, message)] }
}

/** With just these sheets, which the user has chosen. */
export function withSheets(dataSet: DataSet, sheets: Sheet[]): DataSet {
  return {
    ...dataSet,
    sheets: sheets.map((sheet) => ({ ...sheet, isWanted: true })),
    log: dataSet.log.filter(({ code }) => code !== LEFT_OUT),
  }
}
