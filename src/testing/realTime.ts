// Taken on import, so that a test which then fakes its timers does not stop the waiting.
const { setTimeout } = globalThis
const now = /* @__PURE__ */ performance.now.bind(performance)

/** Lets timers and I/O run for a moment. */
export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 1))
}

/** Gives a function that tells the seconds since this call. */
export function stopwatch(): () => number {
  const start = now()
  return () => (now() - start) / 1000
}
