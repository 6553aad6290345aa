/** `--self-test`: shows that this installation works on this computer, in a folder of its own and with no dialog. */
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { app, type WebContents } from 'electron'
import { fitsOf } from '../../analysis/models/fits.ts'
import { VERSION } from '../../common/version.ts'
import { connect } from '../../contract/client.ts'
import { BRIDGE_NAME } from '../../contract/transport.ts'
import { Application } from './application.ts'

const EXAMPLE = { test: 'Platelia - cutoff 1.0', covariate: 'Pat_base', predict: 'y', bothmodels: 'y', checkmod: 'y' }
/** Of the MetaDAS guide's example, without its covariate. */
const MINUS_2_LOG_L = 129.9227
const TOLERANCE = 0.002
const LIMIT_SECONDS = 120
const CLOSING_MS = 5000
const TITLE = 'Self-test of DTA Companion'

/** Scripts that run in the page. */
const DRAWN = `new Promise(function look(done) { document.body.innerText.trim() ? done() : setTimeout(look, 50, done) })`
const HEARD = `new Promise((done) => ${BRIDGE_NAME}.listen(() => done()))`

/** Every request starts in the page, so it crosses the preload script and IPC as a user's does. */
async function workExample(page: WebContents, folder: string, say: (line: string) => void): Promise<void> {
  const { request } = connect({
    send: (...parts) =>
      page.executeJavaScript(`${BRIDGE_NAME}.send(...${JSON.stringify(parts.filter((part) => part !== undefined))})`),
    listen: () => {},
    pathOf: () => null,
  })
  await page.executeJavaScript(DRAWN)
  say('The page started.')

  const adding = request('data.addExample', { file: 'galactomannan.csv' })
  const [, { id: dataSetId }] = await Promise.all([page.executeJavaScript(HEARD), adding])
  const { id: analysisId } = await request('analysis.create', { dataSetId, values: EXAMPLE })
  const outcome = await request('run.start', { analysisId })
  if (!outcome) throw new Error('The run was cancelled.')
  const { runId } = outcome
  async function checkedFit(): Promise<string> {
    const found = Number(fitsOf((await request('run.get', { id: runId })).run.groups[0]).basic?.minus2LogL)
    if (Math.abs(found - MINUS_2_LOG_L) < TOLERANCE) return found.toFixed(4)
    throw new Error(`The worked example's -2 log likelihood is ${found.toFixed(4)}, and should be ${MINUS_2_LOG_L}.`)
  }
  say(`The worked example was fitted: -2 log likelihood ${await checkedFit()}.`)

  const project = join(folder, 'Self-test.dtaproj')
  await request('project.saveAs', { path: project })
  await request('project.new', {})
  await request('project.open', { path: project })
  await checkedFit()
  say('The project was saved and opened again.')

  const report = join(folder, 'Self-test.docx')
  await request('export.run', { runId, kind: 'docx', path: report })
  if (!/word\/media\/[^/]+\.png/.test(readFileSync(report, 'latin1'))) throw new Error('The report has no figures.')
  say('The Word report was written, with its figures.')
}

/** Before Electron is ready. Resolves with the exit code. `resultFile` is for Windows, where a window has no console. */
export async function selfTest(resultFile?: string): Promise<number> {
  if (resultFile && existsSync(resultFile) && !readFileSync(resultFile, 'utf8').startsWith(TITLE)) {
    throw new Error(`${resultFile} exists, and is not the result of a self-test. Choose another name.`)
  }
  const lines: string[] = []
  function say(line: string): void {
    console.log(line)
    lines.push(line)
    if (resultFile) writeFileSync(resultFile, `${lines.join('\n')}\n`)
  }
  say(`${TITLE} ${VERSION} on ${process.platform} ${process.arch}`)
  const folder = mkdtempSync(join(tmpdir(), 'dta-self-test-'))
  app.setPath('userData', folder)
  process.env.DTA_HOME = folder

  const { promise: verdict, resolve: pass, reject: fail } = Promise.withResolvers<void>()
  const limit = setTimeout(fail, LIMIT_SECONDS * 1000, `It did not finish in ${LIMIT_SECONDS} seconds.`)
  // Left to itself, Electron would show a dialog for the first, and exit with 0 for the others.
  process.on('uncaughtException', fail)
  app.on('window-all-closed', () => fail('The window was closed.'))
  app.on('before-quit', (event) => {
    event.preventDefault()
    fail('It was told to quit.')
  })
  app.on('web-contents-created', (_event, page) =>
    page.on('console-message', ({ level, message }) => level === 'error' && fail(`The page reported: ${message}`)),
  )

  let application: Application | undefined
  let isOver = false
  try {
    await app.whenReady()
    application = new Application(folder, {
      started: (page) => void workExample(page, folder, (line) => isOver || say(line)).then(pass, fail),
      failed: fail,
    })
    application.show([])
    await verdict
    say('Self-test passed.')
    return 0
  } catch (error) {
    say(`Self-test failed. ${error instanceof Error ? error.message : error}`)
    return 1
  } finally {
    isOver = true
    clearTimeout(limit)
    await Promise.race([application?.close(), pause(CLOSING_MS, null, { ref: false })]).catch(console.error)
    // On Windows, Chromium holds its own files there until it exits.
    await rm(folder, { recursive: true, force: true }).catch(() => {})
    process.off('uncaughtException', fail)
  }
}
