import { createContext } from 'react'
import type { Area } from '../scene/Area.js'
import type { Scope } from '../scene/Stage.js'

export interface NextScope extends Scope {
  parent: NextScope | undefined
  /** What the provider measures. */
  area: Area
}

/** The nearest region. */
export const AreaContext = /* @__PURE__ */ createContext<Area | undefined>(undefined)

/** The nearest provider. */
export const ScopeContext = /* @__PURE__ */ createContext<Scope | undefined>(undefined)

/**
 * The same, one commit ahead during a crossing, so that `At` branches leave before others enter.
 * Were it one commit, a branch that left could take with it an object that another had just added.
 */
export const NextScopeContext = /* @__PURE__ */ createContext<NextScope | undefined>(undefined)
