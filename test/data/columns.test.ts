import { describe, expect, test } from 'vitest'
import { inspect } from '../../src/data/inspection.ts'
import { CLEAN, joined, linesOf, logged, read, readingOf, ROWS, tableOf } from '../support/studies.ts'

const under = (header) => joined([header.split('|'), ...ROWS.slice(1)], ';')

describe('the counts', () => {
  test.each([
    'study_id|tp|fp|fn|tn',
    'Study|True Positive (TP)|False-positives|false_negative|TrueNegatives',
    'Study|TP (n)|FP, n|No. of FN|# TN',
    'Study|n_tp|nFP|FNs|T.N.',
    'Study|True +|False +ve|False -|True –ve',
    'Study|a (TP)|b (FP)|c (FN)|d (TN)',
    'Study|TP n (%)|FP n (%)|FN n (%)|TN n (%)',
    'Study|tpos|fpos|fneg|tneg',
    'Estudio|VP|FP|FN|VN',
    'Étude|Vrais positifs|Faux positifs|Faux négatifs|Vrais négatifs',
    'Studie|richtig positiv|falsch positiv|falsch negativ|richtig negativ',
    'Studio|Veri positivi|Falsi positivi|Falsi negativi|Veri negativi',
    'Estudo|Verdadeiros positivos|Falsos positivos|Falsos negativos|Verdadeiros negativos',
    'Studie|terecht positief|fout-positief|fout-negatief|terecht negatief',
    'Автор|Истинноположительные|Ложноположительные|Ложноотрицательные|Истинно отрицательные',
    '研究|真陽性|偽陽性|偽陰性|真陰性',
    '연구|진양성|위양성|위음성|진음성',
    '研究|真阳性|假阳性|假阴性|真阴性',
  ])('are found under %s', async (header) => expect(await read(under(header))).toEqual(CLEAN))

  test('go by name, in any order', async () => {
    expect(await read(joined(ROWS.map((row) => row.toReversed())))).toEqual(CLEAN)
  })

  test('are not rates or formulas that mention them', async () => {
    const text = 'Study;TP rate;TP %;Sens (TP/(TP+FN));TP+FP;TP;FP;FN;TN\nA;0.8;80;0.8;9;8;1;2;7'
    expect(await read(text)).toEqual(['A 8 1 2 7'])
  })

  test.each([
    ['Study,TP,cases,TN,controls\nA,8,10,7,8'],
    ['Study,TP,Dis,TN,NonDis\nA,8,10,7,8'],
    ['Study,TP,Diseased (n),FP,Non-diseased (n)\nA,8,10,1,8'],
    ['Study,FN,With disease,FP,No disease\nA,2,10,1,8'],
    ['Study,TP,TP+FN,TN,FP+TN\nA,8,10,7,8'],
    ['Study,TP,D+,TN,D-\nA,8,10,7,8'],
    ['Study,TP,Total cases,TN,Total controls\nA,8,10,7,8'],
    ['Study,tp,n1,fp,n2\nA,8,10,1,8'],
  ])('follow from group sizes in %j', async (text) => expect(await read(text)).toEqual(['A 8 1 2 7']))

  test('draw a warning when the sizes are only called n1 and n2', async () => {
    expect(logged(await tableOf('Study,tp,n1,fp,n2\nA,8,10,1,8'), 'count-columns').level).toBe('warning')
  })

  test('cannot exceed their group', async () => {
    expect(await read('Study,TP,cases,TN,controls\nA,11,10,7,8')).toEqual(['A 11 1 - 7 bad:10'])
  })

  test("are the user's when named, even where the headers say otherwise", async () => {
    expect(await read('Study,TP,FP,FN,TN\nA,1,2,3,4', { fp: 'fn', fn: '3' })).toEqual(['A 1 3 2 4'])
    expect(await read('Study,TP,FP,FN,TN,All ill\nA,1,2,3,4,9', { diseased: 'all_ill' })).toEqual(['A 1 2 8 4'])
  })

  test("are checked against the file's own sensitivity", async () => {
    const table = await tableOf('Study,TP,FP,FN,TN,Sensitivity\nA,8,2,8,20,80%\nB,8,1,2,7,0.8')
    expect(logged(inspect(table), 'counts-disagree').message).toMatch(/for A \(row 2\)\./)
  })
})

