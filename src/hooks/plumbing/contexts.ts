import { createContext, useContext } from 'react'
import type { Viewpoint } from '../../layout/viewport/Viewpoint.js'
import type { Viewport } from '../../layout/viewport/Viewport.js'
import type { Scope } from '../../layout/viewport/Surface.js'

export interface NextScope extends Scope {
  parent: NextScope | undefined
  /** What the provider measures. */
  viewport: Viewport
}

/** The nearest region. */
export const RegionContext = /* @__PURE__ */ createContext<Viewport | undefined>(undefined)

/** The resting camera of the nearest section. */
export const SectionContext = /* @__PURE__ */ createContext<Viewpoint | undefined>(undefined)

/** The nearest provider. */
export const ScopeContext = /* @__PURE__ */ createContext<Scope | undefined>(undefined)

/**
 * The nearest provider as it will be after a crossing, one commit ahead of `ScopeContext`. That lets
 * `At` branches leave before others enter. In a single commit, a branch that left could take with it a
 * cached object that another had just added.
 */
export const NextScopeContext = /* @__PURE__ */ createContext<NextScope | undefined>(undefined)

/**
 * For each `At` above, the listeners that it calls after hiding its children without `Activity`. The
 * list is a new one whenever any of those is hidden or shown, so that its readers render.
 */
export const BranchesContext = /* @__PURE__ */ createContext<Set<() => void>[]>([])

/** Has no provider, and so never changes. */
const NoScopeContext = /* @__PURE__ */ createContext<Scope | undefined>(undefined)

/** The nearest provider if it is `needed`. Only then does a crossing render the caller. */
export function useScope(needed: boolean): Scope | undefined {
  return useContext(needed ? ScopeContext : NoScopeContext)
}
