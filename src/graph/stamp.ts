let last = 0

/**
 * The one way in which layout tells what is stale. A stamp is greater than every stamp before it.
 * Whatever can change notes one when it does (`changedAt`), and whatever is worked out from it notes
 * one too (`solvedAt`). A result is stale when one of its inputs has the greater stamp.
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
