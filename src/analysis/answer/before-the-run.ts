/** What the rows tell before they are fitted, for the wizard: what is doubtful, and values to offer. */
import type { Options } from '../options/spec.ts'
import { studiesWithLevels } from '../selection/covariate.ts'
import type { SelectedGroup, Selection } from '../selection/selected.ts'
import { abridged, counted, listed } from '../../common/wording.ts'
import { countStudies } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import { extent, quantile } from '../../engine/maths/statistics.ts'
import { specificitiesOf } from './design.ts'

const MOST_NAMED = 3

/** A categorical covariate's levels, the reference first. */
export function levelSizes({ covariate, rows }: SelectedGroup): { name: string; studies: number }[] {
  if (covariate?.kind !== 'categorical') return []
  return covariate.levels.map((name) => ({ name, studies: countStudies(rows.filter(({ level }) => level === name)) }))
}

function smallGroups({ groups }: Selection): string[] {
  const small = groups.filter(({ rows }) => countStudies(rows) < STUDIES_NEEDED.summary)
  if (small.length === 0) return []
  if (groups.length === 1) return [`There are only ${countStudies(small[0].rows)} studies, so expect wide intervals.`]
  const names = small.map(({ by }) => by ?? '')
  return [
    `Fewer than five studies are in ${small.length} of the ${groups.length} analyses: ${listed(names, MOST_NAMED)}.`,
  ]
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
  return ofSeveralTests.some(({ rows }) => studiesWithLevels(rows).length === 0)
    ? ['No study compared the tests directly, so a difference may come from the studies and not from the tests.']
    : []
}

export function doubtsAbout(selection: Selection, options: Options): string[] {
  return [...smallGroups(selection), ...smallLevels(selection), ...indirectOnly(selection, options)]
}

/** Where a curve can be read without going beyond the studies. */
export function specificityRangeSentence(rows: Parameters<typeof specificitiesOf>[0]): string {
  const observed = specificitiesOf(rows)
  const [least, most] = extent(observed).map((value) => Math.round(100 * value))
  return observed.length > 0 ? `The studies' specificities run from ${least}% to ${most}%.` : ''
}

export type RangeToCut = Record<'least' | 'most' | 'median', number>

/** Null unless all are numbers, of three values or more. A median that is the least gives way to the next, so that neither group is empty. */
export function rangeToCut(numbers: (number | null)[]): RangeToCut | null {
  const sorted = numbers.filter((number) => number !== null).sort((a, b) => a - b)
  if (sorted.length < numbers.length || new Set(sorted).size < 3) return null
  const median = Number(quantile(sorted, 0.5).toPrecision(12))
  const [least, most] = extent(sorted)
  return { least, most, median: median > least ? median : (sorted.find((each) => each > least) ?? least) }
}
