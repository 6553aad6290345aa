import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

function secret(): string {
  return randomBytes(24).toString('hex')
}

function matches(given: string | null | undefined, expected: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(expected)]
  return a.length === b.length && timingSafeEqual(a, b)
}

/**
 * Decides who may use the server. The token in the address opens everything. The page's scripts and styles cannot carry
 * it, so they go by a cookie; a browser sends cookies to every port of a host, so that cookie opens nothing else.
 */
export class Guard {
  readonly token = secret()
  readonly #pass = secret()

  /** Why a request is from another site, if it is. A foreign Host is how DNS rebinding shows. */
  foreignness({ headers, socket }: IncomingMessage): string | null {
    // By way of URL, which leaves out port 80 as a browser does.
    const ours = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host)
    if (!ours.includes(headers.host ?? '')) return 'This server answers only to 127.0.0.1.'
    const isOurPage = headers.origin === undefined || headers.origin === `http://${headers.host}`
    return isOurPage ? null : 'This server answers only its own page.'
  }

  hasToken(url: URL): boolean {
    return matches(url.searchParams.get('token'), this.token)
  }

  hasCookie(request: IncomingMessage): boolean {
    return (request.headers.cookie ?? '').split(';').some((pair) => matches(pair.trim(), this.#cookiePair(request)))
  }

  cookieFor(request: IncomingMessage): string {
    return `${this.#cookiePair(request)}; Path=/; HttpOnly; SameSite=Strict`
  }

  #cookiePair({ socket }: IncomingMessage): string {
    return `dta-${socket.localPort}=${this.#pass}`
  }
}
