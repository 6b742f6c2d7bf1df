import type { Depth } from '../layout/placing/DepthSlide.js'
import type { PlacementSettings } from '../layout/placing/Solver.js'
import { margin } from './lengths.js'
import {
  number,
  optional,
  readBounds,
  readMeasure,
  readResetKey,
  readSmoothTime,
  readSubject,
  readX,
  readY,
} from './readers.js'
import type { Readers } from './readProps.js'
import { fail } from './reject.js'
import type { ContentProps, Margin, ResetProp, SmoothProp, XPosition, YPosition } from './types.js'

/** The props that `Anchor` and `Fit` share. */
export interface PlacementProps extends ContentProps, ResetProp, SmoothProp {
  /**
   * Where across: a side, or a percentage from the left.
   *
   * @default "center"
   */
  x?: XPosition | undefined
  /**
   * Where down: a side, or a percentage from the top.
   *
   * @default "center"
   */
  y?: YPosition | undefined
  /**
   * The plane faces the camera and passes through the parent's point `(0, 0, z)`.
   *
   * @default 0
   */
  z?: number | undefined
  /** Puts the plane this far ahead of the camera, whatever `z` says. */
  distance?: number | undefined
  /**
   * Shrinks the rectangle in which `x` and `y` pick. May be negative.
   *
   * @default 0
   */
  margin?: Margin | undefined
  /**
   * Whether the children's +x is screen right and +y screen up. False keeps the parent's
   * orientation, as for a compass.
   *
   * @default true, and false inside a Section
   */
  billboard?: boolean | undefined
  /**
   * Slides the finished layout to just past the camera's near plane, or to just short of its far
   * one. The picture stays as it is, and lies before or behind all of the world.
   */
  depth?: Depth | undefined
}

type SharedSettings = Required<Omit<PlacementSettings, 'viewport' | 'viewpoint'>>

export const readDepth = /* @__PURE__ */ optional('front', 'back')

export function placementReaders<Own>(own: Readers<Own>): Readers<SharedSettings & Own> {
  const shared: Readers<SharedSettings> = {
    x: readX,
    y: readY,
    z: number(0),
    distance: number(undefined),
    margin: margin(true),
    billboard: optional<boolean>(true, false),
    depth: readDepth,
    bounds: readBounds,
    measure: readMeasure,
    subject: readSubject,
    resetKey: readResetKey,
    smoothTime: readSmoothTime,
  }
  return { ...shared, ...own } as Readers<SharedSettings & Own>
}

export function isTransformProp(key: string): boolean {
  return /^(position|rotation|quaternion|scale)\b/.test(key)
}

/** The types forbid these already. This is for those who write JavaScript. */
export function rejectTransform(owner: string, props: Record<string, unknown>): void {
  for (const key in props) {
    if (props[key] !== undefined && isTransformProp(key)) {
      fail(owner, key, props[key], 'would be overwritten by the layout: put it on a child')
    }
  }
}
