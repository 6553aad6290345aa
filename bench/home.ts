/** The table of results, in the real page: its first row, Update all after one changed count, and scrolling 500 rows. */
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { quantile } from '../src/engine/maths/statistics.ts'
import { launchBrowser, startServed } from '../test/e2e/support/hosts.ts'
import { findBrowser, NO_BROWSER, ROOT } from '../test/e2e/support/installed.ts'
import { User } from '../test/e2e/support/user.ts'
import { report } from './measure.ts'

const PACKAGE = join(ROOT, '../shared/data/files/revman-web-CD015415.zip')
const FIRST_ROW_SECONDS = 2
const TESTS = 250
const STUDIES = 6
/** Two frames at 60 a second. */
const SLOW_FRAME_MS = 34
const PATIENT = { timeout: 900_000 }

/** Runs in the page: the seconds from a click on the button until each selector first finds its text. */
async function timeClick(button: HTMLElement, signs: [selector: string, text: string][]): Promise<number[]> {
  const started = performance.now()
  button.click()
  const times = []
  for (const [selector, text] of signs) {
    do await new Promise((resolve) => setTimeout(resolve, 20))
    while (!document.querySelector(selector)?.textContent?.includes(text))
    times.push((performance.now() - started) / 1000)
  }
  return times
}

/** Runs in the page: the time of each frame, from top to bottom at 60 pixels a frame. */
async function timeScrolling(body: HTMLElement): Promise<number[]> {
  const frame = (): Promise<number> => new Promise((resolve) => requestAnimationFrame(resolve))
  const times = []
  for (let last = await frame(); body.scrollTop + body.clientHeight < body.scrollHeight - 1;) {
    body.scrollTop += 60
    const now = await frame()
    times.push(now - last)
    last = now
  }
  return times
}

async function realReview(user: User): Promise<void> {
  await user.openData(PACKAGE)
  const signs: [string, string][] = [
    ['.results b', '%'],
    ['.screen-head', 'up to date'],
  ]
  const [first, all] = await user.button("Fit the review's analyses").evaluate(timeClick, signs)
  report(
    "CD015415's first row in the window",
    `${first.toFixed(1)} s; all 49 in ${all.toFixed(1)} s`,
    `within ${FIRST_ROW_SECONDS} s`,
    first < FIRST_ROW_SECONDS,
  )
}

/** Made-up counts that differ a little from study to study. */
function manyTests(change = 0): string {
  const rows = Array.from({ length: TESTS * STUDIES }, (_, at) => {
    const [tp, fp] = [25 + ((at * 7) % 23) + (at === 0 ? change : 0), 4 + ((at * 11) % 29)]
    return [
      `Study ${at + 1}`,
      `Test ${Math.floor(at / STUDIES) + 1}`,
      at % STUDIES ? 'Cohort' : 'Case-control',
      tp,
      fp,
      55 - tp,
      200 - fp,
    ]
  })
  return ['Study,Test,Design,TP,FP,FN,TN', ...rows].join('\n')
}

async function largeReview(user: User): Promise<void> {
  const plan =
    'Analysis,Sensitivity analysis of,For each,only,limits\nEach,,Test,,standard\nCohorts,Each,,Design=Cohort,\n'
  await user.openData(user.write('tests.csv', manyTests()))
  await user.button('Table of results').click()
  await user.host.choosing(user.write('plan.csv', plan), () => user.menu('More', 'Open a plan'))
  const started = performance.now()
  await user.main.getByText(`${2 * TESTS} analyses · up to date`).waitFor(PATIENT)
  report(`Fitting ${2 * TESTS} analyses in the window`, `${((performance.now() - started) / 1000).toFixed(0)} s`)

  const frames = await user.page.locator('.screen-body').evaluate(timeScrolling)
  const [median, slow] = [0.5, 0.95].map((share) => Math.round(quantile(frames, share)))
  report(
    `Scrolling ${2 * TESTS} rows`,
    `a frame in ${median} ms; 95% within ${slow} ms`,
    `95% within ${SLOW_FRAME_MS} ms`,
    slow <= SLOW_FRAME_MS,
  )

  // The first study is no cohort, so one analysis holds it.
  user.write('tests.csv', manyTests(3))
  await user.menu('Actions for tests.csv', 'Reload from the file…')
  const [seconds] = await user
    .button('Reload and update all')
    .evaluate(timeClick, [['.notices', 'Refitted']] as [string, string][])
  const count = Number(/Refitted (\d+)/.exec(await user.main.getByText('Refitted').innerText())?.[1])
  report(
    'Update all after one changed count',
    `${count} of ${2 * TESTS} refitted, in ${seconds.toFixed(1)} s`,
    'only the 1 that holds it',
    count === 1,
  )
}

if (findBrowser()) {
  if (!existsSync(PACKAGE)) console.log(`Skipped CD015415: ${PACKAGE} is not here.`)
  const browser = await launchBrowser()
  try {
    for (const measure of existsSync(PACKAGE) ? [realReview, largeReview] : [largeReview]) {
      const folder = mkdtempSync(join(tmpdir(), 'dta-bench-'))
      const user = new User(() => startServed(browser, folder), folder)
      try {
        await user.arrive()
        await measure(user)
      } finally {
        await user.host?.stop()
        rmSync(folder, { recursive: true })
      }
    }
  } finally {
    await browser.close()
  }
} else console.log(`Skipped the table of results. ${NO_BROWSER}`)
