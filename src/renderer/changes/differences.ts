/** What a reload would change, in every sheet. */
import { type EnteredJudgements, unmatchedJudged } from '../../analysis/answer/entered-judgements.ts'
import { absentStudies, anchorStudies } from '../../analysis/answer/follow-studies.ts'
import { listOf, type OptionValues } from '../../analysis/options/spec.ts'
import { counted, listed } from '../../common/wording.ts'
import { type RecordChange, tableChanges } from '../../data/changes.ts'
import { pairSheets, readSheet, waysOf } from '../../data/reloading.ts'
import type { DataSet, Sheet, StudyTable } from '../../data/table.ts'

export interface Differences {
  changes: (RecordChange & { sheet?: string })[]
  /** Sentences. There is at least one if anything differs. */
  facts: string[]
  warnings: string[]
}

function lacking(one: string[], other: string[]): string[] {
  return one.filter((name) => !other.includes(name))
}

function unmatched(before: StudyTable, after: StudyTable, ways: OptionValues[], entered?: EnteredJudgements): string[] {
  const names = ways.flatMap((values) => listOf(values, 'exclude'))
  const unticked = absentStudies(anchorStudies(names, before), after).map(({ name }) => name)
  const judged = entered ? unmatchedJudged(entered, before, after) : []
  const sentence = (studies: string[], what: string, effect: string): string[] =>
    studies.length > 0 ? [`No row has the name or the counts of ${listed(studies)}, which you ${what}. ${effect}`] : []
  return [
    ...sentence(judged, 'judged', 'A study that is there under another name must be judged again.'),
    ...sentence(unticked, 'unticked', 'A study that is there under another name will be analysed.'),
  ]
}

/** `ways` are the options of the data set's analyses. */
export function differences(
  old: DataSet,
  fresh: DataSet,
  ways: OptionValues[],
  entered?: EnteredJudgements,
): Differences {
  const pairs = pairSheets(old.sheets, fresh.sheets)
  const isSeveral = old.sheets.length > 1 || fresh.sheets.length > 1

  function ofSheet([before, after]: [Sheet, Sheet]): Differences {
    const sheet = isSeveral ? after.name : undefined
    const subject = isSeveral ? `The sheet "${after.name}"` : 'The file'
    const renamed = isSeveral && before.name !== after.name ? [`${subject} was called "${before.name}".`] : []
    if (JSON.stringify(before.cells) === JSON.stringify(after.cells))
      return { changes: [], facts: renamed, warnings: [] }
    const own = waysOf(old, before, ways) as OptionValues[]
    const [then, now] = [readSheet(old, before, own), readSheet(fresh, after, own)]
    if (!then.table || !now.table) {
      const warnings = then.table ? [`${subject} cannot be read as before. ${now.doubt?.question}`] : []
      return { changes: [], facts: [...renamed, `${subject} has changed.`], warnings }
    }
    const changes = tableChanges(then.table, now.table).map((change) => ({ ...change, sheet }))
    const added = lacking(now.columns, then.columns)
    const removed = lacking(then.columns, now.columns)
    return {
      changes,
      facts: [
        ...renamed,
        changes.length > 0
          ? `${subject} differs from the project in ${counted(changes.length, 'row')}.`
          : `${subject} has the same studies, in the columns that both have.`,
        ...(added.length > 0 ? [`It adds the ${added.length > 1 ? 'columns' : 'column'} ${listed(added, 5)}.`] : []),
      ],
      warnings: [
        ...(removed.length > 0 ? [`${subject} no longer has ${listed(removed, 5)}.`] : []),
        ...unmatched(then.table, now.table, own, entered),
      ],
    }
  }

  const all = [...pairs].map(ofSheet)
  const paired = new Set([...pairs].flat())
  const alone = ({ sheets }: DataSet): Sheet[] => sheets.filter((sheet) => !paired.has(sheet))
  const gone = alone(old).map(({ name }) => `The sheet "${name}" will no longer be in the project.`)
  const isRejudged = JSON.stringify(old.assessment) !== JSON.stringify(fresh.assessment)
  return {
    changes: all.flatMap(({ changes }) => changes),
    facts: [
      ...all.flatMap(({ facts }) => facts),
      ...alone(fresh).map(({ name }) => `The sheet "${name}" is new.`),
      ...gone,
      ...(isRejudged ? ["The file's judgements of quality have changed."] : []),
    ],
    warnings: all.flatMap(({ warnings }) => warnings),
  }
}
