import { auditPage } from 'r3f-responsive/playwright'
import { serveSite, summaryOf } from './sites.js'

export const SIZE = [400, 300]
export const NARROW = [300, 300]
export const HERO = {
  inView: ['product', 'logo'],
  apart: [['product', 'badge']],
  uncovered: ['product'],
}

/** A production build that does not use the library. */
export const site = serveSite('plain')

/** @param query The name of a page in `plain/main.jsx`. */
export async function audit(query, options, page) {
  page ??= await site.newPage()
  return auditPage(page, `${site.url}?${query}`, { sizes: [SIZE], ...options })
}

export const summary = async (...args) => summaryOf(await audit(...args))

/** A page on which `handle` answers the request for the model. */
export async function pageWithModel(handle) {
  const page = await site.newPage()
  await page.route('**/model', handle)
  return page
}
