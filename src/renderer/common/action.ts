export interface Action {
  label: string
  icon?: string
  disabled?: boolean
  /** In a menu, a line is drawn above it. */
  startsGroup?: boolean
  run: () => unknown
}
