import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import Sqlite from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import * as XLSX from 'xlsx'
import { DTA, dta } from '../support/dta.ts'
import { EXAMPLE, EXAMPLE_TEST } from '../support/example.ts'
import { reviewXml } from '../support/reviews.ts'
import { scratch } from '../support/scratch.ts'
import { canMount, withSmallDisk } from '../support/small-disk.ts'

const RUN = ['run', EXAMPLE, '--test', EXAMPLE_TEST]
const SUMMARY = /75\.0.*90\.8/s

function expectKept(path: string, words: string[], message: RegExp, cwd: string) {
  const before = fs.readFileSync(path)
  expect(dta(words, cwd)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) })
  expect(fs.readFileSync(path).equals(before)).toBe(true)
}

describe('an output never replaces', () => {
  test('a table of studies, even to log a refusal', () => {
    const at = scratch()
    fs.copyFileSync(EXAMPLE, at('studies.csv'))
    expectKept(at('studies.csv'), ['run', '--logfile', 'studies.csv'], /holds a table of studies/, at())
    dta(['run', 'studies.csv', '--test', EXAMPLE_TEST, '--project', 'p'], at())
    const refused = ['run', '--import', 'n', '--dsname', 'studies', '--project', 'p', '--covariate', 'nothing']
    expectKept(at('studies.csv'), [...refused, '--logfile', 'studies.csv'], /is an input/, at())
  })

  test('a project or a review, under any name', () => {
    const at = scratch()
    dta([...RUN, '--project', 'work.docx'], at())
    fs.writeFileSync(at('review.txt'), reviewXml(), 'latin1')
    for (const flag of ['--rfile', '--outfile', '--logfile', '--rscript']) {
      expectKept(at('work.docx'), [...RUN, flag, 'work.docx'], /is a project/, at())
    }
    expectKept(at('review.txt'), [...RUN, '--logfile', 'review.txt'], /is a RevMan review/, at())
  })

  test('a workbook, unless it is the kept tables as they were written', () => {
    const at = scratch()
    const words = [...RUN, '--tables', 'kept.xlsx']
    expect([dta(words, at()).status, dta([...words, '--keepds', 'all'], at()).status]).toEqual([0, 0])
    expectKept(at('kept.xlsx'), [...RUN, '--outfile', 'kept.xlsx'], /is a workbook/, at())
    const book = XLSX.read(fs.readFileSync(at('kept.xlsx')))
    expect(book.SheetNames).toContain('_metadas_a_pe_1')
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([['My notes']]), 'Notes')
    fs.writeFileSync(at('kept.xlsx'), XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }))
    expectKept(at('kept.xlsx'), words, /is a workbook/, at())
  })

  test("studies in the folder of tables that only bear a kept table's name", () => {
    const at = scratch()
    fs.copyFileSync(EXAMPLE, at('_metadas_meta.csv'))
    expect(dta([...RUN, '--tables', '.'], at())).toMatchObject({ status: 2, stderr: expect.stringMatching(/studies/) })
    expect(fs.readdirSync(at())).toEqual(['_metadas_meta.csv'])
    expect(fs.readFileSync(at('_metadas_meta.csv'))).toEqual(fs.readFileSync(EXAMPLE))
  })

  test('a review, unless it is an earlier copy that nobody has changed', () => {
    const at = scratch()
    for (const name of ['review.rm5', 'backup.rm5']) fs.writeFileSync(at(name), reviewXml(), 'latin1')
    const words = (from: string, to: string, id = 'ANL-002') => ['revman', from, '--analysis', id, '--out', to]
    expectKept(at('backup.rm5'), words('review.rm5', 'backup.rm5'), /is a RevMan review/, at())
    for (const id of ['ANL-001', 'ANL-002']) expect(dta(words('review.rm5', 'copy.rm5', id), at()).status).toBe(0)
    expectKept(at('review.rm5'), words('copy.rm5', 'review.rm5'), /is a RevMan review/, at())
    fs.writeFileSync(at('copy.rm5'), fs.readFileSync(at('copy.rm5'), 'latin1').replace('Paired', 'Edited'), 'latin1')
    expectKept(at('copy.rm5'), words('review.rm5', 'copy.rm5'), /is a RevMan review/, at())
  })
})

