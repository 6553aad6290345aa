import { type Reply, ROUTES, type Transport } from './transport.ts'

export const STOPPED =
  'DTA Companion has stopped, so nothing more can be saved. What was saved before is safe: start it again, and open the new address.'

/** The transport under `dta serve`. The token comes from the page's own address, so leave its query alone. */
export function httpTransport(): Transport {
  const query = `?${new URLSearchParams({ token: new URLSearchParams(location.search).get('token') ?? '' })}`
  return {
    async send(name, payload) {
      const body = JSON.stringify({ name, payload })
      try {
        const response = await fetch(ROUTES.request + query, {
          method: 'POST',
          headers: { 'content-type': 'application/json' },
          body,
          // An edit that is on its way outlives its tab. A browser allows that only for 64 KB in all.
          keepalive: name === 'data.edit' && body.length < 20_000,
        })
        if (response.ok) return (await response.json()) as Reply
        return { error: { code: 'refused', message: await response.text() } }
      } catch {
        return { error: { code: 'disconnected', message: STOPPED } }
      }
    },
    listen(listener) {
      const events = new EventSource(ROUTES.events + query)
      events.onmessage = (message) => listener(JSON.parse(message.data))
      events.onerror = () => listener({ name: 'disconnected', payload: null })
    },
    pathOf: () => null,
  }
}
