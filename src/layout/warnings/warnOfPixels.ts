import { BoxModel } from '../../math/lengths/box.js'
import type { ParsedMargin } from '../../math/lengths/box.js'
import type { Lens } from '../../math/optics/Lens.js'
import { isInWorldUnits, toPixels } from '../../math/lengths/length.js'
import type { ParsedLength } from '../../math/lengths/length.js'
import type { Viewport } from '../viewport/Viewport.js'
import { warnOnce } from './warnOnce.js'

type Size = 'width' | 'height' | 'unit'

export interface Lengths extends Partial<Record<Size, ParsedLength | undefined>> {
  viewport: Viewport
  margin: ParsedMargin
}

/** A smaller number may well be meant as world units, with the camera close. */
const LEAST_PIXEL_COUNT = 4
/** Margins that leave less than this share of the viewport have all but met. */
const LEAST_ROOM = 0.1
/** A size of this many viewports cannot be meant. */
const MOST_VIEWPORTS = 3

/** Warns of numbers, which are world units, that make sense only as pixels. */
export function warnOfPixels(
  component: string,
  { viewport, margin, ...sizes }: Lengths,
  lens: Lens,
  planeW: number,
): void {
  const rect = viewport.read()
  const { across, down } = new BoxModel().calibrate(rect).onPlane(lens, { planeW })
  const pixels = new Float64Array(1)

  const check = (
    prop: string,
    side: 'width' | 'height',
    lengths: (ParsedLength | undefined)[],
    mostViewports: number,
    effect: string,
  ): void => {
    const given = lengths.filter(isInWorldUnits).map((length) => {
      toPixels(length!, side === 'width' ? across : down, pixels)
      return pixels[0]!
    })
    const number = +((Math.max(...given) * planeW) / lens.focal[side]).toPrecision(6)
    const total = given.reduce((sum, length) => sum + length, 0)
    if (number >= LEAST_PIXEL_COUNT && total > mostViewports * rect[side]) {
      warnOnce(
        viewport.surface,
        `<${component}> ${prop} ${number} is in world units, and ${effect}. For pixels, write "${number}px".`,
        `${component} ${prop}`,
      )
    }
  }
  check('margin', 'width', [margin.left, margin.right], 1 - LEAST_ROOM, 'leaves no room')
  check('margin', 'height', [margin.top, margin.bottom], 1 - LEAST_ROOM, 'leaves no room')
  for (const prop of ['width', 'height', 'unit'] as const) {
    const side = prop === 'unit' ? (rect.width < rect.height ? 'width' : 'height') : prop
    check(prop, side, [sizes[prop]], MOST_VIEWPORTS, 'is many times the viewport')
  }
}
