import { playwright } from '@vitest/browser-playwright'
import { launchOptions } from './chromium.mjs'

const WINDOW = { width: 1920, height: 1080 }

/** Real mouse input, in the coordinates of the test's page. */
async function mouse({ page }, action, ...args) {
  await page.mouse[action](...args)
}

/** The test projects. Apart from the build's configuration, which must load without a browser. */
export async function projects() {
  return [
    {
      extends: true,
      ssr: { resolve: { mainFields: ['module', 'main'] } },
      test: {
        name: 'node',
        include: ['test/{node,soak}/**/*.test.{js,jsx}'],
        setupFiles: ['test/support/setup.js'],
        server: { deps: { inline: [/@react-three\//] } },
        testTimeout: 120_000,
      },
    },
    {
      extends: true,
      optimizeDeps: {
        entries: ['test/browser/**/*.jsx', 'stories/**/*.tsx', '.storybook/preview.tsx'],
      },
      test: {
        name: 'browser',
        include: ['test/browser/**/*.test.jsx'],
        setupFiles: ['test/support/setup.js'],
        testTimeout: 120_000,
        fileParallelism: false,
        sequence: { groupOrder: 1 },
        browser: {
          enabled: true,
          headless: true,
          screenshotFailures: false,
          viewport: WINDOW,
          provider: playwright({
            launchOptions: await launchOptions(),
            contextOptions: { viewport: WINDOW },
          }),
          instances: [{ browser: 'chromium' }],
          commands: { mouse },
        },
      },
    },
  ]
}
