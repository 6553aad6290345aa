import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import AxeBuilder from '@axe-core/playwright'
import { expect } from '@playwright/test'
import { strFromU8, unzipSync } from 'fflate'

/** What a user does in the window, in their own terms. `start` gives a host; `folder` is where their files are. */
export class User {
  /** Script errors, breaches of the content policy, and requests to anywhere but the application. */
  faults = []
  /** A console error that the test brings about on purpose. */
  expectedError = null

  constructor(start, folder) {
    this.start = start
    this.folder = folder
  }

  async arrive() {
    this.host = await this.start()
    const page = (this.page = this.host.page)
    page.setDefaultTimeout(45_000)
    page.on('pageerror', (error) => this.faults.push(error.message))
    page.on('console', (message) => {
      if (message.type() === 'error' && !this.expectedError?.test(message.text())) this.faults.push(message.text())
    })
    await this.host.load()
    const { host } = new URL(page.url())
    page.on('request', (request) => {
      if (![host, ''].includes(new URL(request.url()).host)) this.faults.push(`A request for ${request.url()}`)
    })
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible()
  }

  async restart() {
    await this.host.stop()
    await this.arrive()
  }

  /** The page forgets all that it has not saved. */
  async reload() {
    await expect(this.page.locator('.waiting')).toHaveCount(0)
    await this.page.reload()
    await expect(this.page.getByRole('heading', { level: 1 })).toBeVisible()
  }

  /** Goes back to an empty project and folder. False if anything of the last journey is left. */
  async startAfresh() {
    const { page } = this
    const overlays = page.locator('.v-overlay--active:not(.v-snackbar, .v-tooltip)')
    if (this.expectedError || page.context().pages().length > 1 || (await overlays.count()) > 0) return false
    await expect(page.locator('.waiting')).toHaveCount(0)
    if (!(await this.host.newProject())) return false
    await expect(page.locator('.welcome')).toBeVisible()
    await page.mouse.move(0, 0)
    for (const name of readdirSync(this.folder)) if (name !== '.dta') rmSync(this.path(name), { recursive: true })
    return (await page.locator('.work [role=alert]').count()) === 0
  }

  path(name) {
    return join(this.folder, name)
  }

  write(name, content) {
    writeFileSync(this.path(name), content)
    return this.path(name)
  }

  button(name, within = this.page) {
    return within.getByRole('button', { name, exact: typeof name === 'string' })
  }

  get main() {
    return this.page.getByRole('main')
  }

  get dialog() {
    return this.page.getByRole('dialog').last()
  }

  get tree() {
    return this.page.getByRole('navigation', { name: 'Data sets, analyses and runs' })
  }

  get results() {
    return this.page.getByRole('table', { name: 'Results', exact: true })
  }

  get answer() {
    return this.page.getByRole('group', { name: 'Summary accuracy' })
  }

  get difference() {
    return this.page.getByRole('group', { name: 'Difference' })
  }

  card(title) {
    return this.page.getByRole('radio', { name: title })
  }

  async ask(question) {
    await this.tab('Question')
    await this.card(question).check()
  }

  async unfold(title) {
    const fold = this.main.getByRole('heading').getByRole('button', { name: new RegExp(`^${title}`) })
    // By its key, as a click would wait for any passing message that lies over it.
    if ((await fold.getAttribute('aria-expanded')) === 'false') await fold.press('Enter')
  }

  async fold(tab, title) {
    await this.tab(tab)
    await this.unfold(title)
  }

  settings() {
    return this.fold('Check and run', 'Statistical settings')
  }

  tab(name) {
    return this.page.getByRole('tab', { name }).click()
  }

  async menu(button, item) {
    await this.button(button).click()
    await this.page.getByRole('menuitem', { name: item }).click()
  }

  async select(label, option) {
    await this.page.getByRole('combobox', { name: label, exact: true }).first().press('Enter')
    // The list scrolls to its chosen item as it opens.
    await expect(this.page.getByRole('option').and(this.page.locator(':focus'))).toBeVisible()
    await this.page.getByRole('option', { name: option, exact: true }).click()
    await expect(this.page.getByRole('listbox')).toBeHidden()
  }

  async adjustFor(column) {
    await this.page
      .getByRole('combobox', { name: /^Adjust for other/ })
      .first()
      .press('Enter')
    await this.page.getByRole('option', { name: column }).click()
    await this.page.keyboard.press('Escape')
    await expect(this.page.getByRole('listbox')).toBeHidden()
  }

