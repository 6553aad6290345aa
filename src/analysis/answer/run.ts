import type { Entry } from '../../common/log.ts'
import type { Certainty, Grade } from '../../data/quality/grade.ts'
import type { Domain, Quality } from '../../data/quality/tools.ts'
import type { DeeksTest } from '../../engine/results.ts'
import type { Arm } from '../../engine/types.ts'
import type { Options, OptionValues } from '../options/spec.ts'
import type { Selection, StudyGroup } from '../selection/selected.ts'
import type { Presented } from './author-input.ts'
import type { GroupDesign } from './design.ts'

/** It holds its fits too, but only `models` can see them. */
export interface Group extends StudyGroup {
  /** Distinct study names. */
  studies: number
  design: GroupDesign
  deeks?: DeeksTest
  /** The rows that are at low risk of bias in each of `domains`. */
  lowRisk?: Refit & { domains: Domain[]; excluded: string[] }
  /** Without the studies that are unticked in the window. Only while it is being exported. */
  ticked?: Refit & { name: string }
  /** By GRADE; null until all five domains are judged. */
  certainty?: Record<Arm, Certainty | null>
}

/** Some of a group's rows, fitted again. */
export interface Refit extends Group {
  /** Its own warnings and failures. */
  log: Entry[]
}

/** A finished analysis: the JSON of `dta run`, and all that a report needs. */
export interface Run {
  format: 1
  /** The program's version. */
  version: string
  /** The data set's name. */
  source: string
  /** The options as the user gave them. */
  given: OptionValues
  /** The same, parsed and with defaults. */
  options: Options
  columns: Selection['columns']
  groups: Group[]
  log: Entry[]
  /** Of every row of the data, if they have been judged. */
  quality?: Quality
  grades?: Grade[]
  /** Only while it is being shown or exported. */
  presented?: Presented
}

export function hasFailure({ log }: Pick<Run, 'log'>): boolean {
  return log.some(({ level }) => level === 'model-failure' || level === 'error')
}

/** What tells a group from the others, in any run of its analysis. */
export function groupName({ by, test }: Pick<Group, 'by' | 'test'>): string {
  return by ?? test ?? ''
}