test("no output takes a project's or a review's name", () => {
  const at = scratch()
  for (const words of [
    ['--outfile', 'a.RM5'],
    ['--logfile', 'a.dtaproj'],
    ['--rscript', 'a.rm5'],
    ['--tables', 'a.dtaproj'],
  ]) {
    expect(dta([...RUN, ...words], at())).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/are for projects/),
    })
  }
  expect(fs.readdirSync(at())).toEqual([])
})

test.each(['r.docx', 'r.rtf'])('a command can be repeated over its own outputs, with %s', (report) => {
  const at = scratch()
  const files = ['--rfile', report, '--outfile', 'r.txt', '--logfile', 'r.log', '--rscript', 'r.R', '--tables', 'kept']
  for (const alpha of ['0.05', '0.1']) {
    const { status, stdout, stderr } = dta(
      [...RUN, '--method', 'b', '--cialpha', alpha, '--predict', 'y', '--keepds', 'all', ...files],
      at(),
    )
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
    expect(stdout).not.toMatch(/not from this run/)
  }
  expect(fs.readFileSync(at('r.txt'), 'utf8')).toContain('90%')
})

describe('a file that is not our own unedited output is moved beside itself', () => {
  const QUICK = [...RUN, '--method', 'b', '--qcheck', 'n']
  const textOf = (path: string) => fs.readFileSync(path, 'utf8')

  test('by each output, with a note, and only once', () => {
    const at = scratch()
    const files = { rfile: 'thesis.docx', rscript: 'mine.R', outfile: 'paper.pdf', logfile: 'diary' }
    for (const name of Object.values(files)) fs.writeFileSync(at(name), `My ${name}`)
    const words = [...QUICK, ...Object.entries(files).flatMap(([flag, name]) => [`--${flag}`, name])]
    const { log } = JSON.parse(dta([...words, '--json'], at()).stdout)
    expect(dta([...words, '--cialpha', '0.1'], at()).status).toBe(0)
    const kept = ['thesis (earlier).docx', 'paper (earlier).pdf', 'mine (earlier).R', 'diary (earlier)']
    expect(kept.map((name) => textOf(at(name)))).toEqual(['My thesis.docx', 'My paper.pdf', 'My mine.R', 'My diary'])
    expect(fs.readdirSync(at())).toHaveLength(8)
    expect(log.filter(({ code }) => code === 'kept-earlier')).toMatchObject(
      kept.map((name) => ({ level: 'note', message: expect.stringContaining(`kept as "${name}"`) })),
    )
  })

  test('each time that a kept table is edited, and is then not called stale', () => {
    const at = scratch()
    const words = [...QUICK, '--tables', '.']
    dta(words, at())
    for (const remark of ['first', 'second']) {
      fs.appendFileSync(at('_metadas_meta.csv'), remark)
      expect(dta(words, at()).stdout).not.toMatch(/not from this run/)
    }
    expect(textOf(at('_metadas_meta (earlier).csv'))).toMatch(/first$/)
    expect(textOf(at('_metadas_meta (earlier 2).csv'))).toMatch(/\nsecond$/)
    expect(fs.readdirSync(at()).filter((name) => name.includes('earlier'))).toHaveLength(2)
  })

  test('when a spreadsheet program has saved a kept table without its byte order mark', () => {
    const at = scratch()
    const words = [...QUICK, '--keepds', 'all', '--tables', '.']
    dta(words, at())
    const resaved = textOf(at('_metadas_a_pe_1.csv')).slice(1)
    fs.writeFileSync(at('_metadas_a_pe_1.csv'), resaved)
    expect(dta(words, at()).stdout).toContain('It is kept as "_metadas_a_pe_1 (earlier).csv"')
    expect(textOf(at('_metadas_a_pe_1 (earlier).csv'))).toBe(resaved)
  })

  test("by a project's report, and by the log of a refused run", () => {
    const at = scratch()
    for (const name of ['thesis.rtf', 'diary']) fs.writeFileSync(at(name), 'Mine')
    dta([...QUICK, '--project', 'p'], at())
    expect(dta(['report', 'p', '--out', 'thesis.rtf', '--folder', 'all'], at()).stdout).toContain(
      'thesis (earlier).rtf',
    )
    expect(dta([...QUICK, '--covariate', 'nothing', '--logfile', 'diary'], at()).stderr).toContain('diary (earlier)')
    expect([textOf(at('thesis (earlier).rtf')), textOf(at('diary (earlier)'))]).toEqual(['Mine', 'Mine'])
  })
})

