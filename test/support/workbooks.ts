import * as XLSX from 'xlsx'

/** `sheets` has each sheet's rows by its name; `change` may alter the sheets before they are written. */
export function workbook(sheets, bookType = 'xlsx', change = () => {}) {
  const book = XLSX.utils.book_new()
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name)
  change(book.Sheets)
  return Buffer.from(XLSX.write(book, { type: 'buffer', bookType, compression: true }))
}
