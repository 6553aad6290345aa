import { expect, sharedFile, test } from '../support/test.ts'

test('a RevMan Web package gives its 49 results in one click, and the slip in its tenth is pointed out', async ({
  user,
}) => {
  test.setTimeout(240_000)
  await user.openData(sharedFile('files/revman-web-CD015415.zip'))
  await user.button("Fit the review's analyses").click()
  await expect(user.main.getByText('49 analyses · up to date')).toBeVisible({ timeout: 180_000 })
  const names = user.results.getByRole('rowheader').getByRole('button')
  await expect(names).toHaveCount(49)
  const tenth = user.results.getByRole('rowgroup').filter({ has: user.button(await names.nth(9).innerText()) })
  await user.button('Show where').click()
  await expect(tenth).toContainText(/differ from our fit\. The likeliest cause: .* in RevMan and .* here/)
  await expect(user.main).not.toContainText(/wrong/i)
})
