import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Project } from '../../../src/main/project/project.ts'
import { scratch } from '../../support/scratch.ts'
import { runContent, source } from './samples.ts'

function filled() {
  const at = scratch()
  const project = Project.openOrCreate(at('review.dtaproj'))
  const dataSetId = project.addDataSet(source())
  const analysisId = project.addAnalysis({ dataSetId, name: 'Main', values: { method: 'b', exclude: ['A', 'B'] } })
  const runId = project.addRun(analysisId, runContent('first'))
  return { at, project, dataSetId, analysisId, runId }
}

test('every change is on disk at once, in one file', () => {
  const { at, project, dataSetId, analysisId, runId } = filled()
  const reopened = Project.open(project.path)
  expect(reopened.dataSet(dataSetId)).toMatchObject(source().dataSet)
  expect(reopened.analysis(analysisId).values).toEqual({ method: 'b', exclude: ['A', 'B'] })
  expect(reopened.run(runId)).toMatchObject({ name: 'Run 1', status: 'ok', ...runContent('first') })
  expect(readdirSync(at())).toEqual(['review.dtaproj'])
})

test("a run's status is the worst in its log", () => {
  const { project, analysisId } = filled()
  project.addRun(analysisId, runContent('', [{ level: 'note' }, { level: 'warning' }]))
  project.addRun(analysisId, runContent('', [{ level: 'warning' }, { level: 'model-failure' }]))
  expect(project.tree().analyses[0].runs.map((run) => run.status)).toEqual(['ok', 'warning', 'failed'])
})

test('names stay text, and stay distinct', () => {
  const { project, dataSetId } = filled()
  const odd = `'); DROP TABLE runs; -- <b> 😀`
  project.rename('dataSet', dataSetId, odd)
  project.rename('dataSet', dataSetId, odd)
  project.addDataSet(source(odd.toLowerCase()))
  expect(project.tree().dataSets.map((item) => item.name)).toEqual([odd, `${odd.toLowerCase()} (2)`])
})

test('a duplicate is independent, and has no runs', () => {
  const { project, dataSetId, analysisId } = filled()
  const data = project.duplicate('dataSet', dataSetId)
  project.changeDataSet(data, () => source('studies.csv', '99'))
  const analysis = project.duplicate('analysis', analysisId)
  expect(project.dataSet(dataSetId).sheets[0].cells[1][1]).toBe('1')
  expect(project.dataSet(data).sheets[0].cells[1][1]).toBe('99')
  expect(project.tree().analyses[1]).toMatchObject({ name: 'Main copy', values: { method: 'b' }, runs: [] })
  expect(project.run(project.addRun(analysis, runContent(''))).name).toBe('Run 1')
})

test('deletions are undone latest first, with all that went with them', () => {
  const { project, dataSetId, analysisId, runId } = filled()
  const second = project.addRun(analysisId, runContent('second'))
  const before = project.tree()
  project.delete('run', runId)
  project.delete('dataSet', dataSetId)
  expect(project.tree()).toEqual({ dataSets: [], analyses: [] })
  expect(() => project.run(second)).toThrow('That run is no longer in the project.')
  expect(project.lastDeleted).toBe('studies.csv')
  project.undoDelete()
  expect(project.lastDeleted).toBe('Run 1')
  project.undoDelete()
  expect(project.tree()).toEqual(before)
  expect(project.run(runId).run.source).toBe('first')
  expect(project.lastDeleted).toBeNull()
})

test('an undone item makes way for one that has taken its name', () => {
  const { project, dataSetId } = filled()
  project.delete('dataSet', dataSetId)
  project.addDataSet(source())
  project.undoDelete()
  expect(project.tree().dataSets.map((item) => item.name)).toEqual(['studies.csv (2)', 'studies.csv'])
})

test('what was deleted is not in the file that gets mailed', () => {
  const { project, dataSetId } = filled()
  const id = project.addAnalysis({ dataSetId, name: 'Not for the editor', values: {} })
  expect(readFileSync(project.path).includes('Not for the editor')).toBe(true)
  project.delete('analysis', id)
  expect(readFileSync(project.path).includes('Not for the editor')).toBe(false)
})

test('after Save As, changes go to the copy alone', () => {
  const { at, project, analysisId } = filled()
  project.saveAs(at('copy.dtaproj'))
  project.addRun(analysisId, runContent('second'))
  expect(Project.open(at('review.dtaproj')).tree().analyses[0].runs).toHaveLength(1)
  expect(Project.open(at('copy.dtaproj')).tree().analyses[0].runs).toHaveLength(2)
})

test('runs from outside join the data set and analysis that match them', () => {
  const project = Project.openOrCreate(scratch()('p'))
  project.adoptRun(source(), 'A', { method: 'b' }, runContent(''))
  project.adoptRun(source(), 'A', { method: 'b' }, runContent(''))
  project.adoptRun(source(), 'A', { method: 'h' }, runContent(''))
  project.adoptRun(source('studies.csv', '2'), 'A', { method: 'b' }, runContent(''))
  const shape = project.tree().analyses.map(({ name, dataSetId, runs }) => [name, dataSetId, runs.length])
  expect(shape).toEqual([
    ['A', 1, 2],
    ['A (2)', 1, 1],
    ['A (3)', 2, 1],
  ])
})
