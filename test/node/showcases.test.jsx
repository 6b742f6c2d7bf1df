import { auditLayout } from 'r3f-responsive/testing'
import { expect, it } from 'vitest'
import { SHOWCASES } from '../support/showcases.jsx'

it.each(SHOWCASES)('the %s showcase passes the audit as it is written', async (_, ui, options) => {
  // Vite gives the imported fonts URLs from the project's root.
  expect(await auditLayout(ui, { assets: '.', ...options })).toEqual([])
})
