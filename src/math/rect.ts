/** A width and a height in CSS pixels. */
export interface Size {
  width: number
  height: number
}

/** A part of the canvas, in CSS pixels from its top left corner. */
export interface Rect extends Size {
  left: number
  top: number
}

/** A class, as writing fractions into an object literal would make garbage in every frame. */
class Rectangle implements Rect {
  left = 0
  top = 0
  width = 0
  height = 0
}

export function createRect(): Rect {
  return new Rectangle()
}

export function copyRect(source: Rect, target: Rect): Rect {
  target.left = source.left
  target.top = source.top
  target.width = source.width
  target.height = source.height
  return target
}

export function sameRect(a: Rect, b: Rect): boolean {
  return a.left === b.left && a.top === b.top && a.width === b.width && a.height === b.height
}

/** False for NaN too. */
export function hasArea(size: Size): boolean {
  return size.width > 0 && size.height > 0
}
