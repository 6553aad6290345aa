/**
 * From format 2 to 3: rows get identities, and judgements and ratings are hung on them; a run records its data set; each
 * analysis is a main row of the plan; and no whole path stays. The same file always gets the same identities, for it is
 * read many times before it is first changed.
 */
import type { Presentation } from '../../analysis/answer/author-input.ts'
import type { EnteredJudgements, JudgedRow } from '../../analysis/answer/entered-judgements.ts'
import { gradeSubjects } from '../../analysis/answer/judgements.ts'
import { estimateOf, type Rating, subjectsOf, withRating } from '../../analysis/answer/ratings.ts'
import { upgradeRun } from '../../analysis/models/stored-run.ts'
import { withPaths } from '../../analysis/options/options.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { madeName } from '../../analysis/plan/plan.ts'
import { type AnalysisPlan, UNNAMED } from '../../analysis/plan/stored-plan.ts'
import { groupBy } from '../../common/group-by.ts'
import { keyOf } from '../../data/cells/text.ts'
import { pairRecords } from '../../data/changes.ts'
import type { Grade } from '../../data/quality/grade.ts'
import type { Assessment } from '../../data/quality/tools.ts'
import { identified, readIdentified, recordKey, withIds } from '../../data/row-identity.ts'
import type { DataSet, StudyTable } from '../../data/table.ts'
import { intact, pack } from './content.ts'
import type { Store } from './places.ts'
import { type RunData, toStore } from './run-paths.ts'

type Row = { id: number; name: string; authored: Buffer | null }
type DataSetRow = Row & Pick<DataSet, 'path' | 'kind'> & { content: Buffer }
type AnalysisRow = Row & { data_set_id: number; options: Buffer }

interface Upgraded {
  row: DataSetRow
  dataSet?: DataSet
  /** As its analyses read it, and then as its runs did. */
  readings: StudyTable[]
  runTables: StudyTable[]
}

/** Format 2 matched by name, ignoring case and punctuation. What matches no row is kept under its name. */
function onRows({ tool, domains, studies }: Assessment, tables: StudyTable[]): EnteredJudgements {
  const byName = groupBy(studies, ({ study, test }) => `${keyOf(study)} ${keyOf(test ?? '')}`)
  const rows = new Map<string, JudgedRow>()
  const unused = new Set(studies)
  for (const { sheet, records } of tables) {
    const spellings = groupBy([...new Set(records.map(({ study }) => study))], keyOf)
    for (const record of records) {
      const { id, part, study, test } = record
      const alike = byName.get(`${keyOf(study)} ${keyOf(test ?? '')}`) ?? byName.get(`${keyOf(study)} `) ?? []
      const found =
        alike.find((each) => each.study === study) ?? (spellings.get(keyOf(study))?.length === 1 && alike[0])
      if (!found || rows.has(recordKey(record))) continue
      rows.set(recordKey(record), { id, part, sheet, study, test, judgements: found.judgements })
      unused.delete(found)
    }
  }
  return { tool, domains, rows: [...rows.values(), ...unused] }
}

/** Format 2 did not say which run was rated, so a rating goes to each estimate of its name, and no longer to its levels. */
function toRatings(grades: Grade[], runs: RunData[]): Rating[] {
  const bySubject = groupBy(grades, ({ of = '' }) => of.toLowerCase())
  const unused = new Set(bySubject.values())
  let ratings: Rating[] = []
  for (const { run: stored, table } of runs) {
    const run = upgradeRun(stored)
    for (const { group, level } of subjectsOf(run)) {
      const own = bySubject.get(gradeSubjects(run, group, level).at(-1)?.toLowerCase() ?? '')
      if (!own) continue
      ratings = withRating(ratings, estimateOf(run, table, group, level), own)
      unused.delete(own)
    }
  }
  const unplaced = [...unused].map((own) => ({ rows: [], kind: '', words: own[0].of || 'all studies', grades: own }))
  return [...unplaced, ...ratings]
}

function identifiedRun(id: number, { run, table }: RunData, dataSet?: DataSet): StudyTable {
  const now = dataSet && readIdentified(dataSet, run.given).table
  const partners = now && pairRecords(table, now)
  return identified({ ...table, sheet: now?.sheet }, (record) => partners?.get(record)?.id ?? `r${id}.${record.row}`)
}

