// Projects saved by version 1.0.0. They are never made again, and are read here with plain SQL to see what they hold.
import { copyFileSync, readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import Database from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import { keptTablesIn, reportOf } from '../../support/product.ts'
import { start } from '../services/start.ts'

const LEAKED = /\b(undefined|NaN|null|Infinity)\b|\[object /
const unpacked = (blob, reviver?) => JSON.parse(gunzipSync(blob).toString(), reviver)
const pathOf = (name: string) => `test/fixtures/projects/${name}.dtaproj`

function contentOf(name: string) {
  const database = new Database(readFileSync(pathOf(name)))
  const rows = (table: string) =>
    database.prepare<[], Record<string, never>>(`SELECT * FROM ${table} ORDER BY id`).all()
  const content = { dataSets: rows('data_sets'), analyses: rows('analyses'), runs: rows('runs') }
  database.close()
  return content
}

async function opened(name: string) {
  const app = await start()
  copyFileSync(pathOf(name), app.at('saved.dtaproj'))
  await app.request('project.open', { path: app.at('saved.dtaproj') })
  return app
}

function expectWholeReport(run) {
  const report = reportOf({
    ...run,
    options: { ...run.options, sections: ['heterogeneity', 'consequences', 'writeup'] },
  })
  const fits = run.groups.flatMap(({ basic, covariate }) => [basic, covariate]).filter((fit) => fit?.levels.length)
  const levels = fits.flatMap((fit) => fit.levels).filter((level) => level.separated.length === 0)
  const tables = (caption: RegExp) => report.captions().filter((each) => caption.test(each))
  const figures = report.figures()
  const named = (name: string) => figures.filter((figure) => figure.name === name)

  expect(tables(/^Model fit/)).toHaveLength(fits.length)
  expect(tables(/^Predicted values/)).toHaveLength(fits.filter((fit) => fit.predictions).length)
  expect(tables(/region parameters/).length).toBeGreaterThanOrEqual(levels.length)
  const withCommonPlot = run.groups.length > 1 ? run.groups.length + 1 : 1
  expect(named('Forest plot')).toHaveLength(withCommonPlot)
  expect(named('SROC plot')).toHaveLength(withCommonPlot)
  expect(named("Deeks' funnel plot")).toHaveLength(run.groups.filter((group) => group.deeks).length)
  expect(report.prose()).not.toMatch(LEAKED)
  expect(JSON.stringify(figures)).not.toMatch(LEAKED)
}

describe.each([
  { name: 'format-1', counts: [2, 3, 3], scripted: [2] },
  // Both models with a covariate, a continuous one, paired results, and groups that are separated, failed or of one study.
  { name: 'format-1-varied', counts: [5, 8, 8], scripted: [2, 3, 4, 5, 6, 7] },
])('$name', ({ name, counts, scripted }) => {
  const saved = contentOf(name)

  test('every data set and analysis opens, and the file is left as it was', async () => {
    const { request, project, at } = await opened(name)
    expect(Object.values(saved).map((rows) => rows.length)).toEqual(counts)
    expect(project().dataSets).toMatchObject(
      saved.dataSets.map(({ id, name, kind, edits }) => ({ id, name, kind, edits })),
    )
    for (const { id, content } of saved.dataSets)
      expect(await request('data.get', { id })).toMatchObject(unpacked(content))
    expect(project().analyses).toMatchObject(
      saved.analyses.map((analysis) => ({
        name: analysis.name,
        dataSetId: analysis.data_set_id,
        values: unpacked(analysis.options),
        runs: saved.runs
          .filter((run) => run.analysis_id === analysis.id)
          .map(({ id, name, status, created_at }) => ({ id, name, status, createdAt: created_at })),
      })),
    )
    expect(readFileSync(at('saved.dtaproj')).equals(readFileSync(pathOf(name)))).toBe(true)
  })

  test.each(saved.runs)(
    'run $id opens whole, and gives its report, kept tables and R script',
    async ({ id, content }) => {
      const { request, at } = await opened(name)
      const stored = await request('run.get', { id })
      const { groups } = stored.run
      // test/analysis/models/stored-run.test.ts follows `comparisons` into `pairwise`.
      expect(stored).toMatchObject(unpacked(content, (key, value) => (key === 'comparisons' ? undefined : value)))
      expectWholeReport(stored.run)

      await request('export.run', { runId: id, kind: 'listing', path: at('listing.txt'), sections: 'all' })
      expect(readFileSync(at('listing.txt'), 'utf8')).not.toMatch(LEAKED)

      await request('export.run', { runId: id, kind: 'folder', path: at('tables') })
      const kept = keptTablesIn(at('tables'))
      expect(JSON.stringify(kept)).not.toMatch(LEAKED)
      expect(kept._metadas_log).toHaveLength(stored.run.log.length)
      for (const [index, { rows }] of groups.entries()) {
        const studies = kept[`_metadas_ds${index + 1}`].map((record) => record.study_id)
        expect(new Set(studies)).toEqual(new Set(rows.map((row) => row.study)))
      }

      const script = request('export.run', { runId: id, kind: 'rscript', path: at('fit.R') })
      if (!scripted.includes(id)) return expect(script).rejects.toThrow(/no R script/)
      await script
      expect(readFileSync(at('fit.R'), 'utf8')).toContain('glmer(')
      expect(readFileSync(at('fit.R'), 'utf8')).not.toMatch(LEAKED)
    },
  )
})
