/** Widths of text without a canvas, so that a figure or table knows its size before it is drawn. */

/** In pixels: just over 7 points, the least that journals print. */
export const SMALL_FONT_SIZE = 9.5

/** Of the characters 32 to 126 in Liberation Sans and Arial, in hundredths of the font size. */
const ASCII_WIDTHS = [
  28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56, 28, 28, 58,
  58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67, 61, 72, 67, 94, 67, 67,
  61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50,
  72, 50, 50, 50, 33, 26, 33, 58,
]
const BOLD_FACTOR = 1.09

function characterWidth(character: string): number {
  const code = character.codePointAt(0) ?? 0
  const isIdeograph = code >= 0x2e80 || character === '…' || character === '—'
  return ASCII_WIDTHS[code - 32] ?? (isIdeograph ? 100 : 64)
}

export function textWidth(text: string, size: number, bold = false): number {
  let width = 0
  for (const character of text) width += characterWidth(character)
  return (width / 100) * size * (bold ? BOLD_FACTOR : 1)
}
