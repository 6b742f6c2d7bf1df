let last = 0

/**
 * A stamp is a number that is greater than every stamp before it: a moment in time. An input stores
 * a stamp when it changes (`changedAt`), and a result stores a stamp when it is worked out
 * (`solvedAt`). A result is stale when one of its inputs has the greater stamp.
 *
 * 0 stands for never, so a result with that stamp is stale as soon as any input exists.
 */
export function stamp(): number {
  return ++last
}

/** The greatest stamp so far. While it stays the same, nothing has changed anywhere. */
export function latestStamp(): number {
  return last
}
