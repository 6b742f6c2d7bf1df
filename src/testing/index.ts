export { auditLayout } from './auditLayout.js'
export type { AuditOptions, LayoutProblem } from './auditLayout.js'
export { renderScene } from './renderScene.js'
export type { RenderedScene, SceneOptions } from './renderScene.js'
