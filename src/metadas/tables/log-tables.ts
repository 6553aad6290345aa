import { type Entry, logLine } from '../../common/log.ts'
import type { DataTable } from '../../document/types.ts'

const EXTRACTS = [
  ['error', '_metadas_errors', 'Errors'],
  ['warning', '_metadas_warnings', 'Warnings'],
  ['model-failure', '_metadas_modfail', 'Model failures'],
] as const

/** The log, and its three extracts, whose `logline` leads back to it. */
export function logTables(log: Entry[]): DataTable[] {
  const extracts = EXTRACTS.map(([level, name, description]) => ({
    name,
    description,
    columns: ['logline', 'code', 'message', 'advice'],
    rows: log.flatMap((entry, index) =>
      entry.level === level ? [[index + 1, entry.code, entry.message, entry.advice ?? null]] : [],
    ),
  }))
  const rows = log.map((entry, index) => [index + 1, logLine(entry)])
  return [{ name: '_metadas_log', description: 'The log', columns: ['logline', 'text'], rows }, ...extracts]
}
