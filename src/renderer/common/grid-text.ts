/** A table as it goes to the clipboard. */
export interface Grid {
  header: string[]
  rows: string[][]
  /** Footnotes go with it: they say which values are not to be relied on. */
  notes: string[]
}

const NUMBER = /^[+-]?[\d.,]+(e[+-]?\d+)?%?$/i

/** A spreadsheet would run text such as "=1+1" as a formula. An estimate with its limits may begin with a minus. */
function looksLikeFormula(cell: string): boolean {
  return /^[=+@-]./.test(cell) && !/^-[\d.]+( \([-\d., to]+\))?$/.test(cell) && !NUMBER.test(cell)
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
}

function cellHtml(tag: 'th' | 'td', cell: string): string {
  // Excel's own mark for a text cell, which also keeps "1-2" from becoming a date.
  const attribute = NUMBER.test(cell) ? 'align="right"' : `align="left" style="mso-number-format:'\\@'"`
  return `<${tag} ${attribute}>${escapeHtml(cell)}</${tag}>`
}

export function gridHtml({ header, rows, notes }: Grid): string {
  const line = (tag: 'th' | 'td', cells: string[]): string =>
    `<tr>${cells.map((cell) => cellHtml(tag, cell)).join('')}</tr>`
  const body = rows.map((row) => line('td', row)).join('')
  const footnotes = notes.map((note) => `<p>${escapeHtml(note)}</p>`).join('')
  return `<table border="1" cellspacing="0" cellpadding="4"><thead>${line('th', header)}</thead><tbody>${body}</tbody></table>${footnotes}`
}

export function gridText({ header, rows, notes }: Grid): string {
  const field = (cell: string): string => (looksLikeFormula(cell) ? "'" : '') + cell.replace(/[\t\r\n]+/g, ' ')
  return [header, ...rows, ...notes.map((note) => [note])].map((row) => row.map(field).join('\t')).join('\n')
}
