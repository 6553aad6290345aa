/** The arrow keys, among a list's buttons of the class `open`. */
export function moveFocus(event: KeyboardEvent, by: 1 | -1): void {
  const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('.open')]
  const at = items.indexOf(event.target as HTMLElement)
  if (at < 0) return
  event.preventDefault()
  items[at + by]?.focus()
}
