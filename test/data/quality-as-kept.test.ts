import { existsSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { readDataBytes, readDataFile } from '../../src/data/node/read-file.ts'
import { judgementIn } from '../../src/data/quality/cell-words.ts'
import { confirmedAssessment, proposedStudies } from '../../src/data/quality/confirming.ts'
import { readJudgementFile } from '../../src/data/quality/quality-file.ts'
import { matchAssessment, readQuality } from '../../src/data/quality/quality.ts'
import { matchNames } from '../../src/data/quality/study-names.ts'
import { domainLabel, TOOLS } from '../../src/data/quality/tools.ts'
import { requireTable } from '../../src/data/read-studies.ts'
import { joined, logged, tableOf } from '../support/studies.ts'
import { workbook } from '../support/workbooks.ts'

const COUNTS = 'Study,TP,FP,FN,TN\nAmber 2001,9,2,3,20\nBirch 2003,8,1,4,30\nCedar 2007,7,2,2,25'
const STUDIES = ['Amber 2001', 'Birch 2003', 'Cedar 2007']
const NAMES = TOOLS['QUADAS-2'].map(({ name }) => name)
/** Each study's judgements in QUADAS-2's order. No two domains have the same. */
const TRUTH = ['LHULLHU', 'HLLUHUL', 'LLHHULH']
const WORDS = { L: 'Low', H: 'High', U: 'Unclear' }
const BODY = STUDIES.map((study, at) => [study, ...[...TRUTH[at]].map((letter) => WORDS[letter])])
const kindOf = (index) => (index < 4 ? 'Risk of bias' : 'Applicability')
const headed = (heading, body = BODY) => [['Study', ...NAMES.map(heading)], ...body]
const reworded = (word) => BODY.map(([study, ...cells]) => [study, ...cells.map(word)])
const LONG = BODY.flatMap(([study, ...cells]) => cells.map((cell, at) => [study, NAMES[at], kindOf(at), cell]))

async function readingOf(content, counts = COUNTS) {
  const file = await readDataBytes(Buffer.from(Array.isArray(content) ? joined(content, '\t') : content), 'q')
  return readQuality(await tableOf(counts), file)
}

/** In QUADAS-2's order, whatever the file's. */
function lettersOf({ quality: { domains, rows } }) {
  expect(domains.map(domainLabel).sort()).toEqual(TOOLS['QUADAS-2'].map(domainLabel).sort())
  const places = TOOLS['QUADAS-2'].map((domain) => domains.map(domainLabel).indexOf(domainLabel(domain)))
  return rows.map(({ judgements }) => places.map((place) => judgements[place][0].toUpperCase()).join(''))
}

const QUESTIONS = [
  'Could the selection of patients have introduced bias?',
  'Could the conduct or interpretation of the index test have introduced bias?',
  'Could the reference standard, its conduct, or its interpretation have introduced bias?',
  'Could the patient flow have introduced bias?',
  'Is there concern that the included patients do not match the review question?',
  'Is there concern that the index test, its conduct, or interpretation differ from the review question?',
  'Is there concern that the target condition as defined by the reference standard does not match the review question?',
]
const OWN = ['selection', 'index', 'reference', 'flow', 'selection', 'index', 'reference']
const SHORT = ['PS', 'IT', 'RS', 'FT', 'PS', 'IT', 'RS']
const BY_DOMAIN = [0, 4, 1, 5, 2, 6, 3]
const inOrder = (order) => BODY.map(([study, ...cells]) => [study, ...order.map((at) => cells[at])])

const WIDE = {
  "the parts A and B of QUADAS-2's form": headed((_, at) => `Domain ${(at % 4) + 1}${at < 4 ? 'A' : 'B'}`),
  'plurals in brackets': headed((name) => name.replace('test', 'test(s)')),
  'each domain named twice': headed((name) => name),
  "R's and pandas' numbers on the second names": headed((name, at) => (at < 4 ? name : `${name}.1`)),
  'the kind after the name': headed((name, at) => `${name} (${kindOf(at).toLowerCase()})`),
  'only applicability named': headed((name, at) => (at < 4 ? name : `${name} - Applicability concerns`)),
  'own headings': headed((_, at) => `Q2_${OWN[at]}_${at < 4 ? 'RoB' : 'app'}`),
  'headings without spaces': headed(
    (name, at) => `${at < 4 ? 'bias' : 'applic'}_${name.replace(/ (\w)/g, (_, first) => first.toUpperCase())}`,
  ),
  initials: headed((_, at) => `${SHORT[at]}_${at < 4 ? 'risk' : 'concern'}`),
  'numbered domains': headed((_, at) => `D${(at % 4) + 1} ${kindOf(at)}`),
  'numbers before the names': headed((name, at) => `Domain ${(at % 4) + 1}: ${name.toUpperCase()}: ${kindOf(at)}`),
  'remarks in the cells': headed(
    (name) => name,
    reworded((cell, at) => `${cell}${[' (not blinded)', ' risk - see text', '*', ': consecutive'][at % 4]}`),
  ),
  "QUADAS's questions, answered Yes and No": headed(
    (_, at) => QUESTIONS[at],
    reworded((cell) => ({ Low: 'No', High: 'Yes' })[cell] ?? cell),
  ),
  "QUADAS-2's faces": headed(
    (name) => name,
    reworded((cell) => ({ Low: '☺', High: '☹' })[cell] ?? '?'),
  ),
  'the same in Wingdings': headed(
    (name) => name,
    reworded((cell) => ({ Low: 'J', High: 'L' })[cell] ?? '?'),
  ),
  'the kind in the cells, and applicability first': [
    ['Study', ...[4, 5, 6, 0, 1, 2, 3].map((at) => NAMES[at])],
    ...inOrder([4, 5, 6, 0, 1, 2, 3]).map((row) =>
      row.map((cell, at) => (at === 0 ? cell : `${cell} ${at < 4 ? 'concern' : 'risk'}`)),
    ),
  ],
}

const FORMS = {
  ...WIDE,
  'the study last': headed((name) => name).map(([study, ...cells]) => [...cells, study]),
  'a title, the kinds above, totals and a footnote': [
    ['Table 2. Risk of bias and applicability'],
    ['Study', 'Risk of bias', '', '', '', 'Applicability concerns'],
    ['', ...NAMES],
    ...BODY,
    ['Total low', 2, 2, 1, 1, 1, 1, 1],
    ['L, low; H, high'],
  ],
  'the kinds above every column': [['Study', ...NAMES.map((_, at) => kindOf(at))], ...headed((name) => name)],
  'the domains above the kinds': [
    ['', ...BY_DOMAIN.map((at) => (at < 4 ? NAMES[at] : ''))],
    ['Author', ...BY_DOMAIN.map(kindOf)],
    ...inOrder(BY_DOMAIN),
  ],
  'signalling questions, descriptions and reasons between': [
    [
      'Study',
      ...NAMES.flatMap((name, at) => [`Was the ${name} blind?`, QUESTIONS[at], `${name} supporting text`]),
      'Q1.1',
    ],
    ...BODY.map(([study, ...cells], row) => [
      study,
      ...cells.flatMap((cell) => [['Yes', 'No', 'Unclear'][row], cell, 'Unclear, as nothing is said']),
      'Unclear',
    ]),
  ],
  'a row for each judgement': [['Study', 'Domain', 'Type', 'Judgement'], ...LONG],
  'the same with no kinds, and each study written once': [
    ['Study', 'Item', 'Rating'],
    ...LONG.map(([study, name, , cell], at) => [at % 7 === 0 ? study : '', name, cell]),
  ],
  'a row for each domain, and a column for each kind': [
    ['Study', 'Domain', 'Risk of bias', 'Applicability', 'Reason'],
    ...BODY.flatMap(([study, ...cells]) =>
      NAMES.slice(0, 4).map((name, at) => [study, name, cells[at], cells[at + 4] ?? 'N/A', 'Low numbers']),
    ),
  ],
  'a column for each study': [
    ['', ...STUDIES],
    ...NAMES.map((name, at) => [`${kindOf(at)}: ${name}`, ...BODY.map((row) => row[at + 1])]),
  ],
  'a row for each reviewer': [
    ['Covidence #', 'Study ID', 'Reviewer Name', ...NAMES],
    ...BODY.flatMap(([study, ...cells], at) => [
      [at, study, 'Ann', ...cells.map(() => 'High')],
      [at, study, 'Consensus', ...cells],
    ]),
  ],
  'a column for each reviewer': [
    ['Study', ...NAMES.flatMap((name) => [`${name} R1`, `${name} (consensus)`])],
    ...BODY.map(([study, ...cells]) => [study, ...cells.flatMap((cell) => ['High', cell])]),
  ],
  'a sheet for each reviewer': workbook(
    {
      Ann: headed(
        (name) => name,
        reworded(() => 'High'),
      ),
      Consensus: headed((name) => name),
      Key: [
        ['Code', 'Meaning'],
        ['Low', 'Fine'],
      ],
    },
    'xlsx',
  ),
  'a sheet for each kind': workbook(
    {
      'Risk of bias': headed((name) => name).map((row) => row.slice(0, 5)),
      Applicability: headed((name) => name).map((row) => row.toSpliced(1, 4)),
    },
    'xlsx',
  ),
}

test.each(Object.entries(FORMS))('a file with %s', async (_, content) => {
  const reading = await readingOf(content)
  expect(lettersOf(reading)).toEqual(TRUTH)
  expect(reading.log.filter(({ level }) => level !== 'note')).toEqual([])
})

test.each(Object.entries(WIDE))('beside the counts, %s', async (_, rows) => {
  const counts = COUNTS.split('\n').map((line) => line.split(',').slice(1))
  const table = await tableOf(
    joined(
      rows.map((row, at) => [...row, ...counts[at]]),
      '\t',
    ),
  )
  expect(table.testColumn).toBeNull()
  expect(lettersOf(readQuality(table))).toEqual(TRUTH)
})

test('beside the counts, what is no judgement keeps its meaning', async () => {
  const table = await tableOf(
    'Study,Index test,Patients,Reference standard,Risk,TP,FP,FN,TN\nA,Low-dose CT,High risk,Biopsy,Low,9,2,3,20\nB,High-resolution CT,Low risk,Surgery,High,8,1,4,30',
  )
  expect(table.records.map(({ test }) => test)).toEqual(['Low-dose CT', 'High-resolution CT'])
  expect(readQuality(table).quality).toBeNull()
})

test.each([
  'Low/High',
  'Low-moderate',
  'Low to moderate',
  'Low (CT); high (MRI)',
  'High quality',
  'Low?',
  'Probably low',
  '+',
  '1',
  'Yes',
])('%j is not taken for a judgement', (cell) => expect(judgementIn(cell)).toBeNull())

describe('no domain is lost without a word', () => {
  const withIndexTest = (...cells) =>
    headed(
      (name) => name,
      BODY.map((row, at) => row.with(2, cells[at])),
    ).map((row) => row.slice(0, 5))

  test.each([
    ['Probably low', 'Probably low', 'Probably high'],
    ['Yes', 'No', 'Yes'],
    ['fine', 'poor', 'fine'],
  ])('in the words %j', async (...cells) => {
    const { quality, log } = await readingOf(withIndexTest(...cells))
    expect(quality.rows.map(({ judgements }) => judgements[1])).toEqual(['missing', 'missing', 'missing'])
    expect(quality.tool).toBe('QUADAS-2')
    expect(logged({ log }, 'bad-judgement').message).toContain(`"${cells[0]}" (row 2, "Index test", and 1 more)`)
  })

  test('nor does its applicability take its place', async () => {
    const rows = headed(
      (name) => name,
      BODY.map((row) => row.with(2, 'poor')),
    )
    expect(lettersOf(await readingOf(rows))).toEqual(TRUTH.map((letters) => `${letters[0]}M${letters.slice(2)}`))
  })

  test('or with no column', async () => {
    const reading = await readingOf(withIndexTest().map((row) => row.toSpliced(2, 1)))
    expect(logged(reading, 'domain-not-found').message).toContain('"Index test"')
  })
})

test.each(['D1,D2,D3,D4,A1,A2,A3', 'Q1,Q2,Q3,Q4,A1,A2,A3'])(
  'under %s, what may be applicability is named',
  async (header) => {
    const reading = await readingOf([['Study', ...header.split(',')], ...BODY])
    expect(logged(reading, 'further-domain').message).toContain('"A1", "A2" and "A3"')
  },
)

test('without a consensus the worst stands, and a warning names the disagreement', async () => {
  const reading = await readingOf(
    'Study,Reviewer,Blinding,Funding\nAmber 2001,Ann,Low,Low\n,Bo,High,\nBirch 2003,Ann,Low,Low',
  )
  expect(reading.quality.rows[0].judgements).toEqual(['high', 'low'])
  expect(logged(reading, 'judged-twice').message).toMatch(/for "Amber 2001: Blinding"\.$/)
})

test('a test takes the longest group whose words are in its name', async () => {
  const tests = ['CT, arterial', 'PET-CT', 'Ultrasound']
  const counts = joined(
    [['Study', 'Test', 'TP', 'FP', 'FN', 'TN'], ...tests.map((name) => ['Amber 2001', name, 9, 2, 3, 20])],
    ';',
  )
  const reading = await readingOf(
    'Study,Index test (CT),Index test (PET/CT),Flow and timing\nAmber 2001,Low,High,Low',
    counts,
  )
  expect(reading.quality.rows.map(({ judgements }) => judgements.join())).toEqual([
    'low,low',
    'high,low',
    'missing,low',
  ])
  expect(logged(reading, 'unmatched-test').message).toContain('"Ultrasound"')
})

describe('names', () => {
  test.each([
    ['García et al. (2021)', 'Garcia_2021'],
    ['Alder 201123', 'Alder 2011'],
    ['Alder et al., 2011 [23]', 'Alder2011'],
    ['#12 - Sørensen JK, 2011', 'Sorensen 2011'],
    ['van der Berg & Li 2011', 'Van der Berg 2011'],
    ['Alder et al.²³', 'Alder 2011'],
    ['Alder 11', 'Alder 2011'],
    ['Alder 2011', 'Alder'],
  ])('%j is %j', (name, study) => {
    expect([...matchNames([name, 'Zed 1999'], ['Yew 2011', study])]).toEqual([[name, study]])
  })

  test.each([
    [['Alder 2012'], ['Alder 2011']],
    [['Alder 98'], ['Alder 2011']],
    [['Alder'], ['Alder 2011', 'Alder 2015']],
    [['Alder 2011', 'Alder 2015'], ['Alder']],
    [['Alder 2011'], ['Alder 2011a', 'Alder 2011b']],
    [['Alder 2011b'], ['Alder 2011a']],
    [['Wang L 2011'], ['Wang J 2011']],
    [['Study 12'], ['Study 40']],
  ])('%j is not guessed to be among %j', (names, studies) => expect(matchNames(names, studies).size).toBe(0))
})

test('what the author changes is what is used', async () => {
  const { records } = await tableOf(COUNTS)
  const text = 'Study,Blinding,Were all analysed?\nAmbre 2001,Low,Yes\nBirch 2003,High,No\nCedar 2007,Low,Yes'
  const file = readJudgementFile(await readDataBytes(Buffer.from(text), 'q'))
  const names = proposedStudies(file, STUDIES)
  expect([...names.values()]).toEqual([[], ['Birch 2003'], ['Cedar 2007']])
  expect(file.columns.map(({ domain }) => domain)).toEqual([{ name: 'Blinding', kind: 'bias' }, null])

  Object.assign(file.columns[0], { domain: { name: 'Index test', kind: 'applicability' } })
  Object.assign(file.columns[1], { domain: { name: 'Flow and timing', kind: 'bias' }, scale: 'yes-is-low' })
  const { assessment } = confirmedAssessment(
    file,
    names.set('Ambre 2001', ['Amber 2001']).set('Cedar 2007', []),
    records,
  )
  const { domains, rows } = matchAssessment(assessment, records)
  expect(domains.map(domainLabel)).toEqual(['Applicability: Index test', 'Risk of bias: Flow and timing'])
  expect(rows.map(({ judgements }) => judgements.join())).toEqual(['low,low', 'high,high', 'missing,missing'])
})

const PACKAGE = '../shared/data/files/revman-web-CD015415.zip'

test.skipIf(!existsSync(PACKAGE))("a RevMan Web package's judgements", async () => {
  const dataSet = await readDataFile(PACKAGE)
  const table = requireTable(dataSet)
  const { quality, log } = readQuality(table)
  const file = readJudgementFile(dataSet)
  const names = proposedStudies(
    file,
    table.records.map(({ study }) => study),
  )
  expect(matchAssessment(confirmedAssessment(file, names, table.records).assessment, table.records)).toEqual(quality)
  expect(quality.domains).toEqual(TOOLS['QUADAS-2'])
  expect(log).toEqual([])
  const rows = quality.rows.filter(({ test }) => test === 'LSM by VCTE (CSPH) "any cut-off"')
  const lowIn = (...domains) => rows.filter(({ judgements }) => domains.every((at) => judgements[at] === 'low')).length
  expect([rows.length, lowIn(0, 1, 2, 3), lowIn(1)]).toEqual([29, 3, 4])
})
