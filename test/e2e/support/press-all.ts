/** Presses every button of a screen, and of the menus and dialogs that those open, and lists the ones that do nothing. */
import { expect } from '@playwright/test'

const PRESSABLE = ['button', 'a[href]', 'summary', '[role=menuitem]'].join()
/** Off, or standing for where the user already is. */
const EXEMPT = ':disabled, [aria-disabled=true], [aria-current=true], [aria-current=page], [aria-selected=true]'
const OVERLAY = '.v-overlay--active:not(.v-snackbar)'
/** The window asks for these by itself. */
const BACKGROUND = /run\.outlines|data\.get/

/** What the user could notice, but for the passing message, which can also go by itself. */
function lookOf(page) {
  return page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)]
    return JSON.stringify([
      all('.window, .v-overlay--active:not(.v-snackbar)').map((part) => part.innerText),
      all('[aria-sort], [aria-pressed]').map((part) => part.ariaSort ?? part.ariaPressed),
      all('input').map((input) => [input.value, input.checked]),
      document.querySelector('.v-application').className,
    ])
  })
}

/** By page, what the window has asked and not yet been told. */
const unanswered = new WeakMap()

function watchRequests(page) {
  const requests = new Set()
  unanswered.set(page, requests)
  page.on('request', (request) => request.method() === 'POST' && requests.add(request))
  for (const end of ['requestfinished', 'requestfailed']) page.on(end, (request) => requests.delete(request))
}

/** A refit makes several requests before its progress shows, and goes to its run when it ends. */
async function settle(page) {
  const progress = page.getByRole('region', { name: 'Run in progress' })
  let last
  let look = await lookOf(page)
  while (look !== last || unanswered.get(page).size > 0 || (await progress.isVisible())) {
    await page.waitForTimeout(120)
    last = look
    look = await lookOf(page)
  }
  return look
}

/** Each as its name, and its place among those of that name. */
function buttonsIn(scope) {
  return scope.evaluate(
    (root, [pressable, exempt]) => {
      const counts = new Map()
      return [...root.querySelectorAll(pressable)]
        .filter((each) => each.checkVisibility() && !each.matches(exempt))
        .map((each) => {
          const name = (each.ariaLabel ?? each.innerText).trim().replace(/\s+/g, ' ')
          counts.set(name, (counts.get(name) ?? 0) + 1)
          each.dataset.press = `${name} #${counts.get(name)}`
          return each.dataset.press
        })
    },
    [PRESSABLE, EXEMPT],
  )
}

/** Null if the button is no longer there, as an earlier press has done its work. */
async function hasEffect(page, scope, id) {
  const before = await settle(page)
  if (!(await buttonsIn(scope)).includes(id)) return null
  const button = await scope.evaluateHandle(
    (root, [pressable, exempt, id]) =>
      [...root.querySelectorAll(pressable)].find((each) => each.dataset.press === id && !each.matches(exempt)),
    [PRESSABLE, EXEMPT, id],
  )
  const toast = await page.evaluateHandle(() => document.querySelector('.v-snackbar'))
  let hasAsked = false
  const listen = (request) => (hasAsked ||= request.method() === 'POST' && !BACKGROUND.test(request.postData()))
  page.on('request', listen)
  // A passing message may lie over it.
  await button.evaluate((each) => (each.focus(), each.click()))
  const isNoticed = async () =>
    hasAsked ||
    (await lookOf(page)) !== before ||
    page.evaluate(
      ([button, toast]) =>
        ![null, toast].includes(document.querySelector('.v-snackbar')) ||
        ![button, document.body].includes(document.activeElement),
      [button, toast],
    )
  let noticed = false
  for (let tries = 0; tries < 40 && !noticed; tries++)
    noticed = (await isNoticed()) || void (await page.waitForTimeout(100))
  page.off('request', listen)
  await settle(page)
  return Boolean(noticed)
}

export class Presser {
  pressed = []
  dead = []
  #seenInOverlays = new Set()

  constructor(user) {
    this.page = user.page
    watchRequests(this.page)
  }

  /** `show` brings the screen back, from wherever a press has led. `within` is a selector. */
  async pressAll(screen, show, within = 'main') {
    const { page } = this
    const scope = page.locator(within)
    const overlay = page.locator(OVERLAY).last()
    const restore = async () => {
      await expect(async () => {
        if ((await overlay.count()) > 0) await page.keyboard.press('Escape')
        await expect(overlay).toHaveCount(0, { timeout: 500 })
      }).toPass()
      const undo = page.locator('.v-snackbar').getByRole('button', { name: 'Undo' })
      if (await undo.isVisible()) await undo.click()
      await show()
    }
    const press = async (where, id, path) => {
      const effect = await hasEffect(page, where, id)
      if (effect !== null) (effect ? this.pressed : this.dead).push([screen, ...path].join(' > '))
    }

    await restore()
    await settle(page)
    for (const id of await buttonsIn(scope)) {
      await press(scope, id, [id])
      const inner = (await overlay.count()) > 0 ? await buttonsIn(overlay) : []
      // The same menu or dialog opens from many buttons.
      for (const item of inner.filter((each) => !this.#seenInOverlays.has(`${inner} ${each}`))) {
        this.#seenInOverlays.add(`${inner} ${item}`)
        await restore()
        await hasEffect(page, scope, id)
        if ((await overlay.count()) > 0) await press(overlay, item, [id, item])
      }
      await restore()
    }
  }
}
