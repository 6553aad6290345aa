const ORIGIN = 'https://page.invalid'

/** Shows a stand-in window's page in Chromium. Its files and messages go through the built main and preload scripts. */
export async function showPage(chromium, standIn, window = standIn.seen.windows[0]) {
  const context = await chromium.newContext()
  await context.route('**', async (route) => {
    const address = route.request().url().replace(`${ORIGIN}/`, window.state.url)
    const response = await standIn.handlers.page(new Request(address))
    const body = Buffer.from(await response.arrayBuffer())
    await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body })
  })
  const page = await context.newPage()
  const { dta } = standIn.loadPage(window).world
  await page.exposeFunction('send', dta.send)
  await page.addInitScript(() => {
    globalThis.listeners = []
    globalThis.dta = {
      send: (...parts) => globalThis.send(...parts),
      listen: (hear) => globalThis.listeners.push(hear),
      pathOf: () => null,
    }
  })
  // As in Electron, an event for a page that has gone is dropped.
  dta.listen((event) =>
    page.evaluate((each) => globalThis.listeners.forEach((hear) => hear(each)), event).catch(() => {}),
  )

  const { webContents } = window
  webContents.executeJavaScript = (code) => page.evaluate(code)
  page.on('console', (line) => webContents.emit('console-message', { level: line.type(), message: line.text() }))
  page.on('pageerror', ({ message }) => webContents.emit('console-message', { level: 'error', message }))
  await page.goto(ORIGIN)
  return page
}
