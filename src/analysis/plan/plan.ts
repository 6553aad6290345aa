/** A review's plan: its analyses as the author states them, once. Projects store it: add, never break. */
import { conditionWords } from '../selection/condition-words.ts'
import type { OptionValues } from '../options/spec.ts'

export interface PlanRow {
  /** If it is empty, a name is made from the options. */
  name: string
  /** The name of the row that this is a sensitivity analysis of. */
  of?: string
  /** Columns of the data. Each combination of their values that has rows is an analysis. */
  forEach?: string[]
  /** A value of the first of those columns, with which each of the others is compared. */
  against?: string
  /** Its tests are each fitted alone, by the rule that the smallest needs, and drawn together. */
  together?: boolean
  /** What its analyses stand under, in the table of results. */
  heading?: string
  /** The id of the analysis in RevMan whose typed parameters are checked against it. */
  revManId?: string
  values: OptionValues
  /** "plan.csv, row 2", if it was read from a file. */
  place?: string
}

/** The plan's own columns. Any other is an option, by its name. */
export const PLAN_COLUMNS = {
  name: 'Analysis',
  of: 'Sensitivity analysis of',
  forEach: 'For each',
  against: 'Against',
  together: 'Together',
  heading: 'Heading',
  revManId: 'RevMan analysis',
} as const

/** One of the analyses that a row makes. */
export interface PlannedAnalysis extends Pick<PlanRow, 'heading' | 'revManId'> {
  name: string
  /** The main analysis's name, if this is a sensitivity analysis. */
  of: string | null
  /** The index of its row. With `key`, it tells the analysis from all others, whatever they are called. */
  row: number
  /** Its values of the "For each" columns, or its main analysis's. */
  key: string[]
  /** All of its options. */
  values: OptionValues
  /** Those that a sensitivity analysis has before its own. */
  inherited?: OptionValues
  studies: number
}

export const ADDING_UP = ['only', 'excludeif', 'exclude', 'accept'] as const

/** One of each pair says where a curve is read, so the later takes the other's place. */
const RIVALS = { atspec: 'atsens', atsens: 'atspec' } as const

/** Later options replace earlier ones, but conditions add up. An empty text restores the default. */
export function layered(...layers: OptionValues[]): OptionValues {
  const values: OptionValues = {}
  for (const layer of layers) {
    for (const name of ['atspec', 'atsens'] as const) if (layer[name]) delete values[RIVALS[name]]
    Object.assign(values, Object.fromEntries(Object.entries(layer).filter(([, value]) => value !== undefined)))
  }
  for (const name of ADDING_UP) values[name] = [...new Set(layers.flatMap((layer) => layer[name] || []))]
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value.length > 0))
}

/** "Marker A, in adults by Setting". */
export function madeName({ mtitle, test, only = [], covariate, byvar }: OptionValues, source: string): string {
  const factor = covariate || byvar
  const conditions = [only].flat().map((each) => conditionWords(each))
  const isNamed = test || /^\p{Lu}/u.test(conditions[0] ?? '')
  const subject = [isNamed ? (test ?? []) : source.replace(/\.\w+$/, ''), conditions].flat().join(', ')
  return String(mtitle || `${subject}${factor ? ` by ${factor}` : ''}`)
}
