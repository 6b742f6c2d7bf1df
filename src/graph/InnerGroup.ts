import { Object3D } from 'three'

/**
 * A group that a component puts around its children for its own use. It lacks three's `isGroup` flag,
 * at which the renderer would forget the `renderOrder` of the component's own group.
 */
export class InnerGroup extends Object3D {
  override readonly type = 'Group'
}
