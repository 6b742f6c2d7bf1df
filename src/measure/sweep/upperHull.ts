/**
 * The indices of the corners of the least concave curve that lies on or above `heights`, which are
 * evenly spaced. −∞ stands for no point.
 */
export function upperHull(heights: ArrayLike<number>): number[] {
  const hull: number[] = []
  for (let c = 0; c < heights.length; c++) {
    if (heights[c] === -Infinity) continue
    while (hull.length > 1) {
      const a = hull[hull.length - 2]!
      const b = hull[hull.length - 1]!
      if ((heights[b]! - heights[a]!) * (c - a) > (heights[c]! - heights[a]!) * (b - a)) break
      hull.pop()
    }
    hull.push(c)
  }
  return hull
}
