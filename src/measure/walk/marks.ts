import type { Matrix4, MeshBasicMaterial, Object3D, ShaderMaterial } from 'three'
import type { Signature } from '../../graph/Signature.js'
import type { Walk } from './Walk.js'

/** Where an `AnimatedGroup` keeps its `Motion`. `Symbol.for`, so that two copies of the library agree. */
export const MOTION: unique symbol = /* @__PURE__ */ Symbol.for('r3f-responsive.motion')

/** How the children of an `AnimatedGroup` move. It takes over a walk for all that is below the group. */
export interface Motion {
  /** As `Walk.watchChildren`. */
  watch(walk: Walk, signature: Signature): boolean
  /** As `Walk.visitChildren`. */
  visit(walk: Walk, toRoot: Matrix4): void
}

interface Part extends Object3D {
  isOrthographicCamera?: boolean
  material?: Partial<Pick<MeshBasicMaterial, 'map'> & Pick<ShaderMaterial, 'uniforms'>>
}

export function motionOf(object: Object3D & { [MOTION]?: Motion }): Motion | undefined {
  return object[MOTION]
}

/** Whether `object` and all below it are left out of measuring, unless it is the very object asked for. */
export function isUnmeasured(object: Object3D): boolean {
  return object.userData?.layout === false || isShadowCatcher(object)
}

/** drei's `ContactShadows` and `AccumulativeShadows` carry no flag, so they are known by their parts. */
export function isShadowCatcher({ children }: { children: Part[] }): boolean {
  if (children.length !== 2) return false
  const second = children[1]!
  if (second.isOrthographicCamera) return !!children[0]!.material?.map?.isRenderTargetTexture
  const uniforms = second.receiveShadow ? second.material?.uniforms : undefined
  return !!(uniforms?.blend && uniforms.alphaTest && uniforms.map)
}
