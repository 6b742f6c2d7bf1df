import { useRef, useSyncExternalStore } from 'react'
import { calibrate, createRuler, hasUnit, PERCENT, toPixels } from '../math/lengths/length.js'
import { hasArea } from '../math/rect.js'
import { readLength, unit as unitReader } from '../props/lengths.js'
import { fail, invalid } from '../props/reject.js'
import type { Reject } from '../props/reject.js'
import { useViewport } from './plumbing/useViewport.js'

const readScreenUnit = /* @__PURE__ */ unitReader(false)
const ruler = /* @__PURE__ */ createRuler()
const pixels = /* @__PURE__ */ new Float64Array(2)

function rejecter(argument: string, value: unknown): Reject {
  return (problem) => fail('useLength()', argument, value, problem)
}

/**
 * A screen length as a number of units, for content that sizes itself. Relative lengths refer to the
 * nearest `Region` around the caller, which renders again when the number changes.
 *
 * @param length Any screen length but `%`, which has no axis here.
 * @param unit The size of one unit: that of the `Anchor` around the content. `"1px"` by default.
 * @example <Text fontSize={1} maxWidth={useLength('min(100vw - 32px, 40rem)', '18px')} />
 */
export function useLength(length: string | 0, unit: string = '1px'): number {
  const reject = rejecter('length', length)
  const parsedLength = readLength(length, false, reject)
  if (hasUnit(parsedLength, PERCENT)) reject(invalid('vw or vh in place of %'))
  const parsedUnit = readScreenUnit(unit, rejecter('unit', unit))!

  const viewport = useViewport()
  const lastSize = useRef({ width: 0, height: 0 })
  const read = (): number => {
    const rect = viewport.read()
    // At zero size, as in a hidden tab, the last number stays, as the last layout does.
    if (hasArea(rect)) Object.assign(lastSize.current, rect)
    calibrate(ruler, lastSize.current)
    toPixels(parsedLength, ruler, pixels, 0)
    toPixels(parsedUnit, ruler, pixels, 1)
    // Rounded, or the last digit of a ratio such as 100vw in units of 3vw would cause renders.
    return pixels[1] ? +(pixels[0]! / pixels[1]).toPrecision(12) : 0
  }
  return useSyncExternalStore(viewport.subscribe, read, read)
}
