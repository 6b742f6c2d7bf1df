import { afterEach, beforeEach, expect, vi } from 'vitest'

/** What three and fiber say of each other, and of a GPU that is software or a mock. */
const NOT_OURS =
  /THREE\.Clock|Multiple instances of Three|WebGLRenderer: .* extension not supported|GPU stall/

/** React 18 also logs each error that it throws. */
const RETHROWN = /^The above error occurred in/

// Anything on the console fails the test, unless the test takes it with `mockClear`.
beforeEach(() => {
  for (const level of ['error', 'warn']) vi.spyOn(console, level).mockImplementation(() => {})
})

afterEach(() => {
  const said = [...console.error.mock.calls, ...console.warn.mock.calls].map((args) =>
    args.join(' '),
  )
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
  const ours = said.filter((text) => !NOT_OURS.test(text) && !RETHROWN.test(text))
  expect(ours, ours[0]).toEqual([])
})
