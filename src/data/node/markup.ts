import { warning } from '../../common/log.ts'
import { checkPosition } from '../size.ts'
import type { Decoded } from './decode.ts'
import { type Content, unsupportedFile } from './formats.ts'
import { reviewAssessment } from './review-quality.ts'
import { readReview, type Review } from './review.ts'
import { rm5Analysis } from './revman-analyses.ts'
import { checkSheetXml } from './workbook-limits.ts'

/** A review's counts as one table, laid out as RevMan's own export is. */
function reviewContent(review: Review): Content {
  const rows = review.tests.flatMap((test) =>
    test.entries.map(({ study, year, counts }) => [test.name, study, ...counts, year]),
  )
  checkPosition(review.name, rows.length + 1, 1)
  const cells = [['Test', 'Study ID', 'TP', 'FP', 'FN', 'TN', 'Year of study'], ...rows]
  const unread = warning(
    'covariates-not-read',
    'The review has covariates, which were not read.',
    'To use them, export the data from RevMan as CSV (File > Export > Data and analyses) with the covariates ticked, and open that.',
  )
  const { assessment, log } = reviewAssessment(review)
  return {
    kind: 'rm5',
    sheets: [{ name: 'Data and analyses', cells }],
    decimalMark: '.',
    ...(assessment && { assessment }),
    revMan: {
      analyses: review.analyses.map((each) => rm5Analysis(review, each)),
      tests: review.tests.map((test) => test.name),
    },
    log: review.hasCovariates ? [unread, ...log] : log,
  }
}

/** XML or HTML: a RevMan 5 review, or one of the text forms in which programs save "Excel" files. */
export async function readMarkup(bytes: Buffer, { text, log }: Decoded, name: string): Promise<Content> {
  if (text.includes('<COCHRANE_REVIEW')) return reviewContent(readReview(bytes, name))
  if (!/<(\w+:)?table[\s>]/i.test(text)) {
    throw unsupportedFile(
      name,
      'is XML or a web page, but not a RevMan 5 review, and has no table. Open a CSV file, a workbook or a .rm5 file.',
    )
  }
  checkSheetXml(text, name)
  return (await import('./workbook.ts')).readTextWorkbook({ text, log }, name)
}
