/** Made-up studies. */
export const ROWS = [
  ['Amber 2001', 20, 5, 4, 60],
  ['Birch 2003', 15, 2, 16, 48],
  ['Cedar 2007', 31, 19, 3, 77],
  ['Daisy 2008', 42, 3, 9, 110],
  ['Elder 2010', 18, 24, 12, 65],
  ['Fern 2012', 55, 12, 2, 140],
]
export const HEADER = ['Study', 'TP', 'FP', 'FN', 'TN']

export function delimited(rows, separator = ',') {
  return rows.map((row) => row.join(separator)).join('\n')
}

/** Studies that do not differ at all, so that the fit is on a boundary at 80% and 90%. */
export const ALIKE = [HEADER, ...ROWS.map(([study]) => [study, 40, 10, 10, 90])]

/** A test with a single study, and two more that share five. */
export const TESTS = [
  [...HEADER, 'Test'],
  [...ROWS[0], 'Biopsy'],
  ...ROWS.map((row) => [...row, 'CT']),
  ...ROWS.slice(1).map(([study, tp, fp, fn, tn]) => [study, tp, fp + 6, fn + 3, tn, 'MRI']),
]

/** `count` studies that vary as real ones do, the same each time. */
export function manyStudies(count) {
  const study = (_, index) => {
    const [diseased, healthy] = [30 + ((index * 7) % 50), 80 + ((index * 13) % 120)]
    const tp = Math.round(diseased * (0.78 + 0.19 * Math.sin(index * 1.7)))
    const tn = Math.round(healthy * (0.85 + 0.13 * Math.sin(index * 2.9 + 1)))
    return [`Study ${index + 1}`, tp, healthy - tn, diseased - tp, tn]
  }
  return [HEADER, ...Array.from({ length: count }, study)]
}

/** A RevMan 5 review of one test, whose analysis has a mistyped parameter. */
export const REVIEW = `<?xml version="1.0" encoding="ISO-8859-1" standalone="no"?>
<COCHRANE_REVIEW TYPE="DIAGNOSTIC">
<STUDIES_AND_REFERENCES><STUDIES><INCLUDED_STUDIES>
${ROWS.map(([name], id) => `<STUDY ID="STD-${id}" NAME="${name}"/>`).join('\n')}
</INCLUDED_STUDIES></STUDIES></STUDIES_AND_REFERENCES>
<ANALYSES_AND_DATA>
<TESTS><TEST ID="TST-001"><NAME>Ultrasound</NAME><TEST_DATA>
${ROWS.map(([, tp, fp, fn, tn], id) => `<TEST_DATA_ENTRY FN="${fn}" FP="${fp}" STUDY_ID="STD-${id}" TN="${tn}" TP="${tp}"/>`).join('\n')}
</TEST_DATA></TEST></TESTS>
<ANALYSES><ANALYSIS ID="ANL-001" PAIRED_DATA_ONLY="NO" TESTS="TST-001"><NAME>Main analysis</NAME>
<ANALYSIS_DATA MODEL="BIVARIATE" MU_A="4239.0" TEST_ID="TST-001"/>
</ANALYSIS></ANALYSES>
</ANALYSES_AND_DATA>
</COCHRANE_REVIEW>
`
