/** Names one 2x2 table of a sheet: a row can hold several tests. */
export function rowKey({ row, test }: { row: number; test: string | null }): string {
  return `${row} ${test}`
}
