import { unzipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { wordsKey } from '../../src/analysis/answer/author-input.ts'
import { withGrades } from '../../src/analysis/answer/judgements.ts'
import { OPTION_NAMES } from '../../src/analysis/options/options.ts'
import { buildDocument } from '../../src/analysis/reports/report.ts'
import { choicesFor } from '../../src/analysis/reports/review/choices.ts'
import { manuscriptOf, reviewDocument, supplementOf } from '../../src/analysis/reports/review/document.ts'
import { entriesOf, publicReview } from '../../src/analysis/reports/review/entries.ts'
import { flowOf } from '../../src/document/node/flow.ts'
import { listingText } from '../../src/document/node/listing.ts'
import { layOut } from '../../src/document/node/table-layout.ts'
import { reportBytes } from '../../src/document/node/writers.ts'
import { elementsOf, named } from '../document/node/xml.ts'
import { graded } from '../support/judged.ts'
import { analysesOf, MARKERS, MARKERS_PLAN } from '../support/plans.ts'
import { SCENARIOS } from '../support/report-runs.ts'

const PLAN = `${MARKERS_PLAN.trimEnd()}
Marker A by setting,,,Test=Marker A,,Setting,,,b
A against B in children,,,Test=Marker A|Marker B; Population=Children,,Test,,,b
Marker C in children,,,Test=Marker C; Population=Children,,,,,`
const analyses = analysesOf(PLAN)
const answers = publicReview(analyses.flatMap(entriesOf), []).analyses
const answerOf = (name) => answers.find((each) => each.name === name).answer

const flat = (text) => text.replace(/\s+/g, ' ')
const textOf = (review) => flat(listingText(manuscriptOf(reviewDocument(review))))
const tablesIn = (review) =>
  reviewDocument(review).sections.flatMap(({ blocks }) => blocks.filter(({ kind }) => kind === 'table'))
const cellsOf = (review, caption) =>
  tablesIn(review)
    .find((table) => caption.test(table.caption))
    .rows.map(({ cells }) => cells)
const percents = ({ estimate, lower, upper }) => {
  const [first, ...limits] = [estimate, lower, upper].map((value) => (100 * value).toFixed(1).replace('-', '−'))
  return lower === null ? first : `${first} (${limits.join(' to ')})`
}

test("the Word file has each analysis's answer under its own name", async () => {
  const document = manuscriptOf(reviewDocument({ analyses, keyAnalyses: [] }))
  const body = elementsOf(unzipSync(await reportBytes(document, 'docx'))['word/document.xml'])
  // Without the raised letters of the footnotes.
  const plain = (cell) =>
    named(cell.inside, 'w:r').flatMap(({ inside, text }) => (named(inside, 'w:vertAlign').length > 0 ? [] : text))
  const rows = named(body, 'w:tr').map(({ inside }) => named(inside, 'w:tc').map((cell) => flat(plain(cell).join(''))))
  const under = (name, count) =>
    rows
      .slice(rows.findIndex(([first]) => first === name))
      .slice(Number(count > 1))
      .slice(0, count)
  const names = [
    'Marker A, in adults, at 10 U/mL',
    'Marker B, in adults, at 1.5 U/mL',
    'Marker A, in children, at 10 U/mL',
    'Marker B, in children, at 3 U/mL',
    'Marker C, in adults, at 7 U/mL',
  ]
  const withResults = answers.filter(({ answer }) => answer)
  expect(withResults).toHaveLength(11)
  withResults.forEach(({ name, answer: { summaries } }, at) => {
    expect(
      under(names[at] ?? name, summaries.length).map(([first, ...cells]) => [
        summaries.length > 1 && first,
        ...cells.map((cell) => cell.replace(/[†‡]/, '')),
      ]),
    ).toEqual(
      summaries.map(({ label, studies, participants, diseased, sensitivity, specificity }) => [
        summaries.length > 1 && label,
        String(studies),
        `${participants.toLocaleString('en')} (${diseased.toLocaleString('en')})`,
        percents(sensitivity),
        percents(specificity),
      ]),
    )
  })
  expect(under('Marker C in children', 1)).toEqual([['Marker C in children', '0', '0', 'No studies', '']])
})

describe('the manuscript', () => {
  const text = textOf({ analyses })
  const [body, notes] = text.split('Notes for the authors')

  test('has its parts in order, and refers to every table and figure', () => {
    const { sections } = reviewDocument({ analyses })
    expect([...new Set(sections.filter(({ inSupplement }) => !inSupplement).map(({ heading }) => heading))]).toEqual([
      ...[
        'Summary of findings',
        'Included studies',
        'Results',
        'Comparisons of tests',
        'Investigations of heterogeneity',
      ],
      ...['Sensitivity analyses', 'Findings', 'Methods', 'References'],
    ])
    const numbered = new Set(body.match(/(Table|Figure) \d+(?=\. )/g))
    expect(numbered.size).toBeGreaterThan(15)
    for (const name of numbered) expect(body.split(new RegExp(`${name}\\b`)).length, name).toBeGreaterThan(2)
  })

  test('keeps advice in the notes, arithmetic in the methods, and options out', () => {
    expect(body).not.toMatch(/can be used|with care|\b(you|your|should be)\b/i)
    expect(notes).toMatch(/Use the summary with care/)
    expect(body.split('Methods =')[0] + notes).not.toMatch(/quadrature|depended on an approximation/)
    const ordinary =
      /^(test|threshold|method|limits|only|reference|report|positive|prevalence|quality|covariate|commonest|paper|tables|tp|fp|fn|tn|seed|subject)$/
    expect(OPTION_NAMES.filter((name) => !ordinary.test(name) && new RegExp(`\\b${name}\\b`).test(text))).toEqual([])
  })

  test('says each method once, and cites in order', () => {
    const sentences = body
      .split('Methods =')[1]
      .split('References =')[0]
      .split(/(?<=\.) /)
    expect(new Set(sentences).size).toBe(sentences.length)
    const cited = [...new Set(body.match(/(?<=\[[\d, ]*)\d+(?=[\d, ]*\])/g))].map(Number)
    expect(cited).toEqual(cited.map((_, at) => at + 1))
  })

  test("comparisons and subgroups give the answer's own differences", () => {
    const [contrast] = answerOf('A against B in adults').contrasts
    expect(cellsOf({ analyses }, /^Differences/)[1]).toEqual([
      ...['Marker B minus Marker A', '16', '7'],
      ...[percents(contrast.sensitivityDifference), percents(contrast.specificityDifference)],
    ])
    const { summaries, contrasts } = answerOf('Marker A by setting')
    expect(
      cellsOf({ analyses }, /subgroups/)
        .slice(1)
        .map((cells) => cells.slice(0, 4)),
    ).toEqual([
      ['Hospital', String(summaries[0].studies), percents(summaries[0].sensitivity), 'Reference'],
      [
        'Primary care',
        String(summaries[1].studies),
        percents(summaries[1].sensitivity),
        percents(contrasts[0].sensitivityDifference),
      ],
    ])
  })

  test('compared tests stand side by side, with how many test positive and how many are tested to find a case', () => {
    const run = { ...analyses[7].run, options: { ...analyses[7].run.options, prevalence: [0.2] } }
    const rows = Object.fromEntries(
      cellsOf({ analyses: [{ ...analyses[7], run }] }, /^Summary of findings/).map(([label, ...cells]) => [
        label,
        cells.map(parseFloat),
      ]),
    )
    const { summaries, contrasts } = answerOf('A against B in adults')
    summaries.forEach(({ sensitivity: { estimate: se }, specificity: { estimate: sp } }, at) => {
      expect(rows['True positives'][at]).toBe(Math.round(200 * se))
      expect(rows['Test positive'][at]).toBe(Math.round(200 * se + 800 * (1 - sp)))
      expect(rows['Number needed to test to find one case'][at]).toBeCloseTo(1 / (0.2 * se), 1)
    })
    expect(rows['False negatives'][2]).toBe(Math.round(-200 * contrasts[0].sensitivityDifference.estimate))
  })

  test.each(['A', 'B', 'C'])('the difference is of the two tests shown, where %s has no specificity', (lacking) => {
    const lines = Object.entries({ A: 40, B: 20, C: 48 }).flatMap(([name, tp]) =>
      [0, 1, 2].map(
        (at) => `${name}${at},${name},${tp - at},${50 - tp + at},${name === lacking ? ',' : `${10 + at},90`}`,
      ),
    )
    const data = ['Study,Test,TP,FN,FP,TN', ...lines].join('\n')
    const own = analysesOf('Analysis,covariate\nAll,Test', { data, defaults: {} })
    const found = cellsOf({ analyses: own }, /^Summary of findings/).find(([label]) => label === 'True positives')
    const [first, second, difference] = found.slice(1).map((cell) => parseFloat(cell.replace('−', '-')))
    expect(Math.abs(second - first - difference)).toBeLessThan(4)
  })
})

describe("the author's choices", () => {
  const titles = (review, heading) =>
    reviewDocument(review)
      .sections.filter((each) => each.heading === heading)
      .map(({ title }) => title)

  test('the six largest analyses are key, until others are marked; the rest have their figures in the supplement', () => {
    expect(choicesFor({ analyses })).toMatchObject({
      keyAnalyses: [0, 1, 5, 7, 8, 9],
      characteristics: ['Population', 'Design', 'Setting'],
    })
    expect(titles({ analyses, keyAnalyses: [2] }, 'Findings')).toEqual(['Marker A, in children, at 10 U/mL'])
    expect(titles({ analyses, keyAnalyses: [2] }, 'The analyses')).toContain('Marker A, in adults, at 10 U/mL')
  })

  test('words replace a coded value everywhere, and change no number', () => {
    const data = MARKERS.replaceAll('Marker B', 'mk_b').replaceAll('Hospital', 'site_2').replace('Setting', 'site_cd')
    const coded = analysesOf(PLAN.replaceAll('Marker B', 'mk_b').replace(',Setting,', ',site_cd,'), { data })
    const words = {
      [wordsKey('mk_b', 'Test')]: 'Marker B',
      [wordsKey('site_2', 'site_cd')]: 'Ward',
      [wordsKey('site_cd')]: 'Setting',
    }
    const review = { analyses: coded, words, characteristics: ['site_cd'] }
    const document = reviewDocument(review)
    const whole =
      listingText(manuscriptOf(document)).split('Notes for the authors')[0] + listingText(supplementOf(document))
    expect(whole.match(/.{0,40}(mk_b|site_2|site_cd).{0,40}/g)).toBeNull()
    expect(cellsOf(review, /^Differences/)).toEqual(cellsOf({ analyses }, /^Differences/))
    expect(cellsOf(review, /^Characteristics/)[1]).toEqual(['Benoit 2006', 'Ward', '202', '64'])
  })

  test('two values that are given the same words stay apart', () => {
    const words = { [wordsKey('Marker A', 'Test')]: 'Marker', [wordsKey('Marker B', 'Test')]: 'Marker' }
    expect(cellsOf({ analyses, words }, /^Differences/)[1].slice(0, 3)).toEqual([
      'Marker (Marker B) minus Marker',
      '16',
      '7',
    ])
  })

  test('any analyses are drawn on one plot', () => {
    const figures = reviewDocument({ analyses, plots: [[0, 5]] }).sections.flatMap(({ blocks }) =>
      blocks.flatMap((block) => block.figures ?? []),
    )
    expect(figures.find(({ id }) => id === 'shared-sroc-plot-1').alt).toMatch(
      /Marker A, in adults, at 10 U\/mL.*Marker A, all thresholds/,
    )
  })

  test('a rating is printed with its reasons, and a reason for a domain that is not judged is in a note', () => {
    const grades = [
      ...graded('sensitivity', [1, 0, 0, 0, 0]),
      { outcome: 'specificity', domain: 'imprecision', steps: null, reason: 'Too wide' },
    ]
    const [body, notes] = textOf({
      analyses: [{ ...analyses[0], run: withGrades(analyses[0].run, grades) }, analyses[1]],
    }).split('Notes for the authors')
    expect(body).toMatch(/moderate certainty.*Down one step for risk of bias: Why sensitivity 0\./)
    expect(body).not.toContain('Too wide')
    expect(notes).toMatch(
      /imprecision of specificity.* is not printed, because that domain is not yet judged: “Too wide”/,
    )
  })

  test("the supplement's data tell a study's results apart", () => {
    const data = `${MARKERS.trimEnd()}\nDahl 2008,Marker C,Adults,9 U/mL,Cohort,Hospital,50,6,40,215,Low,Low,Low,Low`
    expect(
      cellsOf({ analyses: analysesOf('Analysis,For each,test\nC,Threshold,Marker C', { data }) }, /^The 2×2/),
    ).toEqual([
      ['Dahl 2008, 7 U/mL', '63', '12', '27', '209'],
      ['Dahl 2008, 9 U/mL', '50', '6', '40', '215'],
    ])
  })

  test('only a declared sensitivity analysis is reported as one', () => {
    const undeclared = analysesOf('Analysis,test,exclude\nA,Marker A,\nFewer,Marker A,Adler 2005')
    expect(textOf({ analyses: undeclared })).toMatch(
      /^(?!.*Sensitivity analyses).*Fewer \(Marker A, without Adler 2005\)/,
    )
  })
})

describe('what an editor would change', () => {
  const renamed = (a, b) => (text) => text.replaceAll('Marker A', a).replaceAll('Marker B', b)
  const tableOf = (review, caption) => tablesIn(review).find((table) => caption.test(table.caption))

  test("a test's name is not repeated for the sake of one word", () => {
    const data = renamed('LSM and SSM combination by VCTE', 'Marker B')(MARKERS)
    const own = analysesOf('Analysis,test\nLSM and SSM by VCTE,LSM and SSM combination by VCTE\nMine,Marker B', {
      data,
    })
    expect(cellsOf({ analyses: own }, /^Summary sensitivity/).map(([name]) => name)).toEqual([
      'LSM and SSM combination by VCTE',
      'Mine (Marker B)',
    ])
  })

  test('in the summary of findings a test has its name in bold, its accuracy below, and prevalences alike', () => {
    const [name, accuracy, ...rest] = layOut(tableOf({ analyses }, /^Summary of findings$/)).rows.filter(
      ({ isHeader }) => !isHeader,
    )
    expect(name).toMatchObject({ bold: true, cells: [{ text: 'Marker A, in adults, at 10 U/mL' }] })
    expect(accuracy).toMatchObject({
      bold: false,
      cells: [{ text: expect.stringMatching(/^Sensitivity .* participants$/) }],
    })
    for (const { cells } of rest.filter(({ cells }) => cells.length > 1)) expect(cells[0].text).toMatch(/^\d+\.\d+%$/)
  })

  test('counts stand to the right, and no footnote is left alone on a page', () => {
    expect(tableOf({ analyses }, /^Characteristics/).columns.at(-1).align).toBe('right')
    const flow = flowOf(reviewDocument({ analyses }))
    const isNote = (item) => item?.style === 'TableNote'
    flow.forEach((item, at) => isNote(item) && expect(item.keepNext).toBe(isNote(flow[at + 1])))
  })

  test('a Bayesian difference is said to be no subtraction of the estimates', () => {
    const plan = 'Analysis,covariate,only,method\nA,Setting,Test=Marker A,b'
    const notesOf = (limits) =>
      tableOf({ analyses: analysesOf(plan, { defaults: { limits } }) }, /subgroups/).notes.join(' ')
    expect(notesOf('bayes')).toContain('need not equal one estimate minus the other')
    expect(notesOf('standard')).not.toContain('need not equal')
  })
})

test.each(Object.keys(SCENARIOS))("one analysis's report is such a manuscript: %s", (name) => {
  const run = SCENARIOS[name]()
  const document = buildDocument({ ...run, options: { ...run.options, report: 'review' } })
  const [body] = flat(listingText(manuscriptOf(document))).split('Notes for the authors')
  expect(body).toMatch(/Included studies =+ The analys.s included \d/)
  expect(body + listingText(supplementOf(document))).not.toMatch(/NaN|undefined|\bnull\b|can be used|\.\./)
  const tables = document.sections.flatMap(({ blocks, inSupplement }) =>
    blocks.filter(({ kind }) => kind === 'table' && !inSupplement),
  )
  expect(tables.filter(({ rows }) => rows.length < 2).map(({ caption }) => caption)).toEqual([])
})
