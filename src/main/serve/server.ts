import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'
import { ROUTES } from '../../contract/transport.ts'
import { readPageFile, SECURITY_HEADERS } from '../files/page.ts'
import type { Services } from '../services/services.ts'
import { Guard } from './guard.ts'

const LOOPBACK = '127.0.0.1'
/** Room for the largest file that we read, as base64 or as cells. */
const MOST_BODY_BYTES = 2 * LIMITS.fileBytes
const NO_TOKEN = 'This address lacks the token. Open the whole address that DTA Companion printed when it last started.'

export interface RunningServer {
  /** With the token. */
  url: string
  close(): Promise<void>
}

function begin(response: ServerResponse, status: number, type: string): ServerResponse {
  return response.writeHead(status, { ...SECURITY_HEADERS, 'content-type': `${type}; charset=utf-8` })
}

function refuse(response: ServerResponse, status: number, message: string): void {
  begin(response, status, 'text/plain').end(message)
}

/** Null if it is too large. The rest is read and dropped, so that the browser gets to see our answer. */
async function readBody(request: IncomingMessage): Promise<string | null> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of request) {
    size += chunk.length
    if (size <= MOST_BODY_BYTES) chunks.push(chunk)
  }
  return size > MOST_BODY_BYTES ? null : Buffer.concat(chunks).toString()
}

function parseMessage(body: string): { name?: unknown; payload?: unknown } | null {
  try {
    return JSON.parse(body)
  } catch {
    return null
  }
}

async function answerRequest(services: Services, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const body = await readBody(request)
  if (body === null) return refuse(response, 413, `That is over the limit of ${LIMITS.fileBytes / 1024 ** 2} MB.`)
  const message = parseMessage(body)
  if (!message) return refuse(response, 400, 'A request must be JSON: { name, payload }.')
  // A browser gives up on headers that take minutes, as a run may.
  begin(response, 200, 'application/json').flushHeaders()
  response.end(JSON.stringify(await services.handle(message.name, message.payload)))
}

function streamEvents(services: Services, response: ServerResponse): void {
  begin(response, 200, 'text/event-stream').flushHeaders()
  const stop = services.listen((event) => response.write(`data: ${JSON.stringify(event)}\n\n`))
  response.on('close', stop)
}

async function route(
  services: Services,
  guard: Guard,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const foreign = guard.foreignness(request)
  if (foreign) return refuse(response, 403, foreign)
  const url = URL.parse(request.url ?? '', `http://${LOOPBACK}`)
  if (!url) return refuse(response, 400, 'That is not an address.')
  const isAsset = url.pathname !== '/' && !Object.values<string>(ROUTES).includes(url.pathname)
  if (!guard.hasToken(url) && !(isAsset && guard.hasCookie(request))) return refuse(response, 403, NO_TOKEN)

  const method = url.pathname === ROUTES.request ? 'POST' : 'GET'
  if (request.method !== method) return refuse(response.setHeader('allow', method), 405, `Use ${method}.`)
  if (url.pathname === ROUTES.request) return answerRequest(services, request, response)
  if (url.pathname === ROUTES.events) return streamEvents(services, response)
  const file = await readPageFile(url.pathname)
  if (!file) return refuse(response, 404, isAsset ? 'There is no such file.' : 'The page is not built: npm run build.')
  if (!isAsset) response.setHeader('set-cookie', guard.cookieFor(request))
  response.writeHead(200, file.headers).end(file.body)
}

/** Gives the page and the services to a browser on this computer. Port 0 takes any that is free. */
export async function startServer(services: Services, port: number): Promise<RunningServer> {
  const guard = new Guard()
  // The only fault left to catch is a client that has gone.
  const server = createServer((request, response) =>
    route(services, guard, request, response).catch(() => response.destroy()),
  )
  await once(server.listen(port, LOOPBACK), 'listening').catch((cause: NodeJS.ErrnoException) => {
    const fault = cause.code === 'EADDRINUSE' ? 'is in use' : 'cannot be used'
    throw new InputError('cannot-listen', `Port ${port} ${fault}. Choose another with --port, or leave it out.`, {
      cause,
    })
  })
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${guard.token}`,
    async close() {
      server.close().closeAllConnections()
      await once(server, 'close')
    },
  }
}
