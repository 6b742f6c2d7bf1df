/** The library's warnings so far. Taking them keeps them from failing the test. */
export function takeWarnings() {
  const ours = console.warn.mock.calls.map(([text]) => text).filter((text) => /^</.test(text))
  console.warn.mockClear()
  return ours
}