/** Format 2 did not say who had named an analysis. A name is ours if it is the one that its last run would have made. */
function planOf(name: string, runs: number, last: RunData | undefined, source = ''): AnalysisPlan {
  const made = [UNNAMED, last?.run.given && madeName(last.run.given, source)]
  return {
    isNamed: !made.includes(name.replace(/ \(\d+\)$/, '')),
    ...(runs > 0 ? { isUndeclared: true } : { isDraft: true }),
  }
}

export function toFormat3(store: Store): void {
  const { places } = store
  store.exec(`
    ALTER TABLE analyses ADD COLUMN anchor BLOB;     -- gzipped JSON: the rows that its options name
    -- The plan, as analysis/plan/stored-plan.ts describes it. An analysis's options are now only its own.
    ALTER TABLE analyses ADD COLUMN plan BLOB;       -- gzipped JSON
    ALTER TABLE analyses ADD COLUMN inherited BLOB;  -- gzipped JSON: the options that the plan last gave it
    ALTER TABLE analyses ADD COLUMN position INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE analyses ADD COLUMN main_id INTEGER REFERENCES analyses ON DELETE CASCADE;
    ALTER TABLE analyses ADD COLUMN row_id INTEGER REFERENCES analyses ON DELETE CASCADE;
    ALTER TABLE runs ADD COLUMN data_set_id INTEGER; -- the one that it read, which may since have been deleted
    ALTER TABLE runs ADD COLUMN judgements BLOB;     -- that data set's, if it has been
  `)
  const all = <Columns>(sql: string): Columns[] => store.prepare<[], Columns>(sql).all()
  const set = (table: string, id: number, column: string, value: unknown): void =>
    void store.prepare(`UPDATE ${table} SET ${column} = ? WHERE id = ?`).run(value, id)

  const dataSets = all<DataSetRow>('SELECT id, name, path, kind, content, authored FROM data_sets').map(
    (row): Upgraded => {
      const { id, name, path, kind } = row
      const content = intact<DataSet>(row.content)
      let made = 0
      const stored = content && withIds(content, () => `d${id}.${made++}`)
      if (stored) set('data_sets', id, 'content', pack(stored))
      set('data_sets', id, 'path', path && places.hide(path))
      return { row, dataSet: stored && { ...stored, name, path, kind }, readings: [], runTables: [] }
    },
  )

  for (const analysis of all<AnalysisRow>('SELECT * FROM analyses')) {
    const own = dataSets.find(({ row }) => row.id === analysis.data_set_id)
    const values = intact<OptionValues>(analysis.options)
    if (values) set('analyses', analysis.id, 'options', pack(withPaths(values, places.hide)))
    const reading = own?.dataSet && own.row.authored && readIdentified(own.dataSet, values).table
    if (reading) own.readings.push(reading)

    const runs = all<{ id: number; content: Buffer }>(`SELECT id, content FROM runs WHERE analysis_id = ${analysis.id}`)
    const upgraded = runs.flatMap(({ id, content }) => {
      const data = intact<RunData>(content)
      // The analysis may have been given another data set since. A run that shows judgements keeps those.
      const named = dataSets.find(({ row }) => row.name === data?.table.source && row.authored)
      const source = (!own?.row.authored && named) || own
      set('runs', id, 'data_set_id', source?.row.id ?? null)
      if (!data) return []
      const table = identifiedRun(id, data, source?.dataSet)
      source?.runTables.unshift(table)
      set('runs', id, 'content', pack(toStore({ ...data, table }, places)))
      return { ...data, table }
    })

    set('analyses', analysis.id, 'plan', pack(planOf(analysis.name, runs.length, upgraded.at(-1), own?.row.name)))
    const { grades, ...rest } = intact<Presentation & { grades?: Grade[] }>(analysis.authored) ?? {}
    if (grades) set('analyses', analysis.id, 'authored', pack({ ...rest, ratings: toRatings(grades, upgraded) }))
  }

  for (const { row, readings, runTables } of dataSets) {
    const entered = intact<Assessment>(row.authored)
    if (entered) set('data_sets', row.id, 'authored', pack(onRows(entered, [...readings, ...runTables])))
  }
}
