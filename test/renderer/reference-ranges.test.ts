import { expect, it } from 'vitest'
import { endsOf, faultOf, withEnds } from '../../src/renderer/wizard/questions/reference-ranges.ts'

it('turns percentages into ranges and back, one type at a time', () => {
  const items = withEnds(['0.8,0.95', 'A=B=0.9'], 'a=b', ['57', '72,5 %'])
  expect(items).toEqual(['0.8,0.95', 'a=b=0.57,0.725'])
  expect([endsOf(items, 'A=B'), endsOf(items, ''), endsOf(items, 'C')]).toEqual([
    ['57', '72.5'],
    ['80', '95'],
    ['', ''],
  ])
  expect(withEnds(items, '', ['', '90'])).toEqual(['a=b=0.57,0.725', '0.9'])
  expect(withEnds(items, '', ['', ''])).toEqual(['a=b=0.57,0.725'])
})

it('does not take a proportion for a percentage', () => {
  expect(faultOf(['0.9', ''])).toMatch(/percentage/)
  expect(faultOf(['90', '100'])).toBeNull()
})