describe('doubt about the counts', () => {
  test.each([
    ['1,2,3,4\n5,6,7,8', {}, 'no-header', /header.*--tp, --fp, --fn and --tn/],
    ['Study,a,b,c,d\nA,1,2,3,4', {}, 'missing-column', /--tp, --fp, --fn and --tn/],
    ['Study,TP,FP,TN,Age\nA,1,2,3,9', {}, 'missing-column', /with --fn\./],
    ['Study,TP,FP,FN,TN,TP\nA,1,2,3,4,5', {}, 'ambiguous-columns', /--tp 2/],
    ['Study,TP,FP,FN,TN,TP,FP,FN,TN\nA,1,2,3,4,5,6,7,8', {}, 'ambiguous-columns', /--tp 2 --fn 4/],
    ['Study,TP,FP,FN,TN,TP adj,FP adj,FN adj,TN adj\nA,1,2,3,4,5,6,7,8', {}, 'ambiguous-columns', /TP adj/],
    ['Study,,CT,,,,MRI,,\n,TP,FP,FN,TN,TP,FP,FN,TN\nA,1,2,3,4,5,6,7,8', {}, 'ambiguous-columns', /--tp 2 --fp 3/],
    ['Study,TP,FP,FN,TN\nA,1,2,3,4', { tp: 'tpp' }, 'no-such-column', /nearest is "TP"/],
    ['Study,TP,FP,FN,TN\nA,1,2,3,4', { subject: '9' }, 'no-such-column', /--subject/],
    ['Study,TP,FP,FN,TN\nA,1,2,3,4', { tp: '2', fp: 'TP' }, 'shared-column', /--tp and --fp/],
    ['Study,Sensitivity,Specificity\nA,0.8,0.9', {}, 'missing-column', /not enough/],
    ['Study,A,B\nTP,1,2\nFP,1,2\nFN,1,2\nTN,1,2', {}, 'missing-column', /transpose/],
    ['study,event.e,n.e,event.c,n.c\nA,1,20,3,40', {}, 'intervention-review', /intervention/],
    ['Study,TP,FP,FN,TN\n', {}, 'no-data', /no data/],
  ])('%j with %j is %s', async (text, options, code, message) => {
    await expect(tableOf(text, options)).rejects.toMatchObject({ code, message: expect.stringMatching(message) })
    expect((await readingOf(text, options)).doubt.question).not.toMatch(/--/)
  })

  test('offers choices that settle it', async () => {
    const text = 'Study,TP,FP,FN,TN,TP,FP,FN,TN\nA,1,2,3,4,5,6,7,8'
    const { choices } = (await readingOf(text)).doubt
    expect(await Promise.all(choices.map(({ options }) => read(text, options)))).toEqual([['A 1 2 3 4'], ['A 5 6 7 8']])
  })

  test('is settled by positions, and a first row of numbers is then data', async () => {
    const positions = { tp: '2', fp: '3', fn: '4', tn: '5' }
    expect((await readingOf(joined(ROWS.slice(1)))).columns).toEqual([1, 2, 3, 4, 5].map((n) => `Column ${n}`))
    expect(await read(joined(ROWS.slice(1)), positions)).toEqual(CLEAN)
    expect(await read(under('Paper|a|b|c|d'), positions)).toEqual(CLEAN)
    expect(await read(`My review\n${joined(ROWS.slice(1))}`, positions)).toEqual(CLEAN)
  })
})

