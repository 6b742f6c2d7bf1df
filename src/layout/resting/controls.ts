import type { Camera, Vector3 } from 'three'

/** What we use of three's OrbitControls and its kin, and of camera-controls. */
export interface Controls {
  object?: unknown
  camera?: unknown
  enabled?: boolean
  enableDamping?: boolean
  update?(): unknown
  target?: Vector3
  minDistance?: number
  maxDistance?: number
  minPolarAngle?: number
  maxPolarAngle?: number
  minZoom?: number
  maxZoom?: number
  // The rest is camera-controls', which keeps a copy of the camera. It tells where that is headed.
  getPosition?(target: Vector3): Vector3
  getTarget?(target: Vector3): Vector3
  setLookAt?(x: number, y: number, z: number, atX: number, atY: number, atZ: number): unknown
  zoomTo?(zoom: number): unknown
  toJSON?(): string
}

/** Whether `controls` turn this camera about a target. */
export function orbitsWith(controls: Controls | null, camera: Camera): controls is Controls {
  return (
    !!(controls?.target ?? controls?.getTarget) && (controls.object ?? controls.camera) === camera
  )
}

/** The point of the world that `controls` turn about. */
export function targetOf(controls: Controls, result: Vector3): Vector3 {
  return controls.getTarget?.(result) ?? result.copy(controls.target!)
}

/** The zoom that camera-controls is easing to, which it tells in no other way. */
export function zoomOf(controls: Controls | undefined): number | undefined {
  return controls?.zoomTo && (JSON.parse(controls.toJSON!()) as { zoom: number }).zoom
}

export function limitDistance(controls: Controls | undefined, distance: number): number {
  return Math.max(controls?.minDistance ?? 0, Math.min(distance, controls?.maxDistance ?? Infinity))
}

/** Has OrbitControls spend at once the momentum that it would give out over the next frames. */
export function spendMomentum(controls: Controls | undefined): void {
  if (!controls?.enableDamping || controls.setLookAt) return
  controls.enableDamping = false
  controls.update!()
  controls.enableDamping = true
}
