function storages(): Storage[] {
  try {
    return [localStorage, sessionStorage]
  } catch {
    // A document with no origin, such as `about:blank`, has none.
    return []
  }
}

/** @returns A function that removes the entries that the page has stored since this call. */
export function watchStorage(): () => void {
  const before = storages().map((storage) => ({ storage, keys: new Set(Object.keys(storage)) }))
  return () => {
    for (const { storage, keys } of before)
      for (const key of Object.keys(storage)) if (!keys.has(key)) storage.removeItem(key)
  }
}
