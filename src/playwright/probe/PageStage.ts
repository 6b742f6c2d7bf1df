import { Vector3 } from 'three'
import type { Object3D } from 'three'
import { outermostSections, pageOffsetOf, sectionsAround } from '../../audit/pages.js'
import type { Cover, Stage, View } from '../../audit/Stage.js'
import { rootOf } from '../../graph/ancestry.js'
import { memberOf } from '../../graph/member.js'
import { readObstacles } from '../../host/avoid/readObstacles.js'
import type { Controller } from '../../layout/pass/Controller.js'
import type { Viewpoint } from '../../layout/viewport/Viewpoint.js'
import { describeElement } from './describeElement.js'
import type { Renders } from './Renders.js'

/** The resting camera that the layout groups in a section are placed for. */
function restingViewpointIn(object: Object3D): Viewpoint | undefined {
  const viewpoint = (memberOf(object) as Controller | undefined)?.settings.viewpoint
  return viewpoint?.resting ? viewpoint : object.children.map(restingViewpointIn).find(Boolean)
}

function positionOf({ matrixWorld }: Object3D): Vector3 {
  return new Vector3().setFromMatrixPosition(matrixWorld)
}

/** The scenes of a running page, in pixels of its window. */
export class PageStage implements Stage {
  /** Kept, so that an element whose text changes is still reported only once. */
  private readonly descriptions = new Map<Element, string>()

  /**
   * @param includes Chooses the scenes, by their canvas or the element of their `View`.
   * @param hasScrolled Whether anything on the page has been scrolled since it loaded.
   */
  constructor(
    private readonly renders: Renders,
    private readonly includes: (element: Element) => boolean,
    private readonly hasScrolled: boolean,
  ) {}

  scenes(): Object3D[] {
    const { renders } = this
    return renders
      .scenes()
      .filter((scene) => !scene.parent && this.includes(renders.elementOf(scene)))
  }

  viewOf(object: Object3D): View {
    return this.renders.viewOf(rootOf(object))
  }

  coversOf(object: Object3D): Cover[] {
    const scene = rootOf(object)
    const view = this.renders.elementOf(scene)
    const corner = view.getBoundingClientRect()
    const sections = sectionsAround(object).map(({ settings }) => settings)
    const section = sections[0] && {
      page: sections.reduce((sum, { page }) => sum + page, 0),
      horizontal: sections.some(({ horizontal }) => horizontal),
    }
    return readObstacles(this.renders.canvasOf(scene), true, { view, section }).map(
      ({ element, left, top, width, height }) => ({
        rect: { left: left + corner.left, top: top + corner.top, width, height },
        element: this.describe(element),
      }),
    )
  }

  /** A site scrolls a scene by moving the camera from where it rests, or the sections' parent. */
  scrollOf(scene: Object3D): Vector3 {
    const section = outermostSections(scene).find((each) => pageOffsetOf(each).length())
    // Until something has scrolled, any such move is the site's own sway, which is to be checked.
    if (!section || !this.hasScrolled) return new Vector3()
    const scroll = positionOf(section.parent!).negate()
    const resting = restingViewpointIn(section)
    if (resting) {
      const restsAt = new Vector3().setFromMatrixPosition(resting.toWorld)
      scroll.add(positionOf(this.viewOf(scene).camera)).sub(restsAt)
    }
    return scroll.projectOnVector(pageOffsetOf(section))
  }

  private describe(element: Element): string {
    if (!this.descriptions.has(element)) this.descriptions.set(element, describeElement(element))
    return this.descriptions.get(element)!
  }
}
