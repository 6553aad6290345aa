import { findBrowser, NO_BROWSER } from './installed.ts'

export default function announce() {
  const browser = findBrowser()
  if (!browser && process.env.CI) throw new Error(NO_BROWSER)
  console.log(browser ? `The browser tests use ${browser}.` : `Skipping the browser tests. ${NO_BROWSER}`)
}
