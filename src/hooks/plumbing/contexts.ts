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
 * The same, one commit ahead during a crossing, so that `At` branches leave before others enter.
 * Were it one commit, a branch that left could take with it an object that another had just added.
 */
export const NextScopeContext = /* @__PURE__ */ createContext<NextScope | undefined>(undefined)

/**
 * For each `At` around, what it calls once it has hidden its children with no `Activity`. A new list
 * whenever one of them is hidden or shown.
 */
export const BranchesContext = /* @__PURE__ */ createContext<Set<() => void>[]>([])

/** Has no provider, and so never changes. */
const NoScopeContext = /* @__PURE__ */ createContext<Scope | undefined>(undefined)

/** The nearest provider if it is `needed`. Only then does a crossing render the caller. */
export function useScope(needed: boolean): Scope | undefined {
  return useContext(needed ? ScopeContext : NoScopeContext)
}