test('a folder of tables that is used again names the stale ones, and keeps them', () => {
  const at = scratch()
  dta([...RUN, '--tables', 'kept', '--predict', 'y'], at())
  fs.writeFileSync(at('kept', 'notes.csv'), 'mine')
  const { status, stdout } = dta([...RUN, '--tables', 'kept', '--logfile', 'r.log'], at())
  const warning =
    /WARNING: .*kept also holds tables that are not from this run: _metadas_logitp_1.csv and _metadas_predict_1.csv\./
  expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringMatching(warning) })
  expect(fs.readFileSync(at('r.log'), 'utf8')).toMatch(warning)
  expect(fs.existsSync(at('kept', '_metadas_predict_1.csv'))).toBe(true)
})

describe('a project that cannot be saved', () => {
  test.each([
    ['read-only', (path: string) => fs.chmodSync(path, 0o444)],
    ['locked', (path: string) => new Sqlite(path).exec('BEGIN EXCLUSIVE')],
  ])('because it is %s costs nothing else', (cause, spoil) => {
    const at = scratch()
    dta([...RUN, '--project', 'p'], at())
    const holder = spoil(at('p'))
    const { status, stdout, stderr } = dta([...RUN, '--project', 'p', '--outfile', 'r.txt', '--logfile', 'r.log'], at())
    holder?.close()
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(`is ${cause}`) })
    expect(stdout).toMatch(SUMMARY)
    expect(fs.readFileSync(at('r.txt'), 'utf8')).toContain('129.9')
    expect(fs.readFileSync(at('r.log'), 'utf8')).toMatch(new RegExp(`ERROR: .* is ${cause}`))
  })
})

describe.runIf(canMount)('a real disk', () => {
  const FILL = 'cat /dev/zero >disk/filler 2>/dev/null;'
  const READ_ONLY = 'mount -o remount,ro disk &&'
  const FIRST_RUN = '"$@" >/dev/null &&'

  test.each([
    ['without room, for a new project', 'size=64k', FILL, '--project', /disk is full/],
    ['without room, for an old project', 'size=256k', `${FIRST_RUN} ${FILL}`, '--project', /disk is full/],
    ['that takes no more files, for a project', 'nr_inodes=1', '', '--project', /disk is full/],
    ['that takes no more files, for a folder', 'nr_inodes=1', '', '--tables', /disk is full/],
    ['without room, for a listing', 'size=64k', FILL, '--outfile', /disk is full/],
    ['that is read-only, for a new project', 'ro', '', '--project', /disk is read-only/],
    ['that is read-only, for an old project', 'rw', `${FIRST_RUN} ${READ_ONLY}`, '--project', /read-only disk/],
    ['that is read-only, for a folder', 'ro', '', '--tables', /disk is read-only/],
  ])('%s, is named as the cause and costs nothing else', (_, options, before, flag, cause) => {
    const at = scratch()
    const words = [process.execPath, DTA, ...RUN, flag, 'disk/x', '--method', 'b', '--rscript', 'r.R']
    const { status, stdout, stderr } = withSmallDisk(at(), options, `${before} rm -f r.R; "$@"`, words)
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(cause) })
    expect(stdout).toMatch(SUMMARY)
    expect(stdout).not.toMatch(/Wrote .*disk/)
    expect(fs.readFileSync(at('r.R'), 'utf8')).toContain('glmer')
  })

  test('that is read-only is named before the fit, for a file', () => {
    const { stderr } = withSmallDisk(scratch()(), 'ro', '"$@"', [process.execPath, DTA, ...RUN, '--outfile', 'disk/x'])
    expect(stderr).toMatch(/the disk is read-only/)
  })
})

test.runIf(process.platform === 'linux')('a full disk under the standard output is named', () => {
  const { status, stderr } = spawnSync('sh', ['-c', '"$@" >/dev/full', 'sh', process.execPath, DTA, ...RUN])
  expect([status, String(stderr)]).toEqual([2, expect.stringMatching(/standard output: the disk is full/)])
})
