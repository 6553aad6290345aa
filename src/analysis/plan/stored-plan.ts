/**
 * The plan as a project keeps it. A row that makes one analysis is that analysis. A row with "For each", and each of its
 * sensitivity analyses, has a stored member for each analysis that it makes, on which runs and ratings hang.
 */
import { joined } from '../../common/wording.ts'
import { OPTION_NAMES } from '../options/options.ts'
import { listOf, type OptionValues } from '../options/spec.ts'
import { conditionWords } from '../selection/condition-words.ts'
import { ADDING_UP, layered, madeName, type PlanRow } from './plan.ts'

/** Projects store this: add, never break. */
export interface AnalysisPlan extends Pick<PlanRow, 'forEach' | 'against' | 'together' | 'heading' | 'revManId'> {
  /** A member's values of the "For each" columns. */
  key?: string[]
  /** The author typed its name. Otherwise the name follows its options. */
  isNamed?: boolean
  /** It is still in the wizard, and Update all leaves it alone. */
  isDraft?: boolean
  /** It came from a spreadsheet or a RevMan review, and not from the wizard. */
  isAdopted?: boolean
  /** It is from a project that had no roles, and the author has yet to say whether it is a main analysis. */
  isUndeclared?: boolean
}

export interface StoredAnalysis {
  id: number
  name: string
  dataSetId: number
  /** All of its options. */
  values: OptionValues
  /** Where the plan gives it some of them. */
  layers?: { inherited: OptionValues; own: OptionValues }
  plan: AnalysisPlan
  /** The analysis that this is a sensitivity analysis of. */
  mainId: number | null
  /** The row that this is a member of. */
  rowId: number | null
}

/** What an analysis is called until the author names it, or its first run shows what it is about. */
export const UNNAMED = 'New analysis'

export function ownValues({ values, layers }: StoredAnalysis): OptionValues {
  return layers?.own ?? values
}

/** Whether a plan made it, so that it may have one study, or none. The wizard refuses that in an analysis of its own. */
export function isPlanned({ layers, plan }: StoredAnalysis): boolean {
  return Boolean(layers || plan.isAdopted)
}

/** Whether it is a row that has members, and no results of its own. */
export function hasMembers(analysis: StoredAnalysis, find: (id: number) => StoredAnalysis | undefined): boolean {
  const main = analysis.mainId === null ? analysis : find(analysis.mainId)
  return analysis.rowId === null && Boolean(main?.plan.forEach?.length)
}

/** What must be laid over `inherited` to give `values`. An inherited condition cannot be taken back. */
export function valuesBeyond(inherited: OptionValues, values: OptionValues): OptionValues {
  const own = OPTION_NAMES.flatMap((name) => {
    const [given, wanted] = [listOf(inherited, name), listOf(values, name)]
    if (ADDING_UP.some((each) => each === name)) {
      const added = wanted.filter((item) => !given.includes(item))
      return added.length > 0 ? [[name, added]] : []
    }
    return JSON.stringify(given) === JSON.stringify(wanted) ? [] : [[name, values[name] ?? '']]
  })
  return Object.fromEntries(own)
}

/** As `layered`, but an empty text stays, to take back what is inherited. */
export function ownLayered(...layers: OptionValues[]): OptionValues {
  return Object.assign({}, ...layers, layered(...layers))
}

/** Whether a member has been given options that its fellows lack. An accepted doubt is about the data. */
export function hasOwnOptions(member: StoredAnalysis): boolean {
  return Object.keys(ownValues(member)).some((name) => name !== 'accept')
}

type Stated = Pick<StoredAnalysis, 'values' | 'plan'>

/** What an unnamed row's members have in common, if they need it: "Against CT, in adults". */
export function sharedWords({ values: { test, only = [], covariate, mtitle }, plan: { against } }: Stated): string {
  const compared = against ? `against ${against}` : covariate && `by ${covariate}`
  const words = [test, compared, [only].flat().map((each) => conditionWords(each))].flat().filter(Boolean)
  return String(mtitle || words.join(', ').replace(/^\p{Ll}+ /u, (word) => word[0].toUpperCase() + word.slice(1)))
}

/** The name of a main row that the author has not named. */
export function madeRowName(row: Stated, source: string): string {
  const { forEach = [] } = row.plan
  return forEach.length === 0 ? madeName(row.values, source) : sharedWords(row) || `For each ${joined(forEach)}`
}

/** "At the usual threshold: Marker A, Adults". A sensitivity analysis stands under its main one, and needs no key. */
export function memberName(row: StoredAnalysis, key: string[]): string {
  if (row.mainId !== null) return row.name
  return [row.plan.isNamed ? row.name : sharedWords(row), key.join(', ')].filter(Boolean).join(': ')
}
