import { runOverview } from '../overview.ts'
import { expect, test } from '../support/test.ts'

for (const [scheme, width] of [
  ['light', 1024],
  ['dark', 1280],
]) {
  test(`every screen is accessible and fits the window in ${scheme}, ${width} wide`, async ({ user }) => {
    const { page } = user
    // The two themes differ in nothing else.
    const checkScreen = () => user.checkScreen({ onlyColours: scheme === 'dark' })
    await page.setViewportSize({ width, height: 720 })
    await page.emulateMedia({ colorScheme: scheme })
    await expect(page.locator('.v-application')).toHaveClass(new RegExp(`v-theme--${scheme}`))
    await checkScreen()

    const checkEachTab = async () => {
      for (const tab of await page.getByRole('tab').all()) {
        await expect(tab).toBeInViewport({ ratio: 0.95 })
        await tab.click()
        const folds = user.main.getByRole('heading').getByRole('button', { expanded: false })
        while ((await folds.count()) > 0) await folds.first().click()
        await checkScreen()
      }
    }
    await user.openExample()
    await checkEachTab()
    await user.run()
    await checkEachTab()
    await user.button('Export report').click()
    await checkScreen()
    await user.button('Cancel').click()

    await user.showData('galactomannan.csv')
    await expect(user.main).toContainText('20 studies')
    await user.pane('Log')
    await checkScreen()
    await user.button('New analysis').click()
    await runOverview(user)
    await expect(user.main).toContainText('Overview of the analyses')
    await user.button('More').click()
    await checkScreen()
    await page.keyboard.press('Escape')

    await user.reportReview()
    await expect(user.dialog).toContainText('Included studies')
    await checkScreen()
    await user.button('Cancel').click()
    await checkScreen()
  })
}
