export { auditPage } from './auditPage.js'
export type { AuditPageOptions } from './options.js'
export type { AuditablePage } from './Page.js'
export type { CoveredProblem, LayoutProblem, PageProblem } from '../audit/problems.js'
