import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { OPTION_NAMES } from '../../src/analysis/options/options.ts'
import { isSupported } from '../../src/cli/node-version.ts'
import { dta, DTA } from '../support/dta.ts'
import { EXAMPLE, EXAMPLE_MINUS_2_LOG_L, EXAMPLE_TEST } from '../support/example.ts'
import { scratch } from '../support/scratch.ts'

const RUN = ['run', EXAMPLE, '--test', EXAMPLE_TEST]
/** By default the Bayesian fit would take over. */
const FAILING = [...RUN, '--tech', 'quanew maxiter=1', '--limits', 'standard']
const START = 'parameter,estimate\nalpha,3\ntheta,0\nbeta,0.5\ns2ua,1\ns2ut,0.5\n'

function json(words: string[], cwd?: string) {
  const { stdout, stderr } = dta([...words, '--json'], cwd)
  expect(stderr).toBe('')
  return JSON.parse(stdout)
}

function expectRefusal(words: string[], message: RegExp, cwd?: string) {
  const { status, stdout, stderr } = dta(words, cwd)
  expect(stderr).toMatch(message)
  expect(stderr).not.toMatch(/^\s+at /m)
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
}

describe('flags', () => {
  test('every option has one', () => {
    const { stdout, status } = dta(['run', '--help'])
    expect(status).toBe(0)
    expect(OPTION_NAMES.filter((name) => !stdout.includes(`--${name} <`))).toEqual([])
  })

  test('take any letter case, and leave values as they are', () => {
    const run = json([
      'RUN',
      '--DtFile',
      EXAMPLE,
      `--TEST=${EXAMPLE_TEST}`,
      '--Method',
      'B',
      '--p1',
      '-2 to 4',
      '--mtitle',
      '--A=B',
    ])
    expect(run.options).toMatchObject({ method: 'b', p1: '-2 to 4', mtitle: '--A=B' })
    expect(run.groups[0].basic.minus2LogL).toBeCloseTo(EXAMPLE_MINUS_2_LOG_L, 2)
  })

  test.each([
    [['--covarate', 'x'], /no option --covarate. The nearest is --covariate/],
    [['--predict', '--json'], /--predict needs a value: --predict <y\|n>/],
    [['--method', 'b', '--method', 'h'], /takes one value/],
    [['method=b'], /Write method=b as --method "b"/],
    [['--tables', 'all.csv'], /Name a .xlsx workbook, or a folder/],
    [['--dtfile', 'other.csv'], /given twice/],
    [['--mtitle', 'Two', 'words'], /needs quotes/],
  ])('%j is refused', (words, message) => expectRefusal([...RUN, ...words], message))

  test('no command, or no data, is a usage error', () => {
    expectRefusal([], /Usage: dta/)
    expectRefusal(['run'], /No data were given/)
  })
})

describe('output', () => {
  test('is a short summary without --json', () => {
    const { stdout, status } = dta(RUN)
    expect(status).toBe(0)
    expect(stdout).toMatch(/NOTE: .*"Study ID".*75\.0.*90\.8/s)
    expect(stdout.split('\n').length).toBeLessThan(25)
  })

  test('exit 1 with the failure in the log, when a model fails', () => {
    const { stdout, status } = dta([...FAILING, '--json'])
    expect(status).toBe(1)
    expect(JSON.parse(stdout).log).toContainEqual(expect.objectContaining({ level: 'model-failure' }))
  })

  test.for([
    [0, [...RUN, '--rfile', 'r.docx'], /75\.0/, /^$/],
    [1, FAILING, /failed/i, /^$/],
    [2, [...RUN, '--covarate', 'x'], /^$/, /no option --covarate/],
  ] as const)('of a process of its own, which ends by itself with %i', ([status, words, stdout, stderr]) => {
    const options = { cwd: scratch()(), encoding: 'utf8', timeout: 100_000 } as const
    expect(spawnSync(process.execPath, [DTA, ...words], options)).toMatchObject({
      status,
      stdout: expect.stringMatching(stdout),
      stderr: expect.stringMatching(stderr),
    })
  })

  function manyGroups() {
    const path = scratch()('many.csv')
    const rows = Array.from(
      { length: 1000 },
      (_, at) => `S${at},${at % 200},${20 + (at % 7)},${3 + (at % 11)},${2 + (at % 9)},${50 + (at % 13)}`,
    )
    fs.writeFileSync(path, ['study,part,tp,fp,fn,tn', ...rows].join('\n'))
    return spawn(process.execPath, [
      DTA,
      'run',
      path,
      '--byvar',
      'part',
      '--defaults',
      'metadas',
      '--qcheck',
      'n',
      '--json',
    ])
  }

  test('reaches a slow reader whole', async () => {
    const child = manyGroups()
    await once(child.stdout, 'readable')
    await new Promise((resume) => setTimeout(resume, 300))
    const text = Buffer.concat(await child.stdout.toArray()).toString()
    expect(text.length).toBeGreaterThan(500_000)
    expect(JSON.parse(text).groups).toHaveLength(200)
  })

  test('ends quietly when the reader leaves', async () => {
    const child = manyGroups()
    child.stdout.once('data', () => child.stdout.destroy())
    expect(await child.stderr.toArray()).toEqual([])
  })
})