  async fill(label, text) {
    await this.page.getByRole('textbox', { name: label, exact: true }).fill(text)
  }

  async openData(path) {
    await this.host.choosing(path, () => this.button(/^Open a data file/).click())
    await expect(this.page.getByRole('table', { name: 'The data' })).toBeVisible()
  }

  async drop(name, bytes) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer()
        transfer.items.add(new File([new Uint8Array(bytes)], name))
        return transfer
      },
      [name, [...bytes]],
    )
    await this.main.dispatchEvent('dragover', { dataTransfer })
    await expect(this.page.getByText('Drop the file to open it')).toBeVisible()
    await this.main.dispatchEvent('drop', { dataTransfer })
  }

  async showData(name) {
    await this.button(name, this.tree).click()
    await expect(this.button('New analysis', this.main)).toBeVisible()
  }

  /** The latest run of an analysis, by way of the table of results. With no name, of the first. */
  async showResult(name = /./) {
    await this.button('Table of results').click()
    await this.button(name, this.results.getByRole('rowheader')).first().click()
    await expect(this.button('Export report')).toBeVisible()
  }

  /** Waits for the end of Update all. */
  async updated() {
    await expect(this.main.locator('h1 + p')).toContainText('up to date')
    await expect(this.button('Update all')).toBeEnabled()
  }

  async reportReview() {
    await this.button('Table of results').click()
    await expect(this.results).toBeVisible()
    await this.button('Report…').click()
  }

  /** Of the analysis on screen. */
  async showRun(number) {
    await this.button(new RegExp(`^Run ${number}`), this.tree)
      .first()
      .click()
    await this.expectRun(`Run ${number}`)
  }

  /** The run on screen, by its name under the title: "Run 2", or "Run 2: Direct comparisons only". */
  expectRun(name) {
    return expect(this.main.locator('h1 + p')).toContainText(name)
  }

  async editCell(dataSet, study, from, to) {
    await this.showData(dataSet)
    await this.main.getByRole('row', { name: study }).getByText(from, { exact: true }).click()
    await this.page.keyboard.type(`${to}\n`)
  }

  async openExample() {
    await this.button(/^Try the example/).click()
    await expect(this.page.getByRole('table', { name: 'The data' })).toBeVisible()
  }

  async run() {
    await this.button('Run').click()
    await expect(this.button('Export report')).toBeVisible()
  }

  /** Does `action`, answers the file dialog that it opens, and returns the file's bytes. */
  async save(name, action) {
    await this.host.choosing(this.path(name), action)
    await expect(this.page.getByText(`Saved ${name}`)).toBeVisible()
    return readFileSync(this.path(name))
  }

  /** The text of the exported Word report. */
  async exportReport(name, sections = []) {
    await this.button('Export report').click()
    for (const section of sections) await this.dialog.getByLabel(section).check()
    return this.textOfReport(await this.save(name, () => this.button('Save report…').click()))
  }

  /** `part` is 'comments' for what stands in the margin. */
  textOfReport(bytes, part = 'document') {
    return strFromU8(unzipSync(bytes)[`word/${part}.xml`]).replace(/<[^>]+>/g, '')
  }

  async pane(name) {
    await this.button(new RegExp(`^${name} \\d`)).click()
    return this.page.getByRole('region', { name, exact: true })
  }

  /** Nothing serious for axe, no stray programmer's value, and nothing wider than the window. */
  async checkScreen({ onlyColours = false } = {}) {
    const { page } = this
    await page.waitForFunction(() =>
      document
        .getAnimations()
        .every((each) => each.effect.getTiming().iterations === Infinity || each.playState !== 'running'),
    )
    // Axe is large, so a page is given it once. Electron cannot open the blank page that axe otherwise uses.
    const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined
    const { violations } = await new AxeBuilder({ page, axeSource })
      .setLegacyMode()
      .options({ runOnly: onlyColours ? ['color-contrast'] : undefined, resultTypes: ['violations'], preload: false })
      .analyze()
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([])
    await expect(this.main).not.toContainText(/\b(NaN|Infinity|undefined|null)\b|\[object/)
    expect(await page.locator('.screen-body').evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(0)
  }
}
