import type { WorkBook } from 'xlsx'
import { type OnCell, runsFrom } from './look.ts'

/** What xlsx keeps of an .xlsb file without declaring it. */
interface Fonts {
  Styles?: { Fonts?: { strike?: number; vertAlign?: string }[] }
}

/** Of an .xlsb file, xlsx gives the fonts within a text, but not the style of a whole cell. */
export function readXlsbFormatting(book: WorkBook & Fonts, onCell: OnCell): void {
  const fonts = book.Styles?.Fonts ?? []
  const looks = fonts.map(({ strike, vertAlign }) => ({ struck: Boolean(strike), raised: vertAlign === 'superscript' }))
  for (const sheet of book.SheetNames) {
    book.Sheets[sheet]['!data']?.forEach((cells, row) =>
      cells.forEach(({ v: value, r: starts }, column) => {
        if (!Array.isArray(starts)) return
        const fontStarts = starts.map(({ ich, ifnt }) => ({ at: ich, look: looks[ifnt] }))
        onCell({ sheet, row, column, look: {}, runs: runsFrom(String(value), fontStarts) })
      }),
    )
  }
}
