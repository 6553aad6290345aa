/** Which test and rows a group's results are of, whatever its analysis is called. */
import { abridged, joined } from '../../common/wording.ts'
import { isTestHeader } from '../../data/layout/label-columns.ts'
import { choiceWords, conditionWords, type OwnWords } from '../selection/condition-words.ts'
import { splitCondition } from '../selection/conditions.ts'
import { exclusionsOf } from './rows.ts'
import type { Group, Run } from './run.ts'

const MOST_NAMED = 3

/** "Marker A, in adults, at 15 U/mL, without Birch 2003". Empty for all the rows of a file that names no test. */
export function subjectOf({ options, columns }: Run, group: Group, own?: OwnWords): string {
  const { by, test, rows } = group
  const tests = [...new Set(rows.flatMap((row) => row.test ?? []))].sort()
  const { studies, rules, only, commonest, ...rest } = exclusionsOf(group)
  // The tests that are left are named already.
  const others = (conditions: string[] = []): string[] =>
    conditions.filter((each) => !isTestHeader(splitCondition(each).column))
  const phrases = [
    abridged(tests, MOST_NAMED),
    by !== null && by !== test && conditionWords(`${columns.by}=${by}`, own),
    ...choiceWords({ ...rest, studies, rules: others(rules), only: others(only), commonest }, own),
    options.pairedonly && 'in the studies that compared them',
    studies.length > 0 && `without ${studies.length > MOST_NAMED ? `${studies.length} studies` : joined(studies)}`,
  ]
  return phrases.filter(Boolean).join(', ')
}
