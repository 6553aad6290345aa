/** One run of all the data's tests, which opens at their overview. */
export async function runOverview(user) {
  await user.tab('Question')
  await user.select('Which test?', 'All tests in one overview')
  await user.run()
}
