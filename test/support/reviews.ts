import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

/** A real RevMan 5.3 review, which is not ours to keep: tests that need it skip when it is absent. */
export const SCHUETZ = fileURLToPath(new URL('../../../shared/data/files/schuetz-2010.rm5', import.meta.url))
export const hasSchuetz = existsSync(SCHUETZ)

const NAMES = ['Müller 2001', 'Birch &amp; Ash 2003', 'Cedar 2007', 'Dunlin 2009', 'Egret 2010', 'Finch 2012']
const COUNTS = {
  CT: ['20 5 4 60', '15 12 16 48', '61 9 3 77', '12 1 9 80', '40 22 2 31', '25 3 11 52'],
  MRI: ['14 15 10 50', '28 4 3 56', '34 30 30 56', '18 20 3 61'],
  US: ['9 9 9 9'],
}

function testXml([name, rows], index) {
  const entries = rows.map((row, study) => {
    const [tp, fp, fn, tn] = row.split(' ')
    return `<TEST_DATA_ENTRY FN="${fn}" FP="${fp}" STUDY_ID="STD-${study}" TN="${tn}" TP="${tp}"/>`
  })
  return [
    `<TEST ID="TST-00${index + 1}">`,
    `<NAME>${name}</NAME>`,
    '<TEST_DATA>',
    ...entries,
    '</TEST_DATA>',
    '</TEST>',
  ]
}

function analysisXml(number, name, tests, paired, ...data) {
  const start = `<ANALYSIS ID="ANL-00${number}" PAIRED_DATA_ONLY="${paired}" TESTS="${tests}">`
  return [start, `<NAME>${name}</NAME>`, ...data, '<SORT_ITEM SORT_BY="STUDY"/>', '</ANALYSIS>']
}

export const OLD_DATA =
  '<ANALYSIS_DATA CONFIDENCE_REGION="NO" MODEL="BIVARIATE" MODIFIED_BY="Zoë > MU_A=\'1\'" MU_A="4239.0" RHO_AB="0.3" STUDIES="6" TEST_ID="TST-001"/>'

/** A small review with made-up studies, laid out as RevMan 5.3 writes one. */
export function reviewXml({ encoding = 'ISO-8859-1', type = 'DIAGNOSTIC', covariates = '' } = {}) {
  return [
    `<?xml version="1.0" encoding="${encoding}" standalone="no"?>`,
    `<COCHRANE_REVIEW TYPE="${type}">`,
    '<!-- <ANALYSIS ID="ANL-001"> -->',
    ...NAMES.map((name, study) => `<STUDY ID="STD-${study}" NAME="${name}" YEAR="${name.slice(-4)}"/>`),
    '<ANALYSES_AND_DATA>',
    '<TESTS>',
    ...Object.entries(COUNTS).flatMap(testXml),
    '</TESTS>',
    `<COVARIATES>${covariates}</COVARIATES>`,
    '<ANALYSES>',
    ...analysisXml(1, 'CT alone', 'TST-001', 'NO', OLD_DATA),
    ...analysisXml(2, 'CT versus MRI', 'TST-001 TST-002', 'NO'),
    ...analysisXml(3, 'Paired', 'TST-001 TST-002', 'YES'),
    '</ANALYSES>',
    '</ANALYSES_AND_DATA>',
    '</COCHRANE_REVIEW>',
  ].join('\r\n')
}
