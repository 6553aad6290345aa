/** Pieces of the sentence that says what a run would do. */
import type { Options } from '../../../analysis/options/spec.ts'
import { MODEL_NAMES, modelOf, STRUCTURE_NAMES } from '../../../analysis/options/model.ts'
import type { Selection } from '../../../analysis/selection/selected.ts'
import { counted, joined } from '../../../common/wording.ts'
import { prevalenceText } from '../../../document/format.ts'
import { countStudies } from '../../../engine/arms.ts'

export function studiesIn({ groups }: Selection): string {
  return counted(countStudies(groups.flatMap(({ rows }) => rows)), 'study', 'studies')
}

/** "CT", "each of 3 tests" or "the test, for each of 2 values of Setting,". */
export function subjectOf({ byvar }: Options, { groups, columns }: Selection): string {
  const [{ test }] = groups
  const name = (groups.every((group) => group.test === test) && test) || 'the test'
  if (groups.length === 1) return name
  return byvar === null
    ? `each of ${groups.length} tests`
    : `${name}, for each of ${groups.length} values of ${columns.by},`
}

export function withModel(options: Options): string {
  const structure = options.structure === 'full' ? '' : ` (${STRUCTURE_NAMES[options.structure].toLowerCase()})`
  const curve = options.atspec ? `, reading its curve at ${joined(options.atspec.map(prevalenceText))} specificity` : ''
  const adjusted = options.adjust.length > 0 ? `, adjusting for ${joined(options.adjust)}` : ''
  return `with the ${MODEL_NAMES[modelOf(options)]} model${structure}${curve}${adjusted}`
}
