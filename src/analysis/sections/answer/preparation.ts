/** What was done to the data before the fit, for the methods of a paper. */
import { groupBy } from '../../../common/group-by.ts'
import { inLevelOrder } from '../../answer/rows.ts'
import { changesLevels } from '../../selection/levels.ts'
import { joined } from '../../../common/wording.ts'
import type { Sentence } from '../../answer/part.ts'
import type { AnalysedRow } from '../../selection/selected.ts'
import type { Group, Run } from '../../answer/run.ts'

function studiesWith({ rows }: Group, derived: AnalysedRow['derived']): string {
  const studies = [...new Set(rows.filter((row) => row.derived === derived).map((row) => row.study))]
  return studies.length > 1 && rows.every((row) => row.derived === derived) ? 'every study' : joined(studies)
}

function levelMethods({ options, columns }: Run, { rows }: Group): Sentence[] {
  if (columns.covariate === null || !changesLevels(options)) return []
  const { cvcuts } = options
  const memberOf = ({ formerLevel, level }: AnalysedRow): string => formerLevel ?? level ?? ''
  const changes = [...groupBy(inLevelOrder(rows), (row) => row.level)].flatMap(([name, own]) => {
    const members = [...new Set(own.map(memberOf))].sort().map((member) => `"${member}"`)
    if (members.length > 1) return `merged ${joined(members)} into "${name}"`
    return members[0] === `"${name}"` ? [] : `renamed ${members[0]} as "${name}"`
  })
  return [
    cvcuts &&
      `We cut "${columns.covariate}" into groups at ${joined(cvcuts)}; a value at a cut went into the higher group.`,
    changes.length > 0 && `Among the levels of "${columns.covariate}", we ${changes.join('; we ')}.`,
  ]
}

export function preparationMethods(run: Run, group: Group): Sentence[] {
  const rounded = studiesWith(group, 'rounded')
  const workedOut = studiesWith(group, 'worked-out')
  return [
    workedOut && `For ${workedOut}, we calculated counts from the reported sensitivity, specificity and group sizes.`,
    rounded && `For ${rounded}, we rounded counts to the nearest whole number.`,
    ...levelMethods(run, group),
  ]
}
