import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { start } from '../main/services/start.ts'
import { DTA } from '../support/dta.ts'
import { addWorkedExample, EXAMPLE, EXAMPLE_MINUS_2_LOG_L, EXAMPLE_TEST } from '../support/example.ts'
import { scratch } from '../support/scratch.ts'
import { holdOpen } from './hold.ts'

const RUN = ['run', 'Données 数据.csv', '--test', EXAMPLE_TEST]
const PROJECT = 'Revue é 综述.dtaproj'
const REPORT = 'Résumé 报告.docx'

/** A folder that holds the example's data, and the command line at work in it. */
function awkwardFolder() {
  const outer = scratch()
  const at = (...parts: string[]) => join(outer('Müller José 诊断 review'), ...parts)
  fs.mkdirSync(at())
  fs.copyFileSync(EXAMPLE, at(RUN[1]))
  // Through files, because Wine 8 gives Node no pipes.
  function dta(...words: string[]) {
    const streams = ['out', 'err'].map((name) => fs.openSync(outer(name), 'w'))
    const { status } = spawnSync(process.execPath, [DTA, ...words], { cwd: at(), stdio: ['ignore', ...streams] })
    streams.forEach((stream) => fs.closeSync(stream))
    return { status, stdout: fs.readFileSync(outer('out'), 'utf8'), stderr: fs.readFileSync(outer('err'), 'utf8') }
  }
  return { at, dta }
}

function expectReport(path: string) {
  const parts = unzipSync(fs.readFileSync(path))
  expect(strFromU8(parts['word/document.xml'])).toMatch(/75\.0.*90\.8/s)
  expect(Object.keys(parts).filter((name) => name.endsWith('.png')).length).toBeGreaterThan(1)
}

describe.runIf(process.platform === 'win32')('under a path with spaces, accents and Chinese', () => {
  test('the command line takes the worked example to a report and a project', () => {
    const { at, dta } = awkwardFolder()
    const { status, stdout } = dta(...RUN, '--covariate', 'Pat_base', '--rfile', REPORT, '--project', PROJECT)
    expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining(`Wrote ${at(REPORT)}`) })
    expectReport(at(REPORT))
    const [run] = JSON.parse(dta('runs', PROJECT, '--json').stdout).runs
    expect(run.groups[0].basic.minus2LogL).toBeCloseTo(EXAMPLE_MINUS_2_LOG_L, 2)
  })

  test('so does the application', async () => {
    const { at } = awkwardFolder()
    const { request, project } = await start(at)
    const analysisId = await addWorkedExample(request)
    const { runId } = (await request('run.start', { analysisId }))!
    await request('export.run', { runId, kind: 'docx', path: at(REPORT) })
    await request('project.saveAs', { path: at(PROJECT) })
    await request('project.new', {})
    await request('project.open', { path: at(PROJECT) })
    expectReport(at(REPORT))
    expect(project().name).toBe('Revue é 综述')
    const { run } = await request('run.get', { id: runId })
    expect(run.groups[0].basic?.minus2LogL).toBeCloseTo(EXAMPLE_MINUS_2_LOG_L, 2)
  })

  test('a report that is open elsewhere costs neither the summary nor the other files', () => {
    const { at, dta } = awkwardFolder()
    fs.writeFileSync(at(REPORT), 'earlier')
    holdOpen(at(REPORT))
    const { status, stdout, stderr } = dta(...RUN, '--rfile', REPORT, '--outfile', 'r.txt', '--project', PROJECT)
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('open in another program') })
    expect(stdout).toMatch(/75\.0.*90\.8/s)
    expect(fs.readdirSync(at()).sort()).toEqual([RUN[1], PROJECT, REPORT, 'r.txt'])
    expect(fs.readFileSync(at(REPORT), 'utf8')).toBe('earlier')
  })

  test('the data are known under another letter case', () => {
    const { dta } = awkwardFolder()
    expect(dta(...RUN, '--logfile', RUN[1].toUpperCase()).stderr).toMatch(/is an input/)
  })
})
