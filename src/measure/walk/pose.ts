import { Vector3 } from 'three'
import type { Matrix4, Mesh, Object3D } from 'three'

/** Values that count in place of an object's own, so that measuring never has to write to it. */
export type Override = Partial<
  Pick<Mesh, 'position' | 'quaternion' | 'scale' | 'visible' | 'morphTargetInfluences'>
>

/** Tools that refuse a scale of 0 write a tiny one. Real scales, such as 1e-9 for planets, are above this. */
const NOTHING = 1e-10
const shift = /* @__PURE__ */ new Vector3()

/** Whether a scale leaves no area to draw. */
export function isCollapsed({ x, y, z }: Vector3): boolean {
  return +(Math.abs(x) < NOTHING) + +(Math.abs(y) < NOTHING) + +(Math.abs(z) < NOTHING) > 1
}

export function isShrunk({ x, y, z }: Vector3): boolean {
  return x < 1 || y < 1 || z < 1
}

/** The matrix that three's next pass would give `object`. It may be `scratch`. */
export function localMatrix(
  object: Object3D,
  override: Override | undefined,
  scratch: Matrix4,
): Matrix4 {
  if (!object.matrixAutoUpdate) return object.matrix
  if (!override) {
    object.updateMatrix()
    return object.matrix
  }
  const { pivot } = object
  scratch.compose(
    override.position ?? object.position,
    override.quaternion ?? object.quaternion,
    override.scale ?? object.scale,
  )
  return pivot
    ? scratch.setPosition(shift.copy(pivot).negate().applyMatrix4(scratch).add(pivot))
    : scratch
}
