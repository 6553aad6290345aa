import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { type IncomingMessage, request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { DTA, dta, startServing } from '../../support/dta.ts'

const START = JSON.stringify({ name: 'app.start' })
const home = mkdtempSync(join(tmpdir(), 'dta-test-'))
const serve = () => startServing(process.execPath, [DTA, 'serve', '--no-open'], {})
let server: Awaited<ReturnType<typeof serve>>

beforeAll(async () => {
  vi.stubEnv('DTA_HOME', home)
  server = await serve()
})
afterAll(async () => {
  await server.stop()
  rmSync(home, { recursive: true })
  vi.unstubAllEnvs()
})

/** Always to our own server: only the headers vary. Not by fetch, which would not send another Host. */
async function ask(path: string, headers: Record<string, string> = {}, body?: string) {
  const sent = request({ host: '127.0.0.1', port: server.url.port, path, headers, method: body ? 'POST' : 'GET' })
  const [response] = (await once(sent.end(body), 'response')) as [IncomingMessage]
  return { status: response.statusCode, headers: response.headers, text: (await response.toArray()).join('') }
}

test('prints an address on 127.0.0.1, with a new token at each start', async () => {
  expect(server.url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/)
  const other = await serve()
  await other.stop()
  expect(other.url.search).not.toBe(server.url.search)
})

test('with the token, gives the page and answers requests', async () => {
  const page = await ask(`/${server.url.search}`)
  expect(page.text).toContain('<script')
  expect(page.headers['content-security-policy']).toContain("frame-ancestors 'none'")
  const reply = await ask(`/api/request${server.url.search}`, { origin: server.url.origin }, START)
  expect(JSON.parse(reply.text)).toMatchObject({ result: { host: 'browser' }, project: { name: 'Untitled' } })
})

test.each(['', '?token=', `?token=${'0'.repeat(48)}`])('refuses the query "%s"', async (query) => {
  for (const path of ['/', '/index.html', '/api/events']) expect((await ask(path + query)).status).toBe(403)
  expect((await ask(`/api/request${query}`, {}, START)).status).toBe(403)
})

test.each([
  { host: 'other.invalid' },
  { host: '127.0.0.1:1' },
  { origin: 'http://other.invalid' },
  { origin: 'http://127.0.0.1:1' },
  { origin: 'null' },
])('refuses %j, even with the token', async (headers) => {
  expect((await ask(`/${server.url.search}`, headers)).status).toBe(403)
  expect((await ask(`/api/request${server.url.search}`, headers, START)).status).toBe(403)
})

test("the cookie opens the page's own files, and nothing else", async () => {
  const page = await ask(`/${server.url.search}`)
  const cookie = page.headers['set-cookie']![0].split(';')[0]
  const script = new URL(/<script[^>]* src="([^"]+)"/.exec(page.text)![1], server.url).pathname
  expect((await ask(script, { cookie })).status).toBe(200)
  expect((await ask(script)).status).toBe(403)
  expect((await ask('/api/request', { cookie }, START)).status).toBe(403)
  expect((await ask('/api/events', { cookie })).status).toBe(403)
  for (const path of ['/../node/dta.js', '/..%2fnode%2fdta.js', '/%2e%2e/node/dta.js', '/..\\node\\dta.js']) {
    expect((await ask(path, { cookie })).status, path).toBe(404)
  }
})

test('garbage gets an error, and the server goes on', async () => {
  const path = `/api/request${server.url.search}`
  for (const body of ['{', 'null']) expect((await ask(path, {}, body)).status).toBe(400)
  expect(JSON.parse((await ask(path, {}, '7')).text).error.code).toBe('bad-request')
  expect((await ask(path)).status).toBe(405)
  expect((await ask(path, {}, START)).status).toBe(200)
})

test('streams events', async () => {
  const events = (await fetch(new URL(`/api/events${server.url.search}`, server.url))).body!.getReader()
  const create = JSON.stringify({ name: 'data.create', payload: { name: 'Line\nbreak', cells: [] } })
  await ask(`/api/request${server.url.search}`, {}, create)
  const text = new TextDecoder().decode((await events.read()).value)
  expect(JSON.parse(text.replace('data: ', '')).payload.dataSets[0].name).toBe('Line\nbreak')
  await events.cancel()
})

test('a port that is taken, or is no port, is a usage error', () => {
  expect(dta(['serve', '--no-open', '--port', server.url.port])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is in use/),
  })
  expect(dta(['serve', '--port', '70000']).status).toBe(2)
})