describe('several tables on a row', () => {
  const both = ['A [CT] 1 2 3 4', 'A [MRI] 5 6 7 8', 'B [CT] 9 9 9 9']
  const rows = 'A,1,2,3,4,5,6,7,8\nB,9,9,9,9,,,,'
  test.each([
    `Study,TP_CT,FP_CT,FN_CT,TN_CT,TP_MRI,FP_MRI,FN_MRI,TN_MRI\n${rows}`,
    `Study,CT TP,CT FP,CT FN,CT TN,MRI TP,MRI FP,MRI FN,MRI TN\n${rows}`,
    `Study,CT,,,,MRI,,,\n,TP,FP,FN,TN,TP,FP,FN,TN\n${rows}`,
    'Study,test1,test2,tp1,fp1,fn1,tn1,tp2,fp2,tn2,fn2\nA,CT,MRI,1,2,3,4,5,6,8,7\nB,CT,,9,9,9,9,NA,NA,NA,NA',
    'Study,Test,TP,FP,FN,TN,Test,TP,FP,FN,TN\nA,CT,1,2,3,4,MRI,5,6,7,8\nB,CT,9,9,9,9,,,,,',
    'Study,cases,controls,TP CT,TN CT,TP MRI,TN MRI\nA,4,6,1,4,,\nA,12,14,,,5,8\nB,18,18,9,9,,',
  ])('are separate tests in %j', async (text) => expect(await read(text)).toEqual(both))

  test('become one when the user names a column of it', async () => {
    const text = 'Study,tp1,fp1,fn1,tn1,tp2,fp2,fn2,tn2\nA,1,2,3,4,5,6,7,8'
    expect(await read(text, { tp: 'tp2' })).toEqual(['A 5 6 7 8'])
  })

  test('are kept apart within each test', async () => {
    const text =
      'Study,Test,TP lesion,FP lesion,FN lesion,TN lesion,TP patient,FP patient,FN patient,TN patient\nA,CT,1,2,3,4,5,6,7,8'
    expect(await read(text)).toEqual(['A [CT (lesion)] 1 2 3 4', 'A [CT (patient)] 5 6 7 8'])
  })

  test('mark a bad cell in its own column of the sheet', async () => {
    const { records } = await tableOf('Study,tp1,fp1,fn1,tn1,tp2,fp2,fn2,tn2\nA,1,2,3,4,5,x,7,8')
    expect(records.map(({ badCells }) => badCells)).toMatchObject([[], [{ row: 2, column: 7, value: 'x' }]])
  })
})

describe('the study and the test', () => {
  const names = async (header, rows, options) => {
    const text = [`${header},TP,FP,FN,TN`, ...rows.map((row) => `${row},1,2,3,4`)].join('\n')
    return linesOf(await tableOf(text, options)).map((line) => line.replace(' 1 2 3 4', ''))
  }

  test.each([
    ['Author,Year', ['Li,2001', 'Li,2005', 'Na,NR'], ['Li 2001', 'Li 2005', 'Na']],
    ['Study,Year', ['Li 2001,2001', 'Wu 2005a,2005'], ['Li 2001', 'Wu 2005a']],
    ['"Author, year",Country', ['"Li, 2001",UK'], ['Li, 2001']],
    ['study_id,First author', ['1,Li', '2,Wu'], ['Li', 'Wu']],
    ['ID,Country', ['7,UK', '8,US'], ['7', '8']],
    ['Reference standard,Study design,Who', ['PCR,Cohort,Li 2001', 'Culture,RCT,Wu 2002'], ['Li 2001', 'Wu 2002']],
    ['Study,Reference', ['1,PCR', '2,PCR', '3,Culture', '4,PCR'], ['1', '2', '3', '4']],
    ['Author,Source', ['Li,Search 2020', 'Wu,Search 2020'], ['Li', 'Wu']],
    ['Who,Test', ['Li,CT', 'Li,MRI'], ['Li [CT]', 'Li [MRI]']],
    ['dt', ['CT', 'CT', 'CT', 'MRI'], ['Row 2', 'Row 3', 'Row 4', 'Row 5']],
    ['Study,Reference test,Index test', ['Li,PCR,LFT'], ['Li [LFT]']],
    ['Study,Modality', ['Li,CT', 'Wu,MRI'], ['Li', 'Wu']],
    ['Study,Modality', ['Li,CT', 'Li,MRI'], ['Li [CT]', 'Li [MRI]']],
    [
      'Study,Test',
      ["O'Neill,GM - 0.5", 'O’Neill,GM - 1', 'Li,GM – 0.5'],
      ["O'Neill [GM - 0.5]", "O'Neill [GM - 1]", 'Li [GM - 0.5]'],
    ],
  ])('under %s', async (header, rows, expected) => expect(await names(header, rows)).toEqual(expected))

  test('can be chosen, or switched off', async () => {
    const table = ['Author,Year,Test,Lab', ['Li,2001,CT,X']]
    expect(await names(...table, { yearcolumn: 'none', testcolumn: 'None' })).toEqual(['Li'])
    expect(await names(...table, { subject: 'lab', yearcolumn: 'Year', testcolumn: '1' })).toEqual(['X 2001 [Li]'])
  })
})
