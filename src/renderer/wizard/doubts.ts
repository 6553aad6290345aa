/** What is doubtful in a plan, and can be seen before it is run. */
import type { Options } from '../../analysis/options/spec.ts'
import type { SelectedGroup, Selection } from '../../analysis/selection/selected.ts'
import { groupBy } from '../../common/group-by.ts'
import { abridged, counted, listed } from '../../common/wording.ts'
import { countStudies } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'

const MOST_NAMED = 3

/** How many studies give at least `least` levels. */
export function studiesWithLevels(rows: { study: string; level: string | null }[], least = 2): number {
  const studies = [...groupBy(rows, ({ study }) => study).values()]
  return studies.filter((own) => new Set(own.map(({ level }) => level)).size >= least).length
}

/** A categorical covariate's levels, the reference first. */
export function levelSizes({ covariate, rows }: SelectedGroup): { name: string; studies: number }[] {
  if (covariate?.kind !== 'categorical') return []
  return covariate.levels.map((name) => ({ name, studies: countStudies(rows.filter(({ level }) => level === name)) }))
}

function smallGroups({ groups }: Selection): string[] {
  const small = groups.filter(({ rows }) => countStudies(rows) < STUDIES_NEEDED.summary)
  if (small.length === 0) return []
  if (groups.length === 1) return [`There are only ${countStudies(small[0].rows)} studies, so expect wide limits.`]
  const names = listed(
    small.map(({ by }) => by ?? ''),
    MOST_NAMED,
  )
  return [`Fewer than five studies are in ${small.length} of the ${groups.length} analyses: ${names}.`]
}

function smallLevels({ groups }: Selection): string[] {
  const small = groups.flatMap((group) =>
    levelSizes(group)
      .filter(({ studies }) => studies < STUDIES_NEEDED.summary)
      .map(({ name, studies }) => {
        const within = group.by === null ? '' : ` in ${group.by}`
        return `"${name}" has ${counted(studies, 'study', 'studies')}${within}`
      }),
  )
  return small.length > 0 ? [`Only a large difference could be seen: ${abridged(small, MOST_NAMED)}.`] : []
}

function indirectOnly({ groups }: Selection, { cvtype }: Options): string[] {
  const compared = groups.filter(({ test, covariate }) => test === null && covariate !== null && cvtype === 'cat')
  const ofSeveralTests = compared.filter(({ rows }) => rows.some(({ test }) => test !== null))
  return ofSeveralTests.some(({ rows }) => studiesWithLevels(rows) === 0)
    ? ['No study compared the tests directly, so a difference may come from the studies and not from the tests.']
    : []
}

export function doubtsAbout(selection: Selection, options: Options): string[] {
  return [...smallGroups(selection), ...smallLevels(selection), ...indirectOnly(selection, options)]
}
