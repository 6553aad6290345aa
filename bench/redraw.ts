/** From the click that unticks one of 100 studies to the frame that shows the new summary and plot, in the real page. */
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { launchBrowser, startServed } from '../test/e2e/support/hosts.ts'
import { findBrowser, NO_BROWSER } from '../test/e2e/support/installed.ts'
import { delimited, manyStudies } from '../test/e2e/support/samples.ts'
import { User } from '../test/e2e/support/user.ts'
import { report } from './measure.ts'

const STUDIES = 100
const CLICKS = 21
const TARGET = 100

/** Runs in the page. The plot's description changes in the same update as the plot and the summary. */
async function timeClick(tick: HTMLElement): Promise<number> {
  const plot = document.querySelector('canvas') as HTMLCanvasElement
  const redrawn = new Promise((resolve) =>
    new MutationObserver(resolve).observe(plot, { attributeFilter: ['aria-label'] }),
  )
  const started = performance.now()
  tick.click()
  await redrawn
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
  return performance.now() - started
}

async function timeClicks(user: User): Promise<number[]> {
  await user.openData(user.write('studies.csv', delimited(manyStudies(STUDIES))))
  await user.run()
  await user.fold('Checks', 'Robustness')
  const times = []
  for (let study = 1; study <= CLICKS; study++) {
    const tick = user.page.getByRole('checkbox', { name: `Study ${study}`, exact: true })
    // As long as it takes someone to point at the next study.
    await user.page.waitForTimeout(500)
    times.push(await tick.evaluate(timeClick))
    await tick.evaluate(timeClick)
  }
  return times
}

if (findBrowser()) {
  const folder = mkdtempSync(join(tmpdir(), 'dta-bench-'))
  const browser = await launchBrowser()
  const user = new User(() => startServed(browser, folder), folder)
  try {
    await user.arrive()
    const times = await timeClicks(user)
    const sorted = times.toSorted((a, b) => a - b)
    const [median, first, slowest] = [sorted[CLICKS >> 1], times[0], sorted[CLICKS - 1]].map(Math.round)
    const figure = `median ${median} ms, first ${first} ms, slowest ${slowest} ms`
    report(`Unticking one of ${STUDIES} studies`, figure, `under ${TARGET} ms`, median < TARGET)
  } finally {
    await user.host?.stop()
    await browser.close()
    rmSync(folder, { recursive: true })
  }
} else console.log(`Skipped the redraw. ${NO_BROWSER}`)
