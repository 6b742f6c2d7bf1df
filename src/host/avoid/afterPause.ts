/**
 * Waits, and then calls back in the next frame, once whatever is in motion has made its next step.
 * A timer alone would take the gap between two frames of a slow device for a rest.
 *
 * @param callback Gets the time at which the wait was over.
 * @returns How to cancel.
 */
export function afterPause(milliseconds: number, callback: (time: number) => void): () => void {
  let frame = 0
  const timer = setTimeout(() => {
    const time = performance.now()
    frame = requestAnimationFrame(() => callback(time))
  }, milliseconds)
  return () => {
    clearTimeout(timer)
    cancelAnimationFrame(frame)
  }
}
