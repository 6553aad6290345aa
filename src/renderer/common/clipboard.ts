import { type Grid, gridHtml, gridText } from './grid-text.ts'
import { say } from './messages.ts'

export async function copyText(text: string, what: string): Promise<void> {
  await navigator.clipboard.writeText(text)
  say(`Copied ${what}`)
}

/** Word and Excel take the HTML, and so paste a real table. */
export async function copyGrid(grid: Grid): Promise<void> {
  const item = new ClipboardItem({
    'text/html': new Blob([gridHtml(grid)], { type: 'text/html' }),
    'text/plain': new Blob([gridText(grid)], { type: 'text/plain' }),
  })
  await navigator.clipboard.write([item])
  say('Copied the table. Paste it into Word or Excel.')
}
