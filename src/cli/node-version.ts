import { createRequire } from 'node:module'

/** better-sqlite3 crashes the process on anything older. */
const OLDEST = [22, 13]
const RESTARTED = 'DTA_RESTARTED'

export function isSupported(version: string): boolean {
  const [major, minor] = version.split('.').map(Number)
  return major > OLDEST[0] || (major === OLDEST[0] && minor >= OLDEST[1])
}

/** A Node in node_modules: conda-forge's, from a checkout's set-up, or the optional dependency that npm installs. */
function nodeIn(folder: string): string | null {
  try {
    return createRequire(import.meta.url).resolve(`${folder}/bin/node`)
  } catch {
    return null
  }
}

function refuse(): void {
  console.error(
    `dta needs Node.js ${OLDEST.join('.')} or later, and this is ${process.versions.node}. Install it from https://nodejs.org.`,
  )
  process.exitCode = 2
}

export async function restartOnNewerNode(): Promise<void> {
  const node = process.env[RESTARTED]
    ? null
    : (nodeIn('.conda-node') ?? nodeIn(`node-${process.platform}-${process.arch}`))
  if (!node) return refuse()
  const { spawn } = await import('node:child_process')
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit', env: { ...process.env, [RESTARTED]: '1' } })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal))
  child.on('error', refuse)
  child.on('exit', (code, signal) => {
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal)
    else process.exitCode = code ?? 1
  })
}