describe('files', () => {
  test('each option writes its own', () => {
    const at = scratch()
    const files = { rfile: 'r.docx', outfile: 'r.lst', logfile: 'r.log', rscript: 'r.R', tables: 'kept' }
    const { stdout } = dta(
      [...RUN, '--method', 'b', ...Object.entries(files).flatMap(([name, file]) => [`--${name}`, file])],
      at(),
    )
    expect(fs.readdirSync(at()).sort()).toEqual(Object.values(files).sort())
    expect(stdout).toContain(at('r.docx'))
    expect(fs.readFileSync(at('r.docx'), 'latin1')).toMatch(/^PK/)
    expect(fs.readFileSync(at('r.lst'), 'utf8')).toContain('129.9')
    expect(fs.readFileSync(at('r.log'), 'utf8')).toContain('NOTE:')
    expect(fs.readFileSync(at('r.R'), 'utf8')).toContain('glmer')
    expect(fs.readdirSync(at('kept'))).toContainEqual(expect.stringMatching(/^_metadas_.*\.csv$/i))
  })

  test('an earlier report outlives bad input, a failed model and a bad path for another file', () => {
    const at = scratch()
    fs.writeFileSync(at('r.docx'), 'earlier')
    expectRefusal([...RUN, '--covariate', 'nothing', '--rfile', 'r.docx', '--logfile', 'r.log'], /nothing/, at())
    expect(fs.readFileSync(at('r.log'), 'utf8')).toMatch(/ERROR:.*nothing/)
    expectRefusal([...RUN, '--rfile', 'r.docx', '--outfile', 'no/r.lst'], /its folder does not exist/, at())
    const failed = dta([...FAILING, '--rfile', 'r.docx'], at())
    expect(failed.stdout).toMatch(/r.docx was not written/)
    expect(fs.readFileSync(at('r.docx'), 'utf8')).toBe('earlier')
  })

  test('no output may be an input, or another output', () => {
    const at = scratch()
    fs.copyFileSync(EXAMPLE, at('data.csv'))
    fs.linkSync(at('data.csv'), at('alias.txt'))
    fs.writeFileSync(at('start.csv'), START)
    for (const words of [
      ['--outfile', './data.csv'],
      ['--logfile', 'alias.txt'],
      ['--tbpe', 'start.csv', '--logfile', 'start.csv'],
      ['--project', 'p', '--outfile', 'p'],
    ]) {
      expectRefusal(['run', 'data.csv', ...words], /is an input, and is never overwritten/, at())
    }
    expectRefusal(['run', 'data.csv', '--outfile', 'x', '--logfile', 'x'], /Two outputs/, at())
    expectRefusal(['run', 'data.csv', '--project', 'data.csv'], /not a DTA Companion project/, at())
    expect(fs.readFileSync(at('data.csv'))).toEqual(fs.readFileSync(EXAMPLE))
  })

  test('revman= that cannot be opened is a warning', () => {
    const { log } = json([...RUN, '--revman', 'no-such-review.rm5'], scratch()())
    expect(log.at(-1)).toMatchObject({ level: 'warning', message: expect.stringContaining('no-such-review.rm5') })
  })
})

describe('a project', () => {
  test('keeps runs as they were printed, and their data after the file has gone', () => {
    const at = scratch()
    fs.copyFileSync(EXAMPLE, at('Galacto.csv'))
    const first = json(['run', 'Galacto.csv', '--test', EXAMPLE_TEST, '--project', 'p.dtaproj'], at())
    fs.rmSync(at('Galacto.csv'))
    const second = json(
      ['run', '--import', 'n', '--dsname', 'galacto', '--test', EXAMPLE_TEST, '--project', 'p.dtaproj'],
      at(),
    )
    expect(second.groups).toEqual(first.groups)
    expect(json(['runs', 'p.dtaproj'], at()).runs).toMatchObject([first, second])
    expect(dta(['runs', 'p.dtaproj'], at()).stdout).toMatch(/^Platelia - cutoff 1.0\n {2}Run 1 .*\n {2}Run 2 /)
    expectRefusal(['run', '--import', 'n', '--dsname', 'other', '--project', 'p.dtaproj'], /It has "Galacto.csv"/, at())
    expect(fs.readdirSync(at())).toEqual(['p.dtaproj'])
  })

  test('is not made by a run that is refused, nor by listing it', () => {
    const at = scratch()
    expectRefusal([...RUN, '--covariate', 'nothing', '--project', 'p'], /nothing/, at())
    expectRefusal(['run', '--import', 'n', '--dsname', 'x'], /--project/, at())
    expectRefusal(['runs', 'p'], /is not there/, at())
    expect(fs.readdirSync(at())).toEqual([])
  })

  test('takes runs from several processes at once', async () => {
    const path = scratch()('p.dtaproj')
    const exits = [1, 2, 3, 4].map(() => once(spawn(process.execPath, [DTA, ...RUN, '--project', path]), 'exit'))
    expect((await Promise.all(exits)).map(([code]) => code)).toEqual([0, 0, 0, 0])
    expect(json(['runs', path]).runs).toHaveLength(4)
  })
})

test('tbpe reads a file', () => {
  const at = scratch()
  fs.writeFileSync(at('start.csv'), START)
  expect(json([...RUN, '--tbpe', 'start.csv'], at()).groups[0].basic.start.beta.value).toBe(0.5)
  expectRefusal([...RUN, '--tbpe', 'absent.csv'], /tbpe needs a file, or a data set/, at())
})

test('an option that has no effect is named', () => {
  expect(json([...RUN, '--dsname', 'x']).log).toContainEqual(expect.objectContaining({ code: 'unused-option' }))
})

test('Node is new enough from 22.13', () => {
  expect(['20.20.2', '22.12.0', '22.13.0', '23.0.0', '24.21.0'].map(isSupported)).toEqual([
    false,
    false,
    true,
    true,
    true,
  ])
})
