/** Pieces of the sentence that says what a run would do. */
import { designOf } from '../../../analysis/answer/design.ts'
import { placeClause } from '../../../analysis/answer/names.ts'
import { MODEL_NAMES, STRUCTURE_NAMES } from '../../../analysis/options/model.ts'
import type { Options } from '../../../analysis/options/spec.ts'
import type { Selection } from '../../../analysis/selection/selected.ts'
import { counted, joined } from '../../../common/wording.ts'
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

export function withModel(options: Options, { groups }: Selection): string {
  const designs = groups.map((group) => designOf(group, options))
  const structure = options.structure === 'full' ? '' : ` (${STRUCTURE_NAMES[options.structure].toLowerCase()})`
  const places = designs.flatMap((design) => design.places)
  const where =
    groups.length > 1 && !Array.isArray(options.atspec) && !options.atsens
      ? " at the studies' median specificity"
      : placeClause(...places)
  const which = designs.every((design) => design.places.length > 0) ? 'its curve' : 'the curve, where cut-offs differ,'
  const curve = places.length > 0 ? `, reading ${which}${where}` : ''
  const adjusted = options.adjust.length > 0 ? `, adjusting for ${joined(options.adjust)}` : ''
  return `with the ${joined([...new Set(designs.map(({ model }) => MODEL_NAMES[model]))], 'or')} model${structure}${curve}${adjusted}`
}
