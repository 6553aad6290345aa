/**
 * Each JSON file in cases/ is a suite: a list of `Case`s for the built command line. Expected values are the guide's
 * printed figures or independent fits. {data} holds galactomannan.csv and typed/, and {tmp} is an empty folder.
 */
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { dta } from '../support/dta.ts'
import { EXAMPLE } from '../support/example.ts'

/** `matches` is tried on the value's JSON, in any letter case. */
type Expected =
  | [value: number, tolerance: number]
  | { min?: number; max?: number }
  | { matches: string }
  | string
  | number
  | boolean
  | null

interface Case {
  name: string
  /** `--json` is added, and to `run` the macro's defaults. */
  args: string[]
  /** 0, unless given. */
  exit?: number
  /** Patterns for the error message, in any letter case. */
  stderr?: string[]
  /** Patterns for each file that must be written. */
  files?: Record<string, string | string[]>
  /** By a path into the JSON, such as groups.0.studies. */
  expect?: Record<string, Expected>
}

const CASES = join(import.meta.dirname, 'cases')
let root: string

beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), 'dta-test-'))
  cpSync('test/fixtures/typed', join(root, 'data', 'typed'), { recursive: true })
  cpSync(EXAMPLE, join(root, 'data', 'galactomannan.csv'))
})
afterAll(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }))

function expectValue(path: string, actual: unknown, expected: Expected) {
  if (expected === null || typeof expected !== 'object') return expect.soft(actual, path).toBe(expected)
  if ('matches' in expected) return expect.soft(JSON.stringify(actual), path).toMatch(new RegExp(expected.matches, 'i'))
  const { min = -Infinity, max = Infinity } = Array.isArray(expected)
    ? { min: expected[0] - expected[1], max: expected[0] + expected[1] }
    : expected
  expect.soft(actual, path).toBeGreaterThanOrEqual(min)
  expect.soft(actual, path).toBeLessThanOrEqual(max)
}

describe.each(readdirSync(CASES))('%s', (suite) => {
  const cases: Case[] = JSON.parse(readFileSync(join(CASES, suite), 'utf8'))

  test.for(cases)('$name', (each) => {
    const tmp = mkdtempSync(join(root, 'case-'))
    const placed = (text: string) => text.replaceAll('{data}', join(root, 'data')).replaceAll('{tmp}', tmp)
    const asTheMacro = each.args[0] === 'run' ? ['--defaults', 'metadas'] : []
    const { status, stdout, stderr } = dta([...each.args.map(placed), ...asTheMacro, '--json'])

    expect(status, stderr).toBe(each.exit ?? 0)
    expect(stderr, 'a stack trace').not.toMatch(/^\s+at .*:\d+/m)
    for (const pattern of each.stderr ?? []) expect.soft(stderr).toMatch(new RegExp(pattern, 'i'))
    for (const [file, patterns] of Object.entries(each.files ?? {})) {
      const content = readFileSync(placed(file), 'latin1')
      for (const pattern of [patterns].flat()) expect.soft(content, file).toMatch(new RegExp(pattern))
    }
    if (!each.expect) return
    const output = JSON.parse(stdout)
    for (const [path, expected] of Object.entries(each.expect)) {
      const actual = path.split('.').reduce((value, key) => value?.[key], output)
      expectValue(path, actual, expected)
    }
  })
})
