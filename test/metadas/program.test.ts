import { existsSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseOptions } from '../../src/analysis/options/options.ts'
import { InputError } from '../../src/common/input-error.ts'
import { OF_A_CALL } from '../../src/metadas/calls/call.ts'
import { parseProgram } from '../../src/metadas/calls/program.ts'

/** What the call itself gives. */
const valuesOf = (text) =>
  parseProgram(text, 'p.sas').map(({ values }) =>
    Object.fromEntries(Object.entries(values).filter(([name, value]) => OF_A_CALL[name] !== value)),
  )
const GUIDE = new URL('../../../shared/metadas-guide.txt', import.meta.url)

test.skipIf(!existsSync(GUIDE))('the four calls printed in the guide parse, as its pages wrap them', () => {
  const calls = valuesOf(
    readFileSync(GUIDE, 'utf8')
      .match(/%metadas\(.*?run;/gs)
      .join('\n'),
  )
  expect(calls.map((values) => Object.keys(values).length)).toEqual([2, 9, 14, 10])
  expect(calls[0].dtfile).toBe(String.raw`C:\Documents and Settings\username\My Documents\DTA\Revman Test Data.xls`)
  expect(calls[2]).toMatchObject({ tech: 'newrap gconv=1e-9 qtol=1e-5', cvref: 'Patient-based data' })
  expect(calls[3].test).toBe('Platelia - cutoff 1.0')
})

test('a program with two calls gives each with its line', () => {
  const text = readFileSync(new URL('../fixtures/typed/two-calls.sas', import.meta.url), 'utf8')
  expect(parseProgram(text, 'p.sas')).toMatchObject([
    { line: 3, values: { mtitle: 'Galactomannan at cut-off 1.0', predict: 'Y' }, notes: [] },
    { line: 8, values: { method: 'B', p1: '-2 to 4 by 1', cialpha: '0.1' }, notes: [] },
  ])
})

test.each([
  ["%METADAS (TEST = 'a, b) /* c */;' /* , method=b */ ,)", { test: 'a, b) /* c */;' }],
  [`%metadas(test='it''s', cvref="say ""no""")`, { test: "it's", cvref: 'say "no"' }],
  ['%metadas(test=’CT’, cvref=“MRI”)', { test: 'CT', cvref: 'MRI' }],
  ["%metadas(subject='Study ID'n, covariate=)", { subject: 'Study ID' }],
  [
    "%metadas(mtitle=Crohn's disease (adults, 2010): R&D at alpha=5%)",
    { mtitle: "Crohn's disease (adults, 2010): R&D at alpha=5%" },
  ],
  ['%metadas(mtitle=%str(CT, MRI %(1), test=%nrstr(&a))', { mtitle: 'CT, MRI (1', test: '&a' }],
  [
    '%let dir = C:\\My data ;%let N=1;%metadas(dtfile="&dir\\d&n..csv", test=\'&dir\')',
    { dtfile: 'C:\\My data\\d1.csv', test: '&dir' },
  ],
  ["%let t='a, b';%let u=&t;%let m=;%metadas(test=&u, method=&m)", { test: 'a, b' }],
  ['%let a=1;%let a=&a to 3;%metadas(p1=&a)', { p1: '1 to 3' }],
  [
    "%metadas(exclude=Li 2001, exclude='Wu', excludeif=test=CT)",
    { exclude: ['Li 2001', 'Wu'], excludeif: ['test=CT'] },
  ],
  ['%metadas(import=n, dsname=WORK.mine, tbpe=work.csv)', { import: 'n', dsname: 'mine', tbpe: 'work.csv' }],
  ["* don't run %metadas(test=a); %* nor %metadas(test=b); /* %metadas(test=c); */ %metadas(test=d)", { test: 'd' }],
  ["title 'a; %metadas(test=a)'; %include 'm.sas'\n%metadas(test=b)", { test: 'b' }],
  ['%macro metadas(test=); %if &test %then %do; %end; %mend metadas; %metadas(test=a)', { test: 'a' }],
])('%s', (text, values) => expect(valuesOf(text)).toEqual([values]))

test("a call takes the macro's model, but our limits, doubts and values of a continuous covariate", () => {
  const optionsOf = (text) => parseOptions(parseProgram(`%metadas(${text})`, 'p.sas')[0].values)
  const ours = { limits: 'auto', accept: ['none'], cvat: null }
  expect(optionsOf('covariate=age, cvtype=con')).toMatchObject({ method: 'h', cvvariances: 'shared', ...ours })
  expect(optionsOf('limits=standard, accept=Li')).toMatchObject({ limits: 'standard', accept: ['Li'] })
  expect(optionsOf('defaults=metadas')).toMatchObject({ limits: 'standard', accept: ['all'] })
})

describe('a step that we skip', () => {
  const FILE = String.raw`%metadas(dtfile='C:\DTA\Mine.csv')`
  const DATA_SET = '%metadas(import=n, dsname=mine)'

  test.each([
    ["proc export data=g\n OUTFILE = 'mine.CSV' replace; run;", FILE],
    [String.raw`%let d=C:\DTA; proc export data=g outfile="&d\mine.csv"; run;`, FILE],
    ["filename out 'mine.csv'; data _null_; set g; file out dsd; put a b; run;", FILE],
    ["ods csv file='mine.csv'; proc print; run;", FILE],
    ["x 'copy other.csv mine.csv';", FILE],
    ['%macro save(to); proc export data=g outfile="&to"; run; %mend; %save(mine.csv);', FILE],
    ["libname x xlsx 'b.xlsx'; data x.sheet1; set g; run;", "%metadas(dtfile='b.xlsx')"],
    ['data other(keep=a) work.Mine(where=(tp > 0)); set mine; run;', DATA_SET],
    ["proc import datafile='a.csv' out=mine; run;", DATA_SET],
    ['proc sort data=mine nodupkey; by study; run;', DATA_SET],
    ["proc sql; delete from mine where study='Li'; quit;", DATA_SET],
    ['proc sql; create table mine as select * from g; quit;', DATA_SET],
    ['data starts; input parameter $ estimate; run;', "%metadas(dtfile='a.csv', tbpe=starts)"],
  ])('is refused if it writes what a call reads: %s', (step, call) => {
    expect(() => parseProgram(`${step}\n\n${call}`, 'p.sas')).toThrow(/reads the .*, which the step at line 1 writes/)
    expect(parseProgram(`${call};\n${step}`, 'p.sas')).toHaveLength(1)
  })

  test.each([
    ["proc import datafile='mine.csv' out=g; run; data h; infile 'mine.csv'; run;", FILE],
    [String.raw`proc export data=g outfile='C:\Copies\mine.csv'; run;`, FILE],
    ["%macro unused; proc export outfile='mine.csv'; run; %mend;", FILE],
    ['data other; set mine; run; proc sort data=mine out=sorted; run; proc print data=mine; run;', DATA_SET],
  ])('is let pass if it does not: %s', (step, call) => expect(parseProgram(`${step} ${call}`, 'p.sas')).toHaveLength(1))
})

test('steps that only SAS can run are a warning', () => {
  const [{ notes }] = parseProgram(
    "options nodate;\ndata a; input s $;\ncards;\nO'Neill\n;\n%metadas(test='a')",
    'p.sas',
  )
  expect(notes).toMatchObject([{ level: 'warning', message: expect.stringContaining('lines 2 and 3') }])
})

describe('a fault gives its line', () => {
  test.each([
    ['%metadas(test=a,\n covarite=b)', /line 2: There is no option "covarite". The nearest is "covariate"/],
    ['%metadas(test=a)\n%metadas(\n\nkeepds=al)', /line 4: keepds="al".*nearest is "all"/],
    ['%metadas(\ntech=newrap gconf=1)', /line 2: .*nearest is "gconv"/],
    ['%metadas(test=a,\ntest=b)', /line 2: test is given twice/],
    ["%metadas(test='a'\nmethod=b)", /line 1: A comma is missing between test and method/],
    ['%metadas(mtitle=My title\nmethod=b)', /comma is missing between mtitle and method/],
    ['%metadas(mtitle=CT, MRI)', /line 1: "MRI" is not of the form option=value.*mtitle/],
    ["\n%metadas(test='a);\nrun;", /line 2: The quote/],
    ['\n%metadas(test=a;\nrun;', /line 2: .*never closed/],
    ['\r\n\r\n/* %metadas()', /line 3: A comment/],
    ['%let name=a;\n%metadas(test=&nmae)', /line 2: &nmae has no value.*nearest is &name/],
    ['%metadas(test=%upcase(a))', /%upcase is not supported/],
    ['\n%metdas(test=a)', /line 2: .*nearest is "%metadas"/],
    ['%macro all;\n%metadas(test=a)\n%mend;', /line 2: This call is inside a %macro/],
    ['%if 0 %then %do; %metadas(test=a) %end;', /line 1: %if is not supported/],
    [`%let a=xx;${'%let a=&a&a;'.repeat(40)}`, /too long/],
    ['* a comment with no end\n%metadas(test=a);', /no %metadas/],
  ])('%j', (text, message) => expect(() => valuesOf(text)).toThrow(message))
})

test('garbage gets an error, never a crash', () => {
  const words =
    '%metadas(|%let |%str(|%nrstr(|%macro|%mend|test|p1|tech|constructor|=|,|;|(|)|\'|"|’|&a|a|%|/*|*/|*|\n| '.split(
      '|',
    )
  const program = fc.array(
    fc.oneof(fc.constantFrom(...words), fc.constantFrom(...words), fc.string({ unit: 'binary', maxLength: 2 })),
    { size: 'medium' },
  )
  const property = fc.property(fc.constantFrom('', '%metadas(test='), program, (start, parts) => {
    try {
      expect(valuesOf(start + parts.join('')).length).toBeGreaterThan(0)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      expect(error.message).toMatch(/^p\.sas(, line \d+: | has no %metadas)/)
    }
  })
  fc.assert(property, { seed: 52, numRuns: 3000 })
})
