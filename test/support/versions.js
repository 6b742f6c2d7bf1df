// What lets the tests run on every version that is supported. Each asks for a feature, not a number.
import { _roots, applyProps, reconciler } from '@react-three/fiber'
import * as React from 'react'
import { Group, Vector3 } from 'three'

const outcomes = new WeakMap()

function suspendOn(promise) {
  const outcome = outcomes.get(promise)
  if (!outcome) {
    throw promise.then(
      (value) => outcomes.set(promise, { value }),
      (error) => outcomes.set(promise, { error }),
    )
  }
  if ('error' in outcome) throw outcome.error
  return outcome.value
}

/** React 19's `use`, for a promise. */
export const use = React.use ?? suspendOn

function fiberRenders(type) {
  let works = true
  const fail = () => (works = false)
  const root = reconciler.createContainer({}, 1, null, false, null, '', fail, fail, fail, null)
  reconciler.updateContainerSync(React.createElement(type), root)
  reconciler.flushSyncWork()
  return works
}

/** Undefined where React lacks it, or fiber cannot render it. */
export const Activity = React.Activity && fiberRenders(React.Activity) ? React.Activity : undefined

function succeeds(attempt) {
  try {
    return (attempt(), true)
  } catch {
    return false
  }
}

/** Older fiber throws for `<group data-testid>`. */
export const takesDataProps = succeeds(() => applyProps(new Group(), { 'data-testid': 'a' }))

/** fiber's, which many of its releases do not export. */
export const flushSync = reconciler.flushSyncFromReconciler ?? reconciler.flushSync

/** A component as a function of its props, also if it is a `forwardRef`. */
export const bodyOf = (component) => component.render ?? component

/** fiber's store, from what test-renderer's `create` returns. */
export function storeOf({ scene }) {
  return [..._roots.values()].find(({ store }) => store.getState().scene === scene.instance).store
}

/** test-renderer 9's `toGraph`. That of 8 leaves out geometries and materials. */
export function graphOf(renderer) {
  const describe = ({ instance: { type, name }, allChildren }) => ({
    type,
    name,
    children: allChildren.map(describe),
  })
  return renderer.scene.fiber ? renderer.toGraph() : renderer.scene.allChildren.map(describe)
}

/** three's `getVertexPosition`: where a vertex is after morphing and skinning. */
export function vertexPosition(mesh, index, target) {
  if (mesh.getVertexPosition) return mesh.getVertexPosition(index, target)
  const { attributes, morphAttributes, morphTargetsRelative } = mesh.geometry
  const base = target.fromBufferAttribute(attributes.position, index).clone()
  mesh.morphTargetInfluences?.forEach((influence, i) => {
    if (!morphAttributes.position) return
    const offset = new Vector3().fromBufferAttribute(morphAttributes.position[i], index)
    target.addScaledVector(morphTargetsRelative ? offset : offset.sub(base), influence)
  })
  return mesh.isSkinnedMesh ? mesh.boneTransform(index, target) : target
}
